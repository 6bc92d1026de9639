// The light that comes back along a ray which has hit something.

import package::gpu::maths::{largest, pi};
import package::occlusion::options::{AMBIENT_BOUNCE, MULTI_BOUNCE};
import package::tracer::hitPoint::hitPointOf;
import package::tracer::lights::sampleLights;
import package::tracer::materials::colorsAt;
import package::tracer::sampling::{cosineDirection, hash, unitSquare};
import package::tracer::traversal::{ANY, Hit, MISS, NEAREST, SHADOW, castRay};

// The sky's mean radiance, in rgb.
@group(0) @binding(54) var<storage> sky: vec4f;

// With `multiBounce`, a path goes on by its albedo, but by no more than this chance, so it has 2.5 hits at most on
// average. What the last hit cuts off is 0.4% at an albedo of 0.5, and 17% in a closed room of 0.8.
const MOST_SURVIVAL = 0.6;
const MOST_HITS = 8;

// `reach` is the length of the path's further rays, and `roulette` from 0 to 1 decides where it ends.
fn radianceFrom(firstHit: Hit, firstOrigin: vec3f, firstDirection: vec3f, reach: f32, seed: vec2u, roulette: f32) -> vec3f {
  var hit = firstHit;
  var origin = firstOrigin;
  var direction = firstDirection;
  var random = seed;
  var radiance = vec3f(0.0);
  var throughput = vec3f(1.0);
  var chance = 1.0;
  for (var hits = 1; ; hits++) {
    let point = hitPointOf(hit, origin, direction);
    let colors = colorsAt(hit.instance, hit.triangle, hit.barycentric);
    radiance += throughput * colors.emission;
    throughput *= colors.diffuse;
    origin = point.position;
    random = hash(random);
    let light = sampleLights(origin, point.normal, unitSquare(random).x);
    let lit = throughput * light.irradiance / pi;
    if (largest(lit) > 0.0 && (light.distance <= 0.0 || castRay(origin, light.direction, light.distance, SHADOW).triangle == MISS)) {
      radiance += lit;
    }

    // The next ray finds both the sky's light and the next bounce.
    let survival = min(largest(colors.diffuse), MOST_SURVIVAL);
    let goesOn = MULTI_BOUNCE && hits < MOST_HITS && roulette < chance * survival;
    if (!(goesOn || (AMBIENT_BOUNCE && largest(throughput * sky.rgb) > 0.0))) {
      break;
    }
    random = hash(random);
    direction = cosineDirection(point.normal, unitSquare(random));
    hit = castRay(origin, direction, reach, select(ANY, NEAREST, goesOn));
    if (AMBIENT_BOUNCE && hit.triangle == MISS) {
      radiance += throughput * sky.rgb;
    }
    if (!goesOn || hit.triangle == MISS) {
      break;
    }
    chance *= survival;
    throughput /= survival;
  }
  return radiance;
}
