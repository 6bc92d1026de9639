// A short toe for contrast, a straight middle in which materials keep their colours, and a long shoulder for sunlight.

import package::gpu::maths::{encodeSrgb, largest, luminance};

// In exposed linear light: where the toe has halved it, the slope of the middle, and where the shoulder begins.
const toe = 0.035;
const gain = 1.15;
const shoulder = 0.5;
// 0 keeps hue and saturation at any brightness; 1 bends each channel alone, which bleaches as film does.
const bleach = 0.12;
// How soon the brightest light of any hue turns white, for each square of exposed light.
const glareRate = 0.003;
// Just under one step of an 8-bit target, so that exact values stay as they are.
const ditherRange = 0.98 / 255;

fn rollOff(light: vec3f) -> vec3f {
  let room = 1 - shoulder;
  let excess = max(light - shoulder, vec3f(0));
  return min(light, vec3f(shoulder)) + room * excess / (excess + room);
}

// Exposed linear light to sRGB-encoded colour.
fn toneMap(exposed: vec3f) -> vec3f {
  let light = gain * exposed * (exposed / (abs(exposed) + toe));
  let peak = max(largest(light), 1e-6);
  let sameHue = light * (rollOff(vec3f(peak)).x / peak);
  let glare = 1 - 1 / (1 + glareRate * peak * peak);
  return encodeSrgb(mix(mix(sameHue, rollOff(light), bleach), vec3f(1), glare * glare));
}

// Adds up to half a step of interleaved gradient noise (Jimenez 2014), and puts luma in alpha for anti-aliasing.
fn dithered(color: vec3f, position: vec2f) -> vec4f {
  let noise = fract(52.9829189 * fract(dot(position, vec2f(0.06711056, 0.00583715))));
  return vec4f(color + (noise - 0.5) * ditherRange, luminance(color));
}
