// Colour bleeding for the methods that take point samples: each is a small lit patch (Ritschel et al. 2009).

// In radii; keeps 1 / d^2 finite.
const NEAREST_PATCH = 0.1;

var<private> gatheredFormFactor: f32;

// `area` is what the sample stands for across the view ray, in square radii.
fn gatherPatch(receiver: Receiver, tap: Tap, light: vec2u, area: f32) {
  let distanceSquared = dot(tap.offset, tap.offset);
  let direction = tap.offset * inverseSqrt(max(distanceSquared, 1e-12));
  let normal = senderNormal(light);
  let cosines = max(dot(direction, receiver.normal), 0.0) * max(-dot(direction, normal), 0.0);
  // A patch seen edge-on is larger than it looks; the limit bounds the noise.
  let trueArea = area / max(abs(dot(normal, tap.ray)), 0.25);
  let formFactor = step(distanceSquared, 1.0) * trueArea * cosines / (PI * max(distanceSquared, NEAREST_PATCH * NEAREST_PATCH));
  gatheredLight += unpackRadiance(light.x) * formFactor;
  gatheredFormFactor += formFactor;
}

// Light that is fed back must never gain, so the patches may fill the hemisphere at most once.
fn limitGatheredLight() {
  if (MULTI_BOUNCE) {
    gatheredLight /= max(gatheredFormFactor, 1.0);
  }
}
