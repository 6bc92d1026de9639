// Horizon search (Jimenez et al. 2016) with visibility bitmasks (Therrien et al. 2023).
//
// A fan is half a slice: the directions from the view vector, at angle 0, down to the receiver's plane.
// Its 32 bits are equal shares of its cosine-weighted solid angle. Lengths are in radii.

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
// The share of the assumed thickness given to a surface that no back face follows, and the limit for one that does.
const SHEET_THICKNESS = 0.35;
const DEEPEST_SOLID = 1.2;
// True thickness is unknown, so fans assume different ones, this many octaves to either side. It softens halos.
const THICKNESS_SPREAD = 1.5;
// Makes up for blocked directions whose sender faces away, and so sends nothing.
const BOUNCE_GAIN = 1.08;

const ALL_BITS = 0xffffffffu;

struct Fan {
  toCamera: vec3f,
  tangent: vec3f,
  normal: vec2f, // the receiver's, along toCamera and tangent
  lowestCosine: f32, // of the angle at which the fan meets the receiver's plane
  bitsPerMeasure: f32,
  bitWeight: f32, // share of the hemisphere that one bit stands for
  dither: f32,
  thickness: f32,
}

// One layer's latest sample in a fan.
struct Blocker {
  bits: u32,
  bitsAbove: u32, // those between it and the view vector
  offset: vec3f,
}

// Twice the integral of cos(angle to the normal) sin(t) dt, from 0 to the angle with this cosine.
fn measureTo(cosine: f32, normal: vec2f) -> f32 {
  let square = cosine * cosine;
  // acos(c) - c sqrt(1 - c^2), to within 0.01 and exact at both ends.
  let segment = 1.5707963 - cosine * (1.9865 - square * (0.2 + square * 0.2157037));
  return normal.x * (1.0 - square) + normal.y * segment;
}

// The bits from the view vector down to a direction.
fn bitsDownTo(fan: Fan, offset: vec3f) -> u32 {
  let cosine = dot(offset, fan.toCamera) * inverseSqrt(max(dot(offset, offset), 1e-12));
  let measure = measureTo(max(cosine, fan.lowestCosine), fan.normal);
  let count = i32(clamp(measure * fan.bitsPerMeasure + fan.dither, 0.0, 32.0));
  // A shift by 32 is a shift by 0.
  return select((1u << u32(count & 31)) - 1u, ALL_BITS, count == 32);
}

fn isJoined(tap: Tap, normal: vec3f, gap: f32, before: Blocker) -> bool {
  let step = tap.offset - before.offset;
  return abs(step.z) < JOINED_SLOPE * gap || (SECOND_LAYER && abs(dot(step, normal)) < JOINED_OFF_PLANE * gap);
}

// A solid from `tap` to `thickness` behind it along its own view ray, as far as that lies within the radius.
fn blockerAt(receiver: Receiver, fan: Fan, tap: Tap, normal: vec3f, thickness: f32, gap: f32, before: Blocker) -> Blocker {
  let perRay = 1.0 / dot(tap.ray, tap.ray);
  let middle = -dot(tap.offset, tap.ray) * perRay;
  let room = 1.0 + RADIUS_WIDENING * gap - dot(tap.offset, tap.offset);
  let halfChord = sqrt(max(middle * middle + room * perRay, 0.0));
  let enters = max(middle - halfChord, 0.0);
  let leaves = min(middle + halfChord, thickness);
  if (enters >= leaves || !isRaised(receiver, tap.offset - receiver.normal * frame.bias)) {
    return Blocker(0u, ALL_BITS, tap.offset);
  }
  let near = bitsDownTo(fan, tap.offset + tap.ray * enters - fan.tangent * (gap * NEAR_WIDENING));
  let far = bitsDownTo(fan, tap.offset + tap.ray * leaves + fan.tangent * (gap * FAR_WIDENING));
  return Blocker((far | select(0u, before.bitsAbove, isJoined(tap, normal, gap, before))) & ~near, near, tap.offset);
}

// `bits` are those that `tap` is the first to block.
fn gatherBits(fan: Fan, tap: Tap, bits: u32, hidden: bool) {
  if (!(BLEED || BENT_NORMALS) || bits == 0u) {
    return;
  }
  let weight = f32(countOneBits(bits)) * fan.bitWeight;
  let direction = normalizeOr(tap.offset, fan.toCamera);
  if (BENT_NORMALS) {
    gatheredDirection += direction * weight;
  }
  if (BLEED) {
    let light = lightOf(tap, hidden);
    let facing = saturate(1.0 - 8.0 * dot(senderNormal(light), direction));
    gatheredLight += unpackRadiance(light.x) * (weight * facing * BOUNCE_GAIN);
  }
}

// A fan so far: its blocked bits, and the latest sample of each layer.
struct Sweep {
  mask: u32,
  visible: Blocker,
  hidden: Blocker,
}

