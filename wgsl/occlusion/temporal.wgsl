// Averages each surface point over frames, and keeps the result for the next frame.
// It runs after the blur: against a quiet signal a real change stands out at once, so moving objects leave no trail.

@group(2) @binding(2) var<storage, read_write> nextSurfaces: array<vec4u>;
@group(2) @binding(3) var<storage, read_write> nextBounces: array<vec2u>;

const MAX_AGE = 16.0;
// How far history may lie from this frame, per square root of occlusion, as sampling noise does.
const VISIBILITY_LEEWAY = 0.2;

// The noise of one frame, against that of 8 samples and a blur radius of 3.
const BLUR_WIDTH = select(1.5 * BLUR_RADIUS + 1.0, 1.0, BLUR_NONE);
const NOISE = max(15.5 / (BLUR_WIDTH * sqrt(f32(SAMPLES))), 0.7);

// The largest step in visibility to a neighbour. Where it is large, the blur had few taps and left noise.
fn contrastAround(cell: vec2i, visibility: f32) -> f32 {
  var contrast = 0.0;
  var step = vec2i(1, 0);
  for (var i = 0; i < 4; i++) {
    let beside = clamp(cell + step, frame.shadedStart, frame.shadedEnd - 1);
    contrast = max(contrast, abs(textureLoad(surfaceIn, signalTexel(beside)).r - visibility));
    step = vec2i(-step.y, step.x);
  }
  return contrast;
}

fn accumulate(now: Signal, past: History, cell: vec2i) -> Signal {
  let noise = NOISE * VISIBILITY_LEEWAY * sqrt(max(1.0 - now.visibility, 0.0));
  let leeway = noise + 2.0 * contrastAround(cell, now.visibility) + 0.008;
  let visibility = clamp(past.signal.visibility, now.visibility - leeway, now.visibility + leeway);
  // Samples can miss a small bright sender for a frame, so some of its light outlasts that.
  let lasting = max(1.0 - 1.8 / (NOISE * NOISE), 0.15);
  let bounceLeeway = NOISE * max(max(now.bounce.r, now.bounce.g), now.bounce.b) + lasting * past.signal.bounce;
  let bounce = clamp(past.signal.bounce, now.bounce - bounceLeeway, now.bounce + bounceLeeway);
  let share = 1.0 / (past.age + 1.0);
  return Signal(mix(visibility, now.visibility, share), now.normal, mix(bounce, now.bounce, share), mix(past.signal.bent, now.bent, share));
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy) + frame.shadedStart;
  if (!isShaded(cell)) {
    return;
  }
  let index = cellIndex(cell);
  let z = depths[index];
  var signal = loadSignal(signalTexel(cell));
  var age = 1.0;
  if (TEMPORAL && !isSky(z)) {
    let past = findHistory(cell, z, signal.normal);
    signal = accumulate(signal, past, cell);
    age = min(past.age + 1.0, MAX_AGE);
  }
  nextSurfaces[index] = vec4u(bitcast<u32>(z), pack4x8snorm(vec4f(signal.normal, age / 127.0)), bitcast<u32>(signal.visibility), pack4x8snorm(vec4f(signal.bent, 0.0)));
  if (BLEED) {
    nextBounces[index] = vec2u(pack2x16float(min(signal.bounce.rg, vec2f(MAX_RADIANCE))), bitcast<u32>(signal.bounce.b));
  }
  storeSignal(signalTexel(cell), signal);
}
