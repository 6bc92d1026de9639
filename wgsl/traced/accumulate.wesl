// Adds this frame's rays to those that earlier frames sent from the same surface point.

import package::gpu::maths::{luminance, tiny};
import package::occlusion::frame::frame;
import package::occlusion::inputs::{maskAt, uvOfPixel};
import package::occlusion::options::BLEED;
import package::occlusion::prepare::light::lightAt;
import package::occlusion::reprojection::{pastPointOf, sameSurface};
import package::traced::cells::{CellSurface, isBeyondGrid, isShadedCell, pixelOf, rays, surfaceOf, unpackSurface};
import package::traced::changes::{RETRACE_STRIDE, framesLeftAfter};
import package::traced::correction::{Correction, Guide, correctionsOut, guideOf, packCorrection, screenLightAt};
import package::traced::similarity::normalWeight;
import package::traced::samples::samplesOf;

@group(0) @binding(9) var radianceInput: texture_2d<f32>;
@group(0) @binding(64) var pastSurfaces: texture_2d<u32>;
// In f32: some cards round half floats towards zero, which would darken a long mean.
@group(0) @binding(65) var pastMeans: texture_2d<f32>;
@group(0) @binding(66) var meansOut: texture_storage_2d<rgba32float, write>;
// `frames`, `brightness`, and the screen's visibility.
@group(0) @binding(67) var pastCounts: texture_2d<f32>;
@group(0) @binding(68) var countsOut: texture_storage_2d<rgba16float, write>;
@group(0) @binding(69) var framesLeft: texture_2d<f32>;

// A surface that is not in the scene may bend and turn with no word to the tracer, so its history is short.
const UNTRACED_FRAMES = 8.0;
// Between a point's normal and its history's. Light would else creep around creases, a little on each frame.
const LEAST_COSINE = 0.5;
// The screen's visibility changes by up to this with the camera alone. Beyond that, each unit counts this many times.
const SCREEN_FLICKER = 0.05;
const SCREEN_GAIN = 4.0;

struct History {
  mean: vec4f,
  frames: f32,
  brightness: f32, // the root mean square of a ray's luminance
}

fn historyOf(pixel: vec2f, surface: CellSurface, onScreen: f32) -> History {
  var past = pastPointOf(pixel, surface.z, surface.plane);
  var sums = History();
  if (any((past.cell < frame.pastShaded.xy - 1.0) | (past.cell > frame.pastShaded.zw + 1.0))) {
    return sums;
  }
  past.zTolerance *= rays.spacing;
  let pastNormal = normalize(frame.normalToPrevious * surface.normal);
  let pastCell = clamp((past.cell - rays.firstPixel) / rays.spacing, vec2f(0.0), rays.pastLastCell);
  var total = 0.0;
  var screenChange = 0.0;
  for (var i = 0u; i < 4u; i++) {
    let corner = floor(pastCell) + vec2f(vec2u(i & 1u, i >> 1u));
    let texel = vec2u(min(corner, rays.pastLastCell));
    let kept = unpackSurface(textureLoad(pastSurfaces, texel, 0));
    let overlap = 1.0 - abs(pastCell - corner);
    let weight = overlap.x * overlap.y * sameSurface(past, kept.z, kept.plane) * normalWeight(kept.normal, pastNormal, LEAST_COSINE);
    let counts = textureLoad(pastCounts, texel, 0);
    total += weight;
    screenChange += weight * (counts.z - onScreen);
    sums.frames += weight * counts.x;
    sums.mean += weight * counts.x * textureLoad(pastMeans, texel, 0);
    sums.brightness += weight * counts.x * counts.y * counts.y;
  }
  // A point that only touches its old surface takes little from it.
  const SURE_WEIGHT = 0.25;
  var frames = min(sums.frames / max(total, SURE_WEIGHT), rays.mostFrames);
  if (rays.hasChanges != 0u) {
    frames = min(frames, textureLoad(framesLeft, vec2u(pastCell + 1.0) / RETRACE_STRIDE, 0).r);
    // The shade of a small thing can lie between the rays that are traced again, but the screen shows it come and go.
    frames = min(frames, framesLeftAfter(saturate(abs(screenChange) / max(total, tiny) - SCREEN_FLICKER) * SCREEN_GAIN));
  }
  if (!maskAt(uvOfPixel(pixel)).isTraced) {
    frames = min(frames, UNTRACED_FRAMES);
  }
  let scale = 1.0 / max(sums.frames, tiny);
  return History(sums.mean * scale, frames, sqrt(sums.brightness * scale));
}

// What `bleedStrength` and `bleedDamping` make of bounce light, as in the screen-space estimate.
fn bounceGain(pixel: vec2f, bounce: vec3f) -> f32 {
  var gain = frame.bleedStrength;
  if (BLEED && frame.bleedDamping > 0.0) {
    let direct = luminance(lightAt(radianceInput, pixel));
    gain *= mix(1.0, direct / max(direct + luminance(bounce), tiny), frame.bleedDamping);
  }
  return gain;
}

fn correctionFrom(pixel: vec2f, history: History, guide: Guide) -> Correction {
  let gain = bounceGain(pixel, history.mean.rgb);
  let count = history.frames * f32(rays.raysPerCell);
  // A few rays that agree prove little, so visibility's spread is taken with this many more that are open, and blocked.
  const DOUBT = 4.0;
  let open = (history.mean.a * count + DOUBT) / (count + 2.0 * DOUBT);
  let spread = vec2f(gain * history.brightness, sqrt(open * (1.0 - open)));
  let value = (history.mean * vec4f(vec3f(gain), 1.0) - guide.base) / guide.scale;
  return Correction(value, spread / guide.scale.ba, vec2f(count));
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (isBeyondGrid(id.xy)) {
    return;
  }
  let surface = surfaceOf(id.xy);
  var history = History();
  var correction = Correction();
  let pixel = pixelOf(id.xy);
  let screenLight = screenLightAt(uvOfPixel(pixel));
  if (isShadedCell(surface)) {
    let past = historyOf(pixel, surface, screenLight.a);
    let samples = samplesOf(id.xy);
    let frames = past.frames + samples.count;
    let share = samples.count / max(frames, tiny);
    let brightness = sqrt(mix(past.brightness * past.brightness, samples.brightness * samples.brightness, share));
    history = History(mix(past.mean, samples.mean, share), frames, brightness);
    correction = correctionFrom(pixel, history, guideOf(screenLight));
  }
  textureStore(meansOut, id.xy, history.mean);
  textureStore(countsOut, id.xy, vec4f(history.frames, history.brightness, screenLight.a, 0.0));
  textureStore(correctionsOut, id.xy, packCorrection(correction));
}
