// Averages each surface point over frames, and keeps the result for the next frame.
// It runs after the blur: against a quiet signal a real change stands out at once, so moving objects leave no trail.

import package::occlusion::frame::{SKY, frame};
import package::occlusion::history::{History, MAX_AGE, findHistory, packHistory};
import package::occlusion::maths::peak;
import package::occlusion::options::{BLUR_NONE, BLUR_RADIUS, SAMPLES};
import package::occlusion::pyramid::{depths, pyramidAt};
import package::occlusion::signals::{Signal, isUnshaded, loadSignal, signalUv, storeSignal, surfaceTexel};

// Without it the frame is only kept, for light that is fed back.
override TEMPORAL = true;

@group(0) @binding(25) var nextCells: texture_storage_2d<rgba32uint, write>;

// How far history may lie from this frame: per square root of occlusion, as sampling noise does; per step to a
// neighbour; and in any case.
const VISIBILITY_LEEWAY = 0.11;
const CONTRAST_LEEWAY = 2.0;
// Smaller steps than this are the slope of a shadow, which may be moving, and not noise.
const SMOOTH_CONTRAST = 0.025;
// A history that had to be pulled in counts as this many frames at most, and so catches up with a moving shadow.
const DOUBTED_AGE = 1.0;
const LEAST_LEEWAY = 0.008;
// Samples can miss a small bright sender for a frame, so a share of its light outlasts that.
const BOUNCE_DECAY = 1.8;
const LEAST_LASTING = 0.42;

// The noise of one frame, against that of 8 samples and a blur radius of 3.
fn frameNoise() -> f32 {
  const LEAST = 0.7;
  const WIDTH_PER_RADIUS = 1.5;
  const UNIT = (3.0 * WIDTH_PER_RADIUS + 1.0) * sqrt(8.0);
  let width = select(WIDTH_PER_RADIUS * f32(BLUR_RADIUS) + 1.0, 1.0, BLUR_NONE);
  return max(UNIT / (width * sqrt(f32(SAMPLES))), LEAST);
}

// The largest step in visibility to a neighbour. Where it is large, the blur had few taps and left noise.
fn contrastAround(cell: vec2f, visibility: f32) -> f32 {
  var contrast = 0.0;
  var step = vec2f(1.0, 0.0);
  for (var side = 0; side < 4; side++) {
    let beside = clamp(cell + step, frame.firstShaded, frame.lastShaded);
    contrast = max(contrast, abs(surfaceTexel(signalUv(beside)).r - visibility));
    step = vec2f(-step.y, step.x);
  }
  return max(contrast - SMOOTH_CONTRAST, 0.0);
}

fn accumulate(now: Signal, past: History, cell: vec2f) -> History {
  let noise = frameNoise();
  let leeway = noise * VISIBILITY_LEEWAY * sqrt(max(1.0 - now.visibility, 0.0)) + CONTRAST_LEEWAY * contrastAround(cell, now.visibility) + LEAST_LEEWAY;
  let visibility = clamp(past.signal.visibility, now.visibility - leeway, now.visibility + leeway);
  let lasting = max(1.0 - BOUNCE_DECAY / (noise * noise), LEAST_LASTING);
  let bounceLeeway = noise * peak(now.bounce) + lasting * past.signal.bounce;
  let bounce = clamp(past.signal.bounce, now.bounce - bounceLeeway, now.bounce + bounceLeeway);
  let age = select(past.age, min(past.age, DOUBTED_AGE), visibility != past.signal.visibility) + 1.0;
  let share = 1.0 / age;
  let mean = Signal(mix(visibility, now.visibility, share), now.normal, mix(bounce, now.bounce, share), mix(past.signal.bent, now.bent, share));
  return History(mean, min(age, MAX_AGE));
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2f(id.xy) + frame.firstShaded;
  if (any(cell > frame.lastShaded)) {
    return;
  }
  var signal = loadSignal(cell);
  let shaded = !isUnshaded(signal.normal);
  let z = select(SKY, pyramidAt(depths, cell).r, shaded);
  var age = 1.0;
  if (TEMPORAL && shaded) {
    let mean = accumulate(signal, findHistory(cell, z, signal.normal), cell);
    signal = mean.signal;
    age = mean.age;
  }
  textureStore(nextCells, vec2u(cell), packHistory(z, signal, age));
  storeSignal(vec2u(cell) + frame.signalOrigin, signal);
}
