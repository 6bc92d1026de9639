// Cosine-weighted rays from every `stride`-th cell. The same constants and surfaces give the same rays again.

import package::gpu::maths::{allFinite, brightest, goldenStep, luminance};
import package::occlusion::options::BLEED;
import package::traced::cells::{WHOLE_SCENE, isBeyondGrid, isShadedCell, pixelOf, rays, stride, surfaceOf};
import package::traced::directions::{rankOf, samplePoint};
import package::traced::paths::radianceFrom;
import package::traced::rayStart::{OWN_BACK, OWN_FRONT, Start, classify, startOf, uncovered};
import package::traced::samples::{Samples, packSamples};
import package::tracer::lights::ENDLESS;
import package::tracer::sampling::{cosineDirection, hash, unitSquare};
import package::tracer::traversal::{ANY, Hit, MISS, NEAREST, castRay};

@group(0) @binding(56) var samplesOut: texture_storage_2d<rgba32uint, write>;

// Cells this far apart send their rays into the same sixteenth of the hemisphere. A workgroup takes 8×8 such cells,
// whose rays then walk much the same nodes. The z of its id says which of a block's cells they are.
const BLOCK_SIDE = 4u;
const GROUP_SIDE = 8u;
const GROUP_THREADS = GROUP_SIDE * GROUP_SIDE;

// The light along one ray, and whether it is open.
fn traceSample(cell: vec2u, given: Start, sample: u32) -> Samples {
  var start = given;
  let reach = select(start.radius * rays.reach, ENDLESS, WHOLE_SCENE);
  let seed = hash(vec2u(rays.seed, 0u));
  let direction = cosineDirection(start.normal, samplePoint(cell, sample, seed.x));
  var hit: Hit;
  var found: u32;
  var isRetry = false;
  loop {
    hit = castRay(start.origin, direction, reach, select(ANY, NEAREST, BLEED));
    found = classify(start, direction, hit);
    let covered = start.origin;
    if (found == OWN_BACK && !isRetry) {
      start.origin = uncovered(start);
    }
    if (isRetry || all(start.origin == covered)) {
      break;
    }
    isRetry = true;
  }
  var radiance = vec3f(0.0);
  if (BLEED && hit.triangle != MISS && found != OWN_FRONT) {
    let random = hash(vec2u(seed.y, sample));
    // A workgroup shares it, so that its paths end together.
    let roulette = fract(unitSquare(random).x + f32(rankOf(cell % BLOCK_SIDE)) * goldenStep);
    radiance = radianceFrom(hit, start.origin, direction, reach, cell ^ random, roulette);
    radiance = select(vec3f(0.0), min(radiance, brightest), allFinite(radiance));
  }
  return Samples(vec4f(radiance, f32(hit.triangle == MISS)), f32(found != OWN_FRONT), luminance(radiance));
}

fn traceCell(cell: vec2u, start: Start) -> Samples {
  var sums = Samples();
  var done = 0u;
  loop {
    let one = traceSample(cell, start, rays.firstSample + done);
    sums = Samples(sums.mean + one.mean, sums.count + one.count, sums.brightness + one.brightness * one.brightness);
    done++;
    if (done >= rays.raysPerCell) {
      break;
    }
  }
  let scale = 1.0 / max(sums.count, 1.0);
  return Samples(sums.mean * scale, sums.count / f32(rays.raysPerCell), sqrt(sums.brightness * scale));
}

// One dimension, since lavapipe pads a narrow workgroup with threads that never leave `castRay`.
@compute @workgroup_size(GROUP_THREADS)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  // In quads of 2×2, which are a wave on a software adapter.
  let inGroup = 2u * vec2u(thread / 4u % 4u, thread / 16u) + vec2u(thread & 1u, (thread >> 1u) & 1u);
  let texel = (group.xy * GROUP_SIDE + inGroup) * BLOCK_SIDE + vec2u(group.z % BLOCK_SIDE, group.z / BLOCK_SIDE);
  let cell = texel * stride.cells;
  if (isBeyondGrid(cell)) {
    return;
  }
  let surface = surfaceOf(cell);
  var samples = Samples();
  if (isShadedCell(surface)) {
    samples = traceCell(cell, startOf(pixelOf(cell), surface));
  }
  textureStore(samplesOut, texel, packSamples(samples));
}
