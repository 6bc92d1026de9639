// Colour bleeding for the methods that take point samples: each is a small lit patch (Ritschel et al. 2009).

import package::occlusion::maths::{PI, TINY};
import package::occlusion::packing::halfAsDirection;
import package::occlusion::prepare::feedback::MULTI_BOUNCE;
import package::occlusion::tap::{Receiver, Tap, offsetOf, rayOf};

// In radii; keeps 1 / d^2 finite.
const NEAREST_PATCH = 0.1;
// A patch seen edge-on is larger than it looks; this least cosine bounds the noise.
const MOST_EDGE_ON = 0.25;

// The light that arrives, and the share of the hemisphere that the patch fills.
// `area` is what the sample stands for across the view ray, in square radii.
fn patchLight(receiver: Receiver, tap: Tap, light: vec4f, area: f32) -> vec4f {
  let offset = offsetOf(receiver, tap);
  let distanceSquared = dot(offset, offset);
  let direction = offset * inverseSqrt(max(distanceSquared, TINY));
  let normal = normalize(halfAsDirection(light.a));
  let cosines = max(dot(direction, receiver.normal), 0.0) * max(-dot(direction, normal), 0.0);
  let trueArea = area / max(abs(dot(normal, rayOf(receiver, tap))), MOST_EDGE_ON);
  let formFactor = step(distanceSquared, 1.0) * trueArea * cosines / (PI * max(distanceSquared, NEAREST_PATCH * NEAREST_PATCH));
  return vec4f(light.rgb, 1.0) * formFactor;
}

// Light that is fed back must never gain, so the patches may then fill the hemisphere at most once.
fn lightOfPatches(sum: vec4f) -> vec3f {
  return sum.rgb / select(1.0, max(sum.a, 1.0), MULTI_BOUNCE);
}
