// One slice of the reference: cosine-weighted rays from each pixel, added to its running sums.

import package::gpu::maths::pi;
import package::reference::directions::{scramble, sobol};
import package::renderer::albedoGain::withAlbedoGain;
import package::tracer::hitPoint::hitPointOf;
import package::tracer::lights::{Light, incidenceOf};
import package::tracer::materials::colorsAt;
import package::tracer::sampling::{cosineDirection, hash, unitSquare};
import package::tracer::traversal::{ANY, Hit, MISS, NEAREST, castRay};

struct Job {
  towardsSun: vec3f,
  reach: f32,
  sunIrradiance: vec3f,
  lightCount: u32,
  firstTile: u32,
  firstRay: u32,
  rayCount: u32,
  totalRays: u32,
  castersEnd: f32, // Along `towardsSun`, from the origin. A sky dome lies beyond it.
  ambientStrength: f32, // Of `environment`; 0 where ambient light does not bounce.
  albedoGain: f32,
}

@group(1) @binding(0) var<uniform> job: Job;
@group(1) @binding(1) var<storage> lights: array<Light>;
// rgb: radiance; a: rays that hit nothing within the reach.
@group(1) @binding(2) var<storage, read_write> sums: array<vec4f>;
@group(1) @binding(3) var origins: texture_2d<f32>;
@group(1) @binding(4) var normals: texture_2d<f32>;
@group(1) @binding(5) var visibility: texture_storage_2d<rgba16float, write>;
@group(1) @binding(6) var bounce: texture_storage_2d<rgba16float, write>;
// xyz: the normal of the pixel's own triangle; w: rays so far that left above it.
@group(1) @binding(7) var<storage, read_write> planes: array<vec4f>;
// Its last level is the cosine-weighted mean of the ambient light around each direction.
@group(1) @binding(8) var environment: texture_cube<f32>;
@group(1) @binding(9) var environmentSampler: sampler;

// Work is handed out in square tiles of pixels, each one workgroup of 2×2 blocks.
const tileSide = 8;
const tilePixels = tileSide * tileSide;
const blocksAcross = tileSide / 2;
// Two primes: at least one of them does not divide the number of tiles.
const tileStride = 1021u;
const otherTileStride = 1019u;
const largestHalf = 65504.0;
// How far below an origin its own triangle is looked for. It lies about two clearances down, or more along a tilted normal.
const probeClearances = 64.0;

// A G-buffer has only the smoothed normal, so the triangle under a pixel is found by a short ray.
fn planeUnder(origin: vec4f, normal: vec3f) -> vec3f {
  let hit = castRay(origin.xyz, -normal, probeClearances * origin.w, NEAREST);
  if (hit.triangle == MISS) {
    return normal;
  }
  return hitPointOf(hit, origin.xyz, -normal).normal;
}

// Ambient light scaled by the point's own visibility, of which one ray is an estimate without bias.
fn ambientIrradiance(start: vec3f, normal: vec3f, randomBits: vec2u) -> vec3f {
  if (job.ambientStrength == 0 || castRay(start, cosineDirection(normal, unitSquare(randomBits)), job.reach, ANY).triangle != MISS) {
    return vec3f(0);
  }
  let lastLevel = f32(textureNumLevels(environment) - 1);
  return pi * job.ambientStrength * textureSampleLevel(environment, environmentSampler, normal, lastLevel).rgb;
}

// Diffuse light and emission leaving the side that was hit.
fn radianceAt(hit: Hit, origin: vec3f, direction: vec3f, randomBits: vec2u) -> vec3f {
  let point = hitPointOf(hit, origin, direction);
  let start = point.position;
  let normal = point.normal;
  var irradiance = job.sunIrradiance * max(0, dot(normal, job.towardsSun));
  let toLastCaster = job.castersEnd - dot(start, job.towardsSun);
  if (any(irradiance > vec3f(0)) && castRay(start, job.towardsSun, toLastCaster, ANY).triangle != MISS) {
    irradiance = vec3f(0);
  }
  irradiance += ambientIrradiance(start, normal, randomBits);
  for (var light = 0u; light < job.lightCount; light++) {
    irradiance += incidenceOf(lights[light], start, normal).irradiance;
  }
  let colors = colorsAt(hit.instance, hit.triangle, hit.barycentric);
  return withAlbedoGain(colors.diffuse, job.albedoGain) * irradiance / pi + colors.emission;
}

// A prime stride scatters a slice's tiles over the picture, so that one slice's time predicts the next one's.
fn tileCorner(index: u32, size: vec2u) -> vec2u {
  let grid = (size + tileSide - 1) / tileSide;
  let count = grid.x * grid.y;
  let tile = index * select(tileStride, otherTileStride, count % tileStride == 0) % count;
  return vec2u(tile % grid.x, tile / grid.x) * tileSide;
}

// One dimension, since lavapipe pads a narrow workgroup with threads that never leave `castRay`.
@compute @workgroup_size(tilePixels)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let size = textureDimensions(origins);
  let blockAt = vec2u(thread / 4 % blocksAcross, thread / 4 / blocksAcross);
  let pixel = tileCorner(job.firstTile + group.x, size) + 2 * blockAt + vec2u(thread & 1, (thread >> 1) & 1);
  if (any(pixel >= size)) {
    return;
  }
  let origin = textureLoad(origins, pixel, 0);
  if (origin.w == 0) {
    return;
  }
  let normal = normalize(textureLoad(normals, pixel, 0).xyz);
  let flips = scramble(pixel, job.totalRays);
  let index = pixel.y * size.x + pixel.x;
  let end = job.firstRay + job.rayCount;
  var sum = sums[index];
  var plane = planes[index];
  if (job.firstRay == 0) {
    sum = vec4f(0);
    plane = vec4f(planeUnder(origin, normal), 0);
  }
  for (var ray = job.firstRay; ray < end; ray++) {
    let direction = cosineDirection(normal, unitSquare(sobol(ray) ^ flips));
    // Around a tilted normal, some rays start into the surface, which does not shade or light itself.
    if (dot(direction, plane.xyz) <= 0) {
      continue;
    }
    plane.w += 1;
    let hit = castRay(origin.xyz, direction, job.reach, NEAREST);
    sum.a += f32(hit.triangle == MISS);
    if (hit.triangle != MISS) {
      sum += vec4f(radianceAt(hit, origin.xyz, direction, hash(vec2u(index, ray))), 0);
    }
  }
  sums[index] = sum;
  planes[index] = plane;
  let mean = select(vec4f(0, 0, 0, 1), sum / max(plane.w, 1), plane.w > 0);
  textureStore(visibility, pixel, vec4f(mean.aaa, 1));
  textureStore(bounce, pixel, vec4f(min(mean.rgb, vec3f(largestHalf)), 1));
}
