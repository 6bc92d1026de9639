// A fan is half a slice of the horizon method: the directions from the view vector down to the receiver's plane.
// The low 31 bits of a mask are equal shares of its cosine-weighted solid angle; 32 would need a shift by 32.
// Points in it are (along the fan, towards the camera), in radii.

const FAN_BITS = 31;
// The share of the hemisphere that one bit stands for. `towardsOpenSide` makes it the same in every fan.
const BIT_WEIGHT = 1.0 / (FAN_BITS * FANS);

// These constants were fitted to ray-traced truth.
// A sample stands for the surface around it, by these shares of the gap to the sample before. Without them,
// few steps would find less occlusion than many. A second layer leaves less to guess.
const NEAR_WIDENING = select(0.35, 0.1, SECOND_LAYER);
const FAR_WIDENING = select(0.5, 0.0, SECOND_LAYER);
const RADIUS_WIDENING = select(1.0, 0.3, SECOND_LAYER);
// Successive samples are one surface, with no opening between them, up to this much depth per unit of gap.
const JOINED_SLOPE = select(2.5, 1.5, SECOND_LAYER);
// With a second layer their normals are at hand, and they are also joined up to this far off each other's plane.
const JOINED_OFF_PLANE = 0.3;

struct Fan {
  // Each takes a tap's `local` to one coordinate. The view ray has no part along the fan.
  toAlong: vec2f,
  toCamera: vec3f,
  planeSlope: f32, // of the receiver's plane
  share: vec4f, // bits above a direction, as a cubic in its cosine with the view vector
  thickness: f32,
}

// One layer's latest sample in a fan.
struct Blocker {
  bits: u32,
  bitsBelow: u32, // from its near side down to the receiver's plane; none if it blocks nothing
  offset: vec3f,
}

fn cubic(terms: vec4f, x: f32) -> f32 {
  return terms.x + x * (terms.y + x * (terms.z + x * terms.w));
}

// Crowds evenly spread unit directions around the view vector to where the cosine-weighted hemisphere lies.
// `tilt` is the normal's part across the view vector. The terms in pi make the density exact along and against it;
// the last is fitted, and leaves the cumulative share within 0.025 up to a tilt of 60 degrees, and 0.05 edge-on.
fn towardsOpenSide(direction: vec2f, tilt: vec2f) -> vec2f {
  let along = dot(tilt, direction);
  let warped = direction + tilt * (0.5 * PI + (0.5 * PI - 1.0) * along + 0.28 * (dot(tilt, tilt) - along * along));
  return warped * inverseSqrt(dot(warped, warped) + 1e-12);
}

// `dither` is in 0..1.
fn fanAlong(receiver: Receiver, toCamera: vec3f, tangent: vec3f, dither: f32, thickness: f32) -> Fan {
  let normal = vec2f(dot(receiver.normal, tangent), max(dot(receiver.normal, toCamera), 1e-3));
  // Twice the integral of cos(angle to the normal) sin(t) dt from 0 to acos(c) is
  // normal.y (1 - c^2) + normal.x (acos(c) - c sqrt(1 - c^2)). The last factor is within 0.03 of this cubic.
  let measure = normal.y * vec4f(1.0, 0.0, -1.0, 0.0) + normal.x * vec4f(1.5707963, -2.07, 0.0, 0.4992037);
  let whole = max(cubic(measure, -normal.x * inverseSqrt(dot(normal, normal))), 1e-4);
  let share = measure * (FAN_BITS / whole) + vec4f(0.96 * dither - 0.48, 0.0, 0.0, 0.0);
  return Fan(tangent.xy * receiver.cellRadii, inLocalTerms(receiver, toCamera), -normal.x / normal.y, share, thickness);
}

fn bitsBelow(fan: Fan, point: vec2f) -> u32 {
  let share = cubic(fan.share, point.y * inverseSqrt(dot(point, point) + 1e-12));
  // Clearing the last bit makes fast maths finish the sum before it rounds.
  let above = nearestWhole(bitcast<f32>(bitcast<i32>(share) & -2));
  return 0xffffffffu << u32(clamp(above, 0, FAN_BITS));
}

fn isJoined(tap: Tap, normal: vec3f, gap: f32, before: Blocker) -> bool {
  let step = tap.offset - before.offset;
  return (abs(step.z) < JOINED_SLOPE * gap) | (SECOND_LAYER & (abs(dot(step, normal)) < JOINED_OFF_PLANE * gap));
}

// A solid from `tap` to `thickness` behind it, as far as that lies within the radius and above the receiver's plane.
fn blockerAt(receiver: Receiver, fan: Fan, tap: Tap, normal: vec3f, thickness: f32, gap: f32, before: Blocker) -> Blocker {
  let point = vec2f(dot(tap.local.xy, fan.toAlong), dot(tap.local, fan.toCamera));
  let halfChord = sqrt(max(1.0 + RADIUS_WIDENING * gap - point.x * point.x, 0.0));
  let front = min(point.y, halfChord);
  let back = max(point.y - thickness, -halfChord);
  let blocks = (front > back) & standsOut(receiver, tap, abs(point.x) + abs(point.y), receiver.bias);
  let near = select(0u, bitsBelow(fan, vec2f(point.x - gap * NEAR_WIDENING, front)), blocks);
  // The solid follows its own view ray, which spreads from the receiver's.
  let farSide = point.x * (1.0 + (point.y - back) * receiver.growth) + gap * FAR_WIDENING;
  let far = bitsBelow(fan, vec2f(farSide, max(back, farSide * fan.planeSlope)));
  let joined = isJoined(tap, normal, gap, before) & (before.bitsBelow != 0u);
  return Blocker(near & ~select(far, far & before.bitsBelow, joined), near, tap.offset);
}
