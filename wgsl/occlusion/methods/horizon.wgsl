// Horizon search (Jimenez et al. 2016) with visibility bitmasks (Therrien et al. 2023).
//
// A fan is half a slice: the directions from the view vector, at angle 0, down to the receiver's plane.
// Its 32 bits are equal shares of its cosine-weighted solid angle.

struct Fan {
  toCamera: vec3f,
  normal: vec2f, // the receiver's, along toCamera and along the fan
  lowestCosine: f32, // of the angle at which the fan meets the receiver's plane
  bitsPerMeasure: f32,
  bitWeight: f32, // share of the hemisphere that one bit stands for
  dither: f32,
}

// The integral of cos(angle to the normal) sin(t) dt, from 0 to the angle with this cosine, times 2.
fn measureTo(cosine: f32, normal: vec2f) -> f32 {
  let square = cosine * cosine;
  // acos(c) - c sqrt(1 - c^2), to within 0.006 and exact at both ends.
  let segment = 1.5707963 - cosine * (1.9865 - square * (0.2 + square * 0.2157037));
  return normal.x * (1.0 - square) + normal.y * segment;
}

// The bits from the view vector down to a direction.
fn bitsAbove(fan: Fan, offset: vec3f) -> u32 {
  let cosine = dot(offset, fan.toCamera) * inverseSqrt(max(dot(offset, offset), 1e-12));
  let count = i32(clamp(measureTo(max(cosine, fan.lowestCosine), fan.normal) * fan.bitsPerMeasure + fan.dither, 0.0, 32.0));
  // A shift by 32 is a shift by 0.
  return select((1u << u32(count & 31)) - 1u, 0xffffffffu, count == 32);
}

// The bits blocked by a solid from `tap` to `thickness` radii behind it, as far as that lies within the radius.
fn blockedBits(receiver: Receiver, fan: Fan, tap: Tap, thickness: f32) -> u32 {
  let perRay = 1.0 / dot(tap.ray, tap.ray);
  let middle = -dot(tap.offset, tap.ray) * perRay;
  let halfChord = sqrt(max(middle * middle + (1.0 - dot(tap.offset, tap.offset)) * perRay, 0.0));
  let enters = max(middle - halfChord, 0.0);
  let leaves = min(middle + halfChord, thickness);
  if (enters >= leaves || !isRaised(receiver, tap.offset - receiver.normal * frame.bias)) {
    return 0u;
  }
  return bitsAbove(fan, tap.offset + tap.ray * leaves) & ~bitsAbove(fan, tap.offset + tap.ray * enters);
}

fn gatherBits(fan: Fan, tap: Tap, bits: u32, light: vec2u) {
  let weight = f32(countOneBits(bits)) * fan.bitWeight;
  let direction = normalizeOr(tap.offset, fan.toCamera);
  if (BENT_NORMALS) {
    gatheredDirection += direction * weight;
  }
  if (BLEED) {
    // A surface that faces away shows the receiver its unknown back.
    let facing = saturate(frame.t1.y - frame.t1.z * dot(senderNormal(light), direction));
    gatheredLight += unpackRadiance(light.x) * (weight * facing * frame.t1.w);
  }
}

// Marches along `reach` (cells per radius) and returns the blocked bits.
fn sweepFan(receiver: Receiver, fan: Fan, reach: vec2f, steps: i32, shift: f32) -> u32 {
  let radiusCells = max(max(abs(reach.x), abs(reach.y)), 1e-6);
  let heading = reach / radiusCells;
  // Stopping at the screen's edge wastes no sample, and bounds the spread when the camera nears a wall.
  let room = select(receiver.cell, frame.gridSize - 1.0 - receiver.cell, heading > vec2f(0.0)) + 0.5;
  let toEdge = room / max(abs(heading), vec2f(1e-6));
  let span = max(min(radiusCells * frame.t0.x, min(toEdge.x, toEdge.y)) - 1.0, 0.0);
  var mask = 0u;
  for (var i = 0; i < steps; i++) {
    let along = (f32(i) + shift) / f32(steps);
    let spacing = 1.0 + span * along * mix(along, 1.0, frame.t0.y);
    let tap = tapAt(receiver, receiver.cell + heading * spacing, spacing);
    var thickness = frame.thickness + frame.t0.z * spacing / radiusCells;
    let bits = blockedBits(receiver, fan, tap, thickness) & ~mask;
    mask |= bits;
    if ((BLEED || BENT_NORMALS) && bits != 0u) {
      gatherBits(fan, tap, bits, lights[select(0, tap.index, BLEED)]);
    }
  }
  return mask;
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
    let shift = fract(noise.y + f32(i) * 0.61803399);
    let fan = Fan(toCamera, normal, lowestCosine, 32.0 / measure, measure / (32.0 * FANS), 0.02 + 0.96 * fract(shift * 4.0 + noise.x));
    let reach = (tangent.xy - receiver.ray.xy * tangent.z) * receiver.reach;
    let steps = SAMPLES / FANS + select(0, 1, i < SAMPLES % FANS);
    blocked += f32(countOneBits(sweepFan(receiver, fan, reach, steps, shift))) * fan.bitWeight;
  }
  return 1.0 - blocked * frame.intensity * 2.0;
}
