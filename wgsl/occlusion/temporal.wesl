// Averages each surface point over frames, and keeps the result for the next frame.
// It runs after the blur: against a quiet signal a real change stands out at once, so moving objects leave little trail.

import package::gpu::maths::largest;
import package::occlusion::frame::{SKY, frame, radiusAt};
import package::occlusion::history::{History, MAX_AGE, findHistory, packHistory};
import package::occlusion::options::{BLUR_NONE, SAMPLES};
import package::occlusion::reprojection::STILL_TOLERANCE;
import package::occlusion::signals::{Signal, isUnshaded, loadSignal, shadedDepth, signalTexel, storeSignal};

// Without it the frame is only kept, for light that is fed back.
override TEMPORAL = true;

@group(0) @binding(25) var nextCells: texture_storage_2d<rgba32uint, write>;

// How far history may lie from this frame: per square root of occlusion, as sampling noise does; per unit of
// normal variation; and in any case.
const VISIBILITY_TOLERANCE = 0.11;
const TOLERANCE_PER_VARIATION = 2.0;
const LEAST_TOLERANCE = 0.008;
// A greater difference is detail, such as a face one pixel wide, and not noise.
const MOST_TOLERANCE = 0.5;
// Normal variation up to this is that of a smooth, curved surface.
const SMOOTH_VARIATION = 0.1;
// A history that had to be pulled in counts as this many frames at most, and so catches up with a moving shadow.
const DOUBTED_AGE = 2.0;
// Samples can miss a small bright emitter for a frame, so a share of its light outlasts that.
const BOUNCE_DECAY = 1.8;
const LEAST_LASTING = 0.42;

// The noise of one frame, against that of 8 samples and a blur radius of 3.
fn frameNoise() -> f32 {
  const LEAST = 0.7;
  const WIDTH_PER_RADIUS = 1.5;
  const UNIT = (3.0 * WIDTH_PER_RADIUS + 1.0) * sqrt(8.0);
  let width = select(WIDTH_PER_RADIUS * frame.blurReach + 1.0, 1.0, BLUR_NONE);
  return max(UNIT / (width * sqrt(f32(SAMPLES))), LEAST);
}

// What a cell's two neighbours on one axis tell of it.
struct Detail {
  curvature: f32, // the second difference of visibility on the cell's own surface
  normalVariation: f32, // from 0 to 1: how far the normal turns to both sides. A plain edge turns to one only
}

fn detailAlong(axis: vec2f, cell: vec2f, z: f32, now: Signal) -> Detail {
  var curvature = 0.0;
  var greatestCosine = 0.0;
  for (var side = -1; side <= 1; side += 2) {
    let beside = clamp(cell + axis * f32(side), frame.firstShaded, frame.lastShaded);
    let other = loadSignal(beside);
    let cosine = dot(other.normal, now.normal);
    let joins = (abs(shadedDepth(beside) - z) < STILL_TOLERANCE * radiusAt(z)) & (cosine > 0.0);
    curvature += select(0.0, other.visibility - now.visibility, joins);
    greatestCosine = max(greatestCosine, cosine);
  }
  return Detail(curvature, sqrt(saturate(1.0 - greatestCosine)));
}

// The history, held near this frame's value, with this frame averaged in.
fn accumulate(now: Signal, past: History, cell: vec2f, z: f32) -> History {
  let across = detailAlong(vec2f(1.0, 0.0), cell, z, now);
  let down = detailAlong(vec2f(0.0, 1.0), cell, z, now);
  // Reading between cells adds half the variance times the curvature, and frame after frame would blur detail away.
  // The curvature is this frame's, so that errors cannot feed back.
  let sharp = past.signal.visibility - 0.5 * dot(past.variance, vec2f(across.curvature, down.curvature));
  let noise = frameNoise();
  let samplingNoise = noise * VISIBILITY_TOLERANCE * sqrt(saturate(1.0 - 0.5 * (now.visibility + sharp)));
  // Where the blur had few taps it leaves more noise: where normals vary, and wherever visibility is jagged.
  let byNormals = TOLERANCE_PER_VARIATION * max(max(across.normalVariation, down.normalVariation) - SMOOTH_VARIATION, 0.0);
  let jaggedness = max(abs(across.curvature), abs(down.curvature));
  let tolerance = min(samplingNoise + byNormals + jaggedness + LEAST_TOLERANCE, MOST_TOLERANCE);
  let visibility = clamp(sharp, now.visibility - tolerance, now.visibility + tolerance);
  // The share of past bounce that outlasts a dark frame.
  let lasting = max(1.0 - BOUNCE_DECAY / (noise * noise), LEAST_LASTING);
  let bounceTolerance = noise * largest(now.bounce) + lasting * past.signal.bounce;
  let bounce = clamp(past.signal.bounce, now.bounce - bounceTolerance, now.bounce + bounceTolerance);
  let age = select(past.age, min(past.age, DOUBTED_AGE), visibility != sharp) + 1.0;
  let share = 1.0 / age;
  let bent = mix(past.signal.bent, now.bent, share);
  let mean = Signal(mix(visibility, now.visibility, share), now.normal, mix(bounce, now.bounce, share), bent);
  return History(mean, min(age, MAX_AGE), vec2f(0.0));
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2f(id.xy) + frame.firstShaded;
  if (any(cell > frame.lastShaded)) {
    return;
  }
  var signal = loadSignal(cell);
  let shaded = !isUnshaded(signal.normal);
  let z = select(SKY, shadedDepth(cell), shaded);
  var age = 1.0;
  if (TEMPORAL && shaded) {
    let mean = accumulate(signal, findHistory(cell, z, signal.normal), cell, z);
    signal = mean.signal;
    age = mean.age;
  }
  textureStore(nextCells, vec2u(cell), packHistory(z, signal, age));
  storeSignal(signalTexel(vec2u(cell)), signal);
}