fn addOneLayer(receiver: Receiver, fan: Fan, tap: Tap, gap: f32, sweep: Sweep) -> Sweep {
  let visible = blockerAt(receiver, fan, tap, vec3f(0.0), fan.thickness, gap, sweep.visible);
  gatherBits(fan, tap, visible.bits & ~sweep.mask, false);
  return Sweep(sweep.mask | visible.bits, visible, sweep.hidden);
}

// A surface passes from one layer to the other at silhouettes, so it continues whichever is nearer in depth.
fn predecessorOf(tap: Tap, sweep: Sweep) -> Blocker {
  if (abs(tap.offset.z - sweep.visible.offset.z) <= abs(tap.offset.z - sweep.hidden.offset.z)) {
    return sweep.visible;
  }
  return sweep.hidden;
}

fn addTwoLayers(receiver: Receiver, fan: Fan, tap: Tap, gap: f32, sweep: Sweep) -> Sweep {
  let behind = hiddenTap(receiver, tap);
  let normal = senderNormal(lights[tap.index]);
  let behindNormal = senderNormal(hiddenLights[tap.index]);
  // A back face closes a solid. Normals rebuilt from depth cannot tell one, so the full guess stays then.
  let isSolid = dot(behindNormal, tap.ray) > 0.0;
  let sheet = fan.thickness * mix(1.0, SHEET_THICKNESS, frame.hasLayerNormals);
  let thickness = min(behind.offset.z - tap.offset.z, select(sheet, DEEPEST_SOLID, isSolid));
  let visible = blockerAt(receiver, fan, tap, normal, thickness, gap, predecessorOf(tap, sweep));
  let hidden = blockerAt(receiver, fan, behind, behindNormal, sheet, gap, predecessorOf(behind, sweep));
  // A receiver behind a solid's front sees its back.
  gatherBits(fan, tap, visible.bits & ~sweep.mask, isSolid && dot(normal, tap.offset) > 0.0);
  gatherBits(fan, behind, hidden.bits & ~(sweep.mask | visible.bits), true);
  return Sweep(sweep.mask | visible.bits | hidden.bits, visible, hidden);
}

// Marches along `reach` (cells per radius) in steps that grow quadratically, and returns the blocked bits.
fn sweepFan(receiver: Receiver, fan: Fan, reach: vec2f, steps: i32, shift: f32) -> u32 {
  let radiusCells = max(max(abs(reach.x), abs(reach.y)), 1e-6);
  let heading = reach / radiusCells;
  // Stopping at the screen's edge wastes no sample, and bounds the spread when the camera nears a wall.
  let room = select(receiver.cell, frame.gridSize - 1.0 - receiver.cell, heading > vec2f(0.0)) + 0.5;
  let toEdge = room / max(abs(heading), vec2f(1e-6));
  let span = max(min(radiusCells, min(toEdge.x, toEdge.y)) - 1.0, 0.0);
  let start = Blocker(0u, ALL_BITS, vec3f(0.0));
  var sweep = Sweep(0u, start, start);
  var lastSpacing = 0.0;
  for (var i = 0; i < steps; i++) {
    let along = (f32(i) + shift) / f32(steps);
    let spacing = 1.0 + span * along * along;
    let gap = min((spacing - lastSpacing) / radiusCells, 0.5);
    lastSpacing = spacing;
    let tap = tapAt(receiver, receiver.cell + heading * spacing, spacing);
    if (SECOND_LAYER) {
      sweep = addTwoLayers(receiver, fan, tap, gap, sweep);
    } else {
      sweep = addOneLayer(receiver, fan, tap, gap, sweep);
    }
  }
  return sweep.mask;
}

fn estimate(receiver: Receiver, noise: vec2f) -> f32 {
  let toCamera = -normalize(receiver.ray);
  let basis = basisAround(toCamera);
  let facing = max(dot(receiver.normal, toCamera), 1e-3);
  var blocked = 0.0;
  for (var i = 0; i < FANS; i++) {
    let tangent = basis * directionAt((f32(i) + noise.x) / FANS);
    let normal = vec2f(facing, dot(receiver.normal, tangent));
    let lowestCosine = -normal.y * inverseSqrt(dot(normal, normal));
    let measure = max(measureTo(lowestCosine, normal), 1e-6);
    // Irrational steps give each fan its own values, well spread over the fans.
    let shift = fract(noise.y + f32(i) * 0.61803399);
    let dither = 0.02 + 0.96 * fract(shift * 4.0 + noise.x);
    let thickness = frame.thickness * exp2(THICKNESS_SPREAD * (2.0 * fract(noise.x * 3.0 + f32(i) * 0.41421356) - 1.0));
    let fan = Fan(toCamera, tangent, normal, lowestCosine, 32.0 / measure, measure / (32.0 * FANS), dither, thickness);
    let reach = (tangent.xy - receiver.ray.xy * tangent.z) * receiver.reach;
    let steps = SAMPLES / FANS + select(0, 1, i < SAMPLES % FANS);
    blocked += f32(countOneBits(sweepFan(receiver, fan, reach, steps, shift))) * fan.bitWeight;
  }
  return 1.0 - blocked;
}
