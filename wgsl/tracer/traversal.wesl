// Rays against two levels of four-wide hierarchies, with two-sided triangles (Möller and Trumbore 1997).
// Nodes, triangles and instances are records of one size in one array, so every step of a wave makes the same loads,
// whatever each of its rays has come to. src/tracer/records.ts describes them.

import package::gpu::maths::{allFinite, tiny};
import package::tracer::materials::isSolidAt;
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
fn childrenHit(node: Record, origin: vec3f, inverse: vec3f, maxDistance: f32) -> u32 {
  let gridStep = bitcast<vec3f>((node.a.w * vec3u(1u << 21u, 1u << 11u, 1u << 1u)) & vec3u(0x7fe00000u));
  let scale = 255.0 * gridStep * inverse;
  let shift = (bitcast<vec3f>(node.a.xyz) - origin) * inverse;
  let falls = inverse < vec3f(0.0);
  let near = select(node.b.xyz, node.c.xyz, falls);
  let far = select(node.c.xyz, node.b.xyz, falls);
  let entries = max(
    max(unpack4x8unorm(near.x) * scale.x + shift.x, unpack4x8unorm(near.y) * scale.y + shift.y),
    max(unpack4x8unorm(near.z) * scale.z + shift.z, vec4f(0.0)),
  );
  let exits = min(
    min(unpack4x8unorm(far.x) * scale.x + shift.x, unpack4x8unorm(far.y) * scale.y + shift.y),
    min(unpack4x8unorm(far.z) * scale.z + shift.z, vec4f(maxDistance)),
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
  return dot(sorted, vec4u(1u, 1u << 8u, 1u << 16u, 1u << 24u));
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

// For each node on the way down: its first child's record, and the bytes of the children that are still to be visited.
var<private> stack: array<vec2u, STACK_SIZE>;

// `direction` has unit length. A software adapter runs both sides of every branch, and a `for` or `while` loop's body
// once more than asked. So these loops test at their ends, and the branches hand on few values.
fn castRay(origin: vec3f, direction: vec3f, maxDistance: f32, kind: u32) -> Hit {
  let sceneRay = rayOf(origin, direction);
  let passedOver = select(0u, CASTS_NO_SHADOW, kind == SHADOW);
  // A hit whose record is below this ends the search.
  let enough = select(MISS, 0u, kind == NEAREST);
  var hit = Hit(MISS, 0u, vec2f(0.0), maxDistance, 0u);
  // The instance that was entered last, with its flags and the ray in its space.
  var instance = 0u;
  var flags = 0u;
  var meshRay = sceneRay;
  // The top of the stack. A ray that is not finite might enter every box, and hold the GPU for minutes.
  var first = 0u;
  var pending = select(0u, NODE | TOP_LEVEL, allFinite(origin) && allFinite(direction));
  var depth = 0u;
  loop {
    // A hit that may be in a hole ends the inner loop, where reading a texture would slow every step of a wave.
    var doubtful = MISS;
    loop {
      let child = pending;
      let index = first + (child & OFFSET_MASK);
      let record = records[index];
      hit.steps++;
      flags = select(flags, record.a.w, index == instance + 1u);

      var below = vec2u(index + 1u, select(0u, NODE, (child & INSTANCE) != 0u));
      if ((child & NODE) != 0u) {
        let isTop = (child & TOP_LEVEL) != 0u;
        let start = select(meshRay.origin, origin, isTop);
        below = vec2u(index + record.b.w, childrenHit(record, start, select(meshRay.inverse, sceneRay.inverse, isTop), hit.distance));
      }
      if ((child & INSTANCE) != 0u) {
        meshRay = rayOf(vec4f(origin, 1.0) * matrixOf(record), vec4f(direction, 0.0) * matrixOf(record));
        instance = index;
      }
      var found = vec3f(0.0);
      if ((child & TRIANGLE) != 0u) {
        found = intersect(record, meshRay);
      }
      let isNearer = (found.z > 0.0) & (found.z < hit.distance) & ((flags & passedOver) == 0u);
      doubtful = select(MISS, index, isNearer & ((flags & HAS_HOLES) != 0u));
      if (isNearer & (doubtful == MISS)) {
        hit = Hit(index, instance, found.xy, found.z, hit.steps);
      }

      var next = vec2u(first, select(child >> 8u, child - PAIR + 1u, (child & PAIR) != 0u));
      let pushes = (below.y != 0u) & (next.y != 0u);
      let pops = ((below.y | next.y) == 0u) & (depth > 0u);
      if (pushes) {
        stack[depth] = next;
      }
      depth = depth + u32(pushes) - u32(pops);
      if (pops) {
        next = stack[depth];
      }
      first = select(next.x, below.x, below.y != 0u);
      pending = select(next.y, below.y, below.y != 0u);
      if ((pending == 0u) | (doubtful != MISS) | (hit.triangle < enough)) {
        break;
      }
    }
    if (doubtful != MISS) {
      let found = intersect(records[doubtful], meshRay);
      if (isSolidAt(instance, doubtful, found.xy) && found.z > 0.0) {
        hit = Hit(doubtful, instance, found.xy, found.z, hit.steps);
      }
    }
    if ((pending == 0u) | (hit.triangle < enough)) {
      break;
    }
  }
  return hit;
}
