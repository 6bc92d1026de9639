// Averages each surface point over frames, and keeps the result for the next frame.
// It runs after the blur: against a quiet signal a real change stands out at once, so moving objects leave no trail.

@group(2) @binding(2) var<storage, read_write> nextSurfaces: array<vec4u>;
@group(2) @binding(3) var<storage, read_write> nextBounces: array<vec2u>;

const MAX_AGE = 16.0;
// How far history may lie from this frame, per square root of occlusion, as sampling noise does.
const VISIBILITY_LEEWAY = 0.2;
// The same for bounce, as a share of this frame's.
const BOUNCE_LEEWAY = 1.0;

fn accumulate(now: Signal, past: History) -> Signal {
  // Without a blur the signal is too noisy to judge history by, except where it is fully open.
  let noise = select(1.0, 8.0, BLUR_NONE);
  let leeway = noise * VISIBILITY_LEEWAY * sqrt(max(1.0 - now.visibility, 0.0)) + 0.008;
  let visibility = clamp(past.signal.visibility, now.visibility - leeway, now.visibility + leeway);
  let bounceLeeway = noise * BOUNCE_LEEWAY * luminance(now.bounce) + 0.25 * luminance(past.signal.bounce);
  let bounce = clamp(past.signal.bounce, now.bounce - bounceLeeway, now.bounce + bounceLeeway);
  let share = 1.0 / (past.age + 1.0);
  return Signal(mix(visibility, now.visibility, share), now.normal, mix(bounce, now.bounce, share), mix(past.signal.bent, now.bent, share));
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy) + vec2i(frame.shadedStart);
  if (!isShaded(cell)) {
    return;
  }
  let index = cellIndex(cell);
  let z = depths[index];
  var signal = loadSignal(cell);
  var age = 1.0;
  if (TEMPORAL && !isSky(z)) {
    let past = findHistory(cell, z, signal.normal);
    signal = accumulate(signal, past);
    age = min(past.age + 1.0, MAX_AGE);
  }
  nextSurfaces[index] = vec4u(bitcast<u32>(z), pack4x8snorm(vec4f(signal.normal, age / 127.0)), bitcast<u32>(signal.visibility), pack4x8snorm(vec4f(signal.bent, 0.0)));
  if (BLEED) {
    nextBounces[index] = vec2u(pack2x16float(min(signal.bounce.rg, vec2f(MAX_RADIANCE))), bitcast<u32>(signal.bounce.b));
  }
  storeSignal(signalTexel(cell), signal);
}
