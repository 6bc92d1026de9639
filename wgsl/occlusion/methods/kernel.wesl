// SSAO by points in a sphere (Mittring 2007) or a hemisphere (Chapman 2011) around the receiver.

import package::gpu::maths::{basisAround, directionAt, pi, r2Steps, tiny};
import package::occlusion::fitted::KERNEL_PATCH_AREA;
import package::occlusion::frame::frame;
import package::occlusion::methods::gathered::{Gathered, openShareOf};
import package::occlusion::methods::patchLight::{NEAREST_PATCH, lightOfPatches, patchLight};
import package::occlusion::options::{BENT_NORMALS, BLEED, SAMPLES, SECOND_LAYER};
import package::occlusion::tap::{Receiver, Tap, hiddenTap, isOnGrid, isRaised, tapAt};

override HEMISPHERE = false;
override RANGE_HARD = false;
override RANGE_QUADRATIC = false;
override RANGE_SMOOTHSTEP = true;

// The quadratic range check halves its allowed gap this many radii from the camera.
const QUADRATIC_HALVING = 20.0;
// The smoothstep one ends at this gap. Its tail would leave a faint halo around objects at any distance.
const SMOOTHSTEP_END = 8.0;
// A cell's heights run through their range this many times while its distances do once, so the two are independent.
const HEIGHT_CYCLES = 5.0;
// In radii. Nearer points mostly fall on the receiver's own cell.
const NEAREST_POINT = 0.1;
// A point nearer the camera's plane than this share of the receiver's distance cannot be projected.
const LEAST_GROWTH = 1e-4;

// Point i in radii, with z along the normal.
fn kernelPoint(i: i32, noise: vec2f) -> vec3f {
  let spread = fract(f32(i) * r2Steps.x + noise.y * HEIGHT_CYCLES);
  let height = select(1.0 - 2.0 * spread, sqrt(1.0 - spread), HEMISPHERE);
  let around = directionAt(f32(i) * r2Steps.y + noise.x) * sqrt(max(1.0 - height * height, 0.0));
  let along = (f32(i) + noise.y) / f32(SAMPLES);
  return vec3f(around, height) * mix(NEAREST_POINT, 1.0, along * along);
}

// `gap` and `z` are in radii.
fn rangeWeight(gap: f32, z: f32) -> f32 {
  if (RANGE_HARD) {
    return select(0.0, 1.0, gap < 1.0);
  }
  if (RANGE_QUADRATIC) {
    return select(0.0, 1.0, gap < 1.0 / (1.0 + z * z / (QUADRATIC_HALVING * QUADRATIC_HALVING)));
  }
  if (RANGE_SMOOTHSTEP) {
    return smoothstep(0.0, 1.0, 1.0 / max(gap, tiny)) * saturate(SMOOTHSTEP_END - gap);
  }
  return 1.0;
}

// How far `tap` blocks the kernel point at `point`, from 0 to 1.
fn blocking(receiver: Receiver, tap: Tap, point: vec3f) -> f32 {
  // Snapping to a cell moves a sample along a tilted plane, which must not count as occlusion.
  let covers = tap.offset.z < point.z - frame.bias && (!HEMISPHERE || isRaised(receiver, tap));
  return select(0.0, rangeWeight(abs(tap.offset.z), receiver.z * receiver.perRadius), covers);
}

fn gather(receiver: Receiver, noise: vec2f) -> Gathered {
  let basis = basisAround(receiver.normal);
  let share = 1.0 / f32(SAMPLES);
  var blocked = 0.0;
  var directions = vec3f(0.0);
  var patches = vec4f(0.0);
  for (var i = 0; i < SAMPLES; i++) {
    let local = kernelPoint(i, noise);
    let point = basis * local.xy + receiver.normal * local.z;
    // Projects the point to a shift in cells.
    let growth = 1.0 + point.z * receiver.growth;
    let across = (point.xy - receiver.ray.xy * point.z) / max(growth, LEAST_GROWTH);
    let shift = across * receiver.cellsPerRadius / frame.cellShape;
    let gridUv = receiver.gridUv + shift * frame.gridUvPerCell;
    let spacing = max(abs(shift.x), abs(shift.y));
    // Where the depth buffer cannot tell, the receiver's plane is taken to go on.
    let unresolved = spacing < 0.5 || abs(local.z) < receiver.heightError;
    if (growth < LEAST_GROWTH || !isOnGrid(gridUv) || unresolved) {
      blocked += select(0.0, 1.0, local.z < 0.0);
      continue;
    }
    var tap = tapAt(receiver, gridUv);
    var weight = blocking(receiver, tap, point);
    if (SECOND_LAYER) {
      let behind = hiddenTap(receiver, tap);
      weight = max(weight, blocking(receiver, behind, point));
      if (abs(behind.offset.z) < abs(tap.offset.z)) {
        tap = behind;
      }
    }
    blocked += weight;
    if (BENT_NORMALS && local.z > 0.0) {
      directions += normalize(point) * (weight * share);
    }
    if (BLEED && isRaised(receiver, tap)) {
      let area = KERNEL_PATCH_AREA * (dot(across, across) + NEAREST_PATCH * NEAREST_PATCH);
      patches += patchLight(receiver, tap, area * pi * share);
    }
  }
  let visibility = 1.0 - blocked * share;
  return Gathered(visibility + frame.offset, lightOfPatches(patches, 1.0 - openShareOf(visibility)), directions);
}
