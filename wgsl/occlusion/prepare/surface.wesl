// The plane of a pixel's surface, from its normal and the depths around it.

import package::occlusion::frame::{cellSizeAt, depthErrorAt, frame, rayAt, zPerNearness};
import package::occlusion::fitted::{BEND_DOUBT, X_CONVEX};
import package::occlusion::maths::{TINY, isFinite};
import package::occlusion::options::STRIDE;
import package::occlusion::prepare::inputs::{planarDepthAt, uvBeside};

// The steepest plane: z per unit of eye xy.
const STEEPEST = 1e4;

struct Surface {
  pixel: vec2f,
  uv: vec2f,
  planar: f32, // see `planarDepth`
  z: f32,
  ray: vec3f,
  pixelSize: vec2f, // eye xy from one pixel to the next; signed
  zPerPlanar: f32,
}

fn surfaceAt(pixel: vec2f, uv: vec2f, planar: f32, z: f32) -> Surface {
  return Surface(pixel, uv, planar, z, rayAt(pixel / STRIDE), cellSizeAt(z) / STRIDE, -frame.planarScale * zPerNearness(z));
}

// How far planar depth changes to the pixels this far to the right, left, bottom and top.
fn changesAround(surface: Surface, pixels: f32) -> vec4f {
  let before = uvBeside(surface.uv, vec2f(-pixels));
  let after = uvBeside(surface.uv, vec2f(pixels));
  let uv = surface.uv;
  return vec4f(
    planarDepthAt(vec2f(after.x, uv.y)),
    planarDepthAt(vec2f(before.x, uv.y)),
    planarDepthAt(vec2f(uv.x, after.y)),
    planarDepthAt(vec2f(uv.x, before.y)),
  ) - surface.planar;
}

// A plane's lean is its z per unit of eye xy, where the picture shows it. These are the leans towards the next
// pixel (xy) and from the one before (zw). At the viewport's edge one stands for both.
fn leansOf(surface: Surface, changes: vec4f) -> vec4f {
  let scale = surface.zPerPlanar / surface.pixelSize;
  let after = select(changes.xz, -changes.yw, surface.pixel == frame.lastPixel);
  let before = select(-changes.yw, after, surface.pixel == vec2f(0.0));
  return (vec4f(after, before) + frame.planarTilt.xyxy) * scale.xyxy;
}

// The stored normal's lean, kept between those of the two sides. So a flat surface has its true plane, whatever a
// normal map, smoothing or a back face says, and the stored normal decides at edges and where depth is coarse.
fn leanWithin(surface: Surface, leans: vec4f, stored: vec3f) -> vec2f {
  let facing = dot(stored, surface.ray);
  let lean = stored.xy * select(-1.0 / facing, 0.0, abs(facing) < TINY);
  let bend = (leans.zw - leans.xy) * sign(frame.cellShape);
  let doubt = depthErrorAt(surface.z) / abs(surface.pixelSize.y) + select(0.0, BEND_DOUBT, facing < 0.0) * max(bend, -bend * X_CONVEX);
  return clamp(lean, min(leans.xy, leans.zw) - doubt, max(leans.xy, leans.zw) + doubt);
}

// Without a normal: the side whose two pixels extrapolate best to this one lies on the same surface
// (Wu 2020, "Accurate normal reconstruction").
fn leanFromDepth(surface: Surface, leans: vec4f, changes: vec4f) -> vec2f {
  // The small second term decides where both sides fit, as on a ridge one pixel wide.
  const TIE_BREAK = 0.01;
  let misfits = abs(changesAround(surface, 2.0) - 2.0 * changes) + TIE_BREAK * abs(changes);
  return select(leans.zw, leans.xy, misfits.xz < misfits.yw);
}

// It faces the camera. A neighbour's depth may have been NaN.
fn normalOf(surface: Surface, lean: vec2f) -> vec3f {
  let sound = select(vec2f(0.0), clamp(lean, vec2f(-STEEPEST), vec2f(STEEPEST)), isFinite(lean.x + lean.y));
  return normalize(vec3f(sound, -1.0 - dot(sound, surface.ray.xy)));
}
