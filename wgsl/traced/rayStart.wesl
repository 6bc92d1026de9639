// Where a cell's rays start in the scene, whose triangles may differ a little from the surface that was drawn.

import package::occlusion::frame::{cellHeightAt, depthErrorAt, positionAt, radiusAt, rayAt};
import package::traced::cells::{CellSurface, rays};
import package::tracer::hitPoint::{ROUNDING, hitPointOf};
import package::tracer::traversal::{Hit, MISS, NEAREST, castRay};

// Rasterisers snap corners to as little as a sixteenth of a pixel, which moves the surface that depth records.
const SNAP_PIXELS = 1.0 / 16.0;
// A surface is taken to be no nearer to edge-on than this cosine, which keeps the way towards the eye short.
const LEAST_START_FACING = 0.2;
// Radii by which a triangle may lie above the surface that stands for it, as with a coarser level of detail.
const MOST_MISMATCH = 0.1;
// Cosine: a triangle that is tilted more against the surface is another surface's.
const LEAST_PARALLEL = 0.8;

// In the scene's space.
struct Start {
  origin: vec3f,
  normal: vec3f, // the caller's
  plane: vec3f,
  toEye: vec3f,
  room: f32, // from the origin to the near plane
  radius: f32,
  mismatch: f32,
}

fn toScene(eyeVector: vec3f) -> vec3f {
  return (rays.eyeToScene * vec4f(eyeVector, 0.0)).xyz;
}

fn startOf(pixel: vec2f, surface: CellSurface) -> Start {
  let ray = rayAt(pixel);
  let position = positionAt(pixel, surface.z);
  let clearance = SNAP_PIXELS * cellHeightAt(surface.z) + rays.rounding + ROUNDING * length(position);
  // The way to the eye is known to be empty, so this step cannot cross a wall, however thin.
  let back = depthErrorAt(surface.z) + clearance / max(-dot(surface.plane, ray), LEAST_START_FACING);
  let origin = (rays.eyeToScene * vec4f(position - ray * back, 1.0)).xyz;
  let unit = length(toScene(surface.normal));
  let radius = radiusAt(surface.z) * unit;
  let mismatch = MOST_MISMATCH * radius + back * unit;
  let toEye = -normalize(toScene(ray));
  let room = (surface.z - back - rays.near) * length(ray) * unit;
  return Start(origin, normalize(toScene(surface.normal)), normalize(toScene(surface.plane)), toEye, room, radius, mismatch);
}

// What a ray has hit.
const ELSEWHERE = 0u;
// The surface that it left, from the front: the ray pointed into it, and counts for nothing.
const OWN_FRONT = 1u;
// Perhaps the same from behind, or else a low overhang.
const OWN_BACK = 2u;

fn classify(start: Start, direction: vec3f, hit: Hit) -> u32 {
  if (hit.triangle == MISS || hit.distance * abs(dot(direction, start.plane)) > start.mismatch) {
    return ELSEWHERE;
  }
  let normal = hitPointOf(hit, start.origin, direction).normal;
  let cosine = dot(normal, start.plane);
  let isClose = hit.distance * abs(dot(direction, normal)) < start.mismatch;
  return select(ELSEWHERE, select(OWN_BACK, OWN_FRONT, cosine > 0.0), isClose & (abs(cosine) > LEAST_PARALLEL));
}

// The camera saw the point, so a triangle just before it is the drawn surface itself. This is the origin on its front,
// or the same origin if there is none.
fn uncovered(start: Start) -> vec3f {
  let reach = min(start.mismatch / max(dot(start.plane, start.toEye), LEAST_START_FACING), start.room);
  let hit = castRay(start.origin, start.toEye, reach, NEAREST);
  if (hit.triangle == MISS) {
    return start.origin;
  }
  let point = hitPointOf(hit, start.origin, start.toEye);
  return point.position + 3.0 * point.clearance * (start.toEye - point.normal);
}
