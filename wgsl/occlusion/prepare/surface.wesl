// The plane of a pixel's surface, from its normal and the depths around it.

import package::gpu::maths::{allFinite, tiny};
import package::occlusion::frame::{LEAST_FACING, cellSizeAt, depthErrorAt, frame, rayAt, zPerInverseDepth};
import package::occlusion::fitted::MISFIT_DOUBT;
import package::occlusion::options::{HAS_NORMALS, STRIDE};
import package::occlusion::inputs::{planarDepthAt, storedNormal, uvBeside};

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
  near: vec4f, // `changesAround` at one pixel,
  far: vec4f, // and at two
}

fn surfaceAt(pixel: vec2f, uv: vec2f, planar: f32, z: f32) -> Surface {
  let zPerPlanar = -frame.planarScale * zPerInverseDepth(z);
  var surface = Surface(pixel, uv, planar, z, rayAt(pixel / STRIDE), cellSizeAt(z) / STRIDE, zPerPlanar, vec4f(), vec4f());
  surface.near = changesAround(surface, 1.0);
  surface.far = changesAround(surface, 2.0);
  return surface;
}

// What an oblique near plane takes from planar depth for each pixel.
fn planarTilt() -> vec2f {
  return frame.inverseDepthTilt / (STRIDE * frame.planarScale);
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

// A plane's gradient is its z per unit of eye xy, where the picture shows it.
struct Fit {
  gradient: vec2f,
  misfit: vec2f, // how far the gradient changes from one pixel to the next
}

// On each axis, the side whose two pixels extrapolate best to this one lies on the same surface
// (Wu 2020, "Accurate normal reconstruction").
fn fitToDepth(surface: Surface) -> Fit {
  // The small second term decides where both sides fit, as on a ridge one pixel wide.
  const TIE_BREAK = 0.01;
  let changes = surface.near;
  // By this much, the two pixels on each side miss this one.
  let misfits = abs(surface.far - 2.0 * surface.near);
  let ranks = misfits + TIE_BREAK * abs(changes);
  // Beyond the viewport every read repeats its last pixel, which would fit well.
  let takesAfter = ((ranks.xz < ranks.yw) | (surface.pixel == vec2f(0.0))) & (surface.pixel < frame.lastPixel);
  let scale = surface.zPerPlanar / surface.pixelSize;
  let change = select(-changes.yw, changes.xz, takesAfter) + planarTilt();
  return Fit(change * scale, select(misfits.yw, misfits.xz, takesAfter) * abs(scale));
}

// The stored normal's gradient, as far as depth leaves room for it. So a flat surface has its true plane, whatever a
// normal map, smoothing or a back face says, and the stored normal decides on small things and where depth is coarse.
fn gradientWithin(surface: Surface, fit: Fit, stored: vec3f) -> vec2f {
  let facing = -dot(stored, surface.ray);
  // One that faces away is a back face's, to be flipped, or has turned past a silhouette, to be tipped back. Depth tells which.
  let flips = max(facing, facing + dot(stored.xy, fit.gradient)) < 0.0;
  let gradient = stored.xy / select(max(facing, LEAST_FACING * (abs(stored.x) + abs(stored.y)) + tiny), facing, flips);
  let doubt = depthErrorAt(surface.z) / abs(surface.pixelSize.y) + select(0.0, MISFIT_DOUBT, facing != 0.0) * fit.misfit;
  return clamp(gradient, fit.gradient - doubt, fit.gradient + doubt);
}

// It faces the camera. A neighbour's depth may have been NaN.
fn normalOf(surface: Surface, gradient: vec2f) -> vec3f {
  let sound = select(vec2f(0.0), clamp(gradient, vec2f(-STEEPEST), vec2f(STEEPEST)), allFinite(gradient.xyy));
  return normalize(vec3f(sound, -1.0 - dot(sound, surface.ray.xy)));
}

fn planeNormalOf(surface: Surface) -> vec3f {
  let fit = fitToDepth(surface);
  if (HAS_NORMALS) {
    return normalOf(surface, gradientWithin(surface, fit, storedNormal(surface.uv)));
  }
  return normalOf(surface, fit.gradient);
}
