// Rays against two levels of four-wide hierarchies, with two-sided triangles (Möller and Trumbore 1997).
// Nodes, triangles and instances are records of one size in one array, so every step of a wave makes the same loads,
// whatever each of its rays has come to. src/tracer/records.ts describes them.

import package::gpu::maths::tiny;
import package::tracer::materials::{alphaCutoffOf, albedoAt, materialFlagsOf};
import package::tracer::records::{
  CASTS_NO_SHADOW, HAS_HOLES, INSTANCE, NODE, OFFSET_MASK, PAIR, Record, STACK_SIZE, TOP_LEVEL, TRIANGLE, records,
};

struct Hit {
  triangle: u32, // its record, or MISS
  instance: u32, // its record
  barycentric: vec2f,
  distance: f32,
  steps: u32, // records read
}

const MISS = 0xffffffffu;

// What a ray looks for. A shadow ray takes any hit, and passes through what casts no shadow.
const NEAREST = 0u;
const ANY = 1u;
const SHADOW = 2u;

// Triangles and boxes are this much larger, relatively, so that rounding opens no crack between neighbours.
const OVERLAP = 1e-5;

struct Ray {
  origin: vec3f,
  direction: vec3f,
  inverse: vec3f,
}

fn rayOf(origin: vec3f, direction: vec3f) -> Ray {
  // Stands in for a zero component, whose inverse would be infinite.
  const LEAST = vec3f(1e-20);
  return Ray(origin, direction, 1.0 / select(direction, LEAST, abs(direction) < LEAST));
}

// From the scene's space to the mesh's, for row vectors.
fn matrixOf(instance: Record) -> mat3x4f {
  return mat3x4f(bitcast<vec4f>(instance.a), bitcast<vec4f>(instance.b), bitcast<vec4f>(instance.c));
}

fn bytesOf(word: u32) -> vec4u {
  return vec4u(word & 0xffu, (word >> 8u) & 0xffu, (word >> 16u) & 0xffu, word >> 24u);
}

// The bytes of the children whose boxes the ray enters, the nearest in the lowest. Boxes are in 8 bits on a grid of the
// node's own (Ylitie et al. 2017).
fn childrenHit(node: Record, ray: Ray, maxDistance: f32) -> u32 {
  let gridStep = bitcast<vec3f>(vec3u(node.a.w << 21u, node.a.w << 11u, node.a.w << 1u) & vec3u(0x7fe00000u));
  let scale = gridStep * ray.inverse;
  let shift = (bitcast<vec3f>(node.a.xyz) - ray.origin) * ray.inverse;
  let falls = ray.inverse < vec3f(0.0);
  let near = select(node.b.xyz, node.c.xyz, falls);
  let far = select(node.c.xyz, node.b.xyz, falls);
  let entries = max(
    max(vec4f(bytesOf(near.x)) * scale.x + shift.x, vec4f(bytesOf(near.y)) * scale.y + shift.y),
    max(vec4f(bytesOf(near.z)) * scale.z + shift.z, vec4f(0.0)),
  );
  let exits = min(
    min(vec4f(bytesOf(far.x)) * scale.x + shift.x, vec4f(bytesOf(far.y)) * scale.y + shift.y),
    min(vec4f(bytesOf(far.z)) * scale.z + shift.z, vec4f(maxDistance)),
  );
  // Distances sort as their bits do, and carry the child's byte along.
  const LAST = vec4u(0xffffff00u);
  let children = bytesOf(node.c.w);
  let isHit = (entries <= exits * (1.0 + OVERLAP)) & (children != vec4u(0u));
  let keys = select(LAST, (bitcast<vec4u>(entries) & vec4u(0x7fffff00u)) | children, isHit);
  let low = min(keys.xz, keys.yw);
  let high = max(keys.xz, keys.yw);
  let middle = vec2u(max(low.x, low.y), min(high.x, high.y));
  let sorted = vec4u(min(low.x, low.y), min(middle.x, middle.y), max(middle.x, middle.y), max(high.x, high.y)) & vec4u(0xffu);
  return sorted.x | (sorted.y << 8u) | (sorted.z << 16u) | (sorted.w << 24u);
}

// Barycentric coordinates and the distance, which is 0 for a miss.
fn intersect(triangle: Record, ray: Ray) -> vec3f {
  let edge1 = bitcast<vec3f>(triangle.b.xyz);
  let edge2 = bitcast<vec3f>(triangle.c.xyz);
  let offset = ray.origin - bitcast<vec3f>(triangle.a.xyz);
  let p = cross(ray.direction, edge2);
  let q = cross(offset, edge1);
  let determinant = dot(edge1, p);
  let found = vec3f(dot(offset, p), dot(ray.direction, q), dot(edge2, q)) * (1.0 / select(determinant, tiny, abs(determinant) < tiny));
  let isInside = (min(found.x, found.y) >= -OVERLAP) & (found.x + found.y <= 1.0 + OVERLAP) & (abs(determinant) >= tiny);
  return vec3f(found.xy, select(0.0, found.z, isInside));
}

fn stopsRay(instance: u32, triangle: u32, barycentric: vec2f, kind: u32) -> bool {
  let flags = materialFlagsOf(instance);
  var stops = (kind != SHADOW) | ((flags & CASTS_NO_SHADOW) == 0u);
  if (stops & ((flags & HAS_HOLES) != 0u)) {
    stops = albedoAt(instance, triangle, barycentric).a >= alphaCutoffOf(instance);
  }
  return stops;
}

// For each node on the way down: its first child's record, and the bytes of the children that are still to be visited.
var<private> stack: array<vec2u, STACK_SIZE>;

// `direction` has unit length.
fn castRay(origin: vec3f, direction: vec3f, maxDistance: f32, kind: u32) -> Hit {
  var hit = Hit(MISS, 0u, vec2f(0.0), maxDistance, 0u);
  let sceneRay = rayOf(origin, direction);
  var ray = sceneRay;
  var instance = 0u;
  var depth = 0u;
  var first = 0u;
  var pending = NODE;
  while (pending != 0u) {
    let child = pending;
    let index = first + (child & OFFSET_MASK);
    pending = select(pending >> 8u, pending - PAIR + 1u, (child & PAIR) != 0u);
    let record = records[index];
    hit.steps++;
    var below = vec2u(0u);
    if ((child & NODE) != 0u) {
      below = vec2u(index + record.b.w, childrenHit(record, ray, hit.distance));
    }
    if ((child & INSTANCE) != 0u) {
      ray = rayOf(vec4f(origin, 1.0) * matrixOf(record), vec4f(direction, 0.0) * matrixOf(record));
      instance = index;
      below = vec2u(index + 1u, NODE);
    }
    if ((child & TRIANGLE) != 0u) {
      let found = intersect(record, ray);
      if ((found.z > 0.0) & (found.z < hit.distance)) {
        if (stopsRay(instance, index, found.xy, kind)) {
          hit = Hit(index, instance, found.xy, found.z, hit.steps);
          pending = select(0u, pending, kind == NEAREST);
          depth = select(0u, depth, kind == NEAREST);
        }
      }
    }
    if (below.y != 0u) {
      if (pending != 0u) {
        stack[depth] = vec2u(first, pending);
        depth++;
      }
      first = below.x;
      pending = below.y;
    } else if ((pending == 0u) & (depth > 0u)) {
      depth--;
      first = stack[depth].x;
      pending = stack[depth].y;
      if ((pending & TOP_LEVEL) != 0u) {
        ray = sceneRay;
      }
    }
  }
  return hit;
}
