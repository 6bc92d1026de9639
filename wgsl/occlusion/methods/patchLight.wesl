// Colour bleeding for the methods that take point samples: each is a small lit patch (Ritschel et al. 2009).

import package::gpu::maths::{pi, tiny, unitOr};
import package::occlusion::frame::rayAt;
import package::occlusion::methods::emitter::emitterAt;
import package::occlusion::tap::{Receiver, Tap};

// In radii; keeps 1 / d^2 finite.
const NEAREST_PATCH = 0.1;
// A patch that the camera sees at a slant is larger than it looks, by at most this. The limit bounds the noise.
const MOST_SLANT = 4.0;

// A patch's true area over the area that the camera sees.
fn slantOf(normal: vec3f, tap: Tap) -> f32 {
  return 1.0 / max(abs(dot(normal, rayAt(tap.cell))), 1.0 / MOST_SLANT);
}

// The light that arrives, and the share of the hemisphere that the patch fills.
// `area` is what the sample stands for across the view ray, in square radii.
fn patchLight(receiver: Receiver, tap: Tap, area: f32) -> vec4f {
  let emitter = emitterAt(tap);
  let distanceSquared = dot(tap.offset, tap.offset);
  let direction = unitOr(tap.offset, vec3f(0.0));
  let cosines = max(dot(direction, receiver.normal), 0.0) * max(-dot(direction, emitter.normal), 0.0);
  let formFactor = area * slantOf(emitter.normal, tap) * cosines / (pi * max(distanceSquared, NEAREST_PATCH * NEAREST_PATCH));
  return vec4f(emitter.radiance, 1.0) * (step(distanceSquared, 1.0) * formFactor);
}

// A direction gives the sky's light or a surface's, never both. So the patches fill at most the share of the hemisphere
// that is `blocked`, and light that is fed back never gains.
fn lightOfPatches(sum: vec4f, blocked: f32) -> vec3f {
  return sum.rgb * min(saturate(blocked) / (sum.a + tiny), 1.0);
}
