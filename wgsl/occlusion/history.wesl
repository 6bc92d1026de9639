// What a frame keeps of each cell for the next.

import package::gpu::maths::{brightest, tiny};
import package::occlusion::frame::frame;
import package::occlusion::options::{BENT_NORMALS, BLEED};
import package::occlusion::packing::{packDirection, unpackDirection};
import package::occlusion::reprojection::{cornerOf, pastPointOf, sameSurface};
import package::occlusion::signals::Signal;

@group(0) @binding(13) var pastCells: texture_2d<u32>;

// The least share of the four cells around a point that makes a history.
const LEAST_WEIGHT = 0.05;

// Four bits hold the age, and twelve the visibility.
const MAX_AGE = 16.0;
const VISIBILITY_STEPS = 4095.0;

struct History {
  signal: Signal,
  age: f32, // frames in the average; 0 where the point is new
  variance: vec2f, // in square cells, of the bilinear weights with which `findHistory` read it
}

// (z; normal and bent normal; red and green bounce; blue bounce, age and visibility)
fn packHistory(z: f32, signal: Signal, age: f32) -> vec4u {
  let bounce = min(signal.bounce, brightest);
  let rest = (u32(age - 0.5) << 16u) | (u32(saturate(signal.visibility) * VISIBILITY_STEPS + 0.5) << 20u);
  let directions = packDirection(signal.normal) | (packDirection(signal.bent) << 16u);
  return vec4u(bitcast<u32>(z), directions, pack2x16float(bounce.rg), pack2x16float(vec2f(bounce.b, 0.0)) | rest);
}

fn unpackHistory(packed: vec4u) -> History {
  var signal = Signal(f32(packed.w >> 20u) / VISIBILITY_STEPS, unpackDirection(packed.y & 0xffffu), vec3f(0.0), vec3f(0.0));
  if (BLEED) {
    signal.bounce = vec3f(unpack2x16float(packed.z), unpack2x16float(packed.w & 0xffffu).x);
  }
  if (BENT_NORMALS) {
    signal.bent = unpackDirection(packed.y >> 16u);
  }
  return History(signal, f32((packed.w >> 16u) & 15u) + 1.0, vec2f(0.0));
}

fn findHistory(cell: vec2f, z: f32, normal: vec3f) -> History {
  var found = History(Signal(0.0, normal, vec3f(0.0), vec3f(0.0)), 0.0, vec2f(0.0));
  let past = pastPointOf(cell, z, normal);
  var total = 0.0;
  for (var i = 0; i < 4; i++) {
    let corner = cornerOf(past, i);
    let packed = textureLoad(pastCells, vec2u(corner.cell), 0);
    let kept = unpackHistory(packed);
    let weight = corner.weight * sameSurface(past, bitcast<f32>(packed.x), kept.signal.normal);
    total += weight;
    found.age += weight * kept.age;
    found.signal.visibility += weight * kept.signal.visibility;
    found.signal.bounce += weight * kept.signal.bounce;
    found.signal.bent += weight * kept.signal.bent;
  }
  let scale = select(0.0, 1.0 / max(total, tiny), total > LEAST_WEIGHT);
  let sums = found.signal;
  let mean = Signal(sums.visibility * scale, normal, sums.bounce * scale, sums.bent * scale * frame.normalToPrevious);
  return History(mean, found.age * scale, fract(past.cell) * (1.0 - fract(past.cell)));
}
