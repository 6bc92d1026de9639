// What one frame's rays found for a cell, in half floats.

import package::gpu::maths::brightest;

struct Samples {
  mean: vec4f, // bounce light, and visibility
  count: f32, // the share of its rays that count
  brightness: f32, // the root mean square of their luminance
}

fn packSamples(samples: Samples) -> vec4u {
  let mean = vec4f(min(samples.mean.rgb, brightest), samples.mean.a);
  return vec4u(pack2x16float(mean.xy), pack2x16float(mean.zw), bitcast<u32>(samples.count), bitcast<u32>(samples.brightness));
}

fn unpackSamples(packed: vec4u) -> Samples {
  return Samples(vec4f(unpack2x16float(packed.x), unpack2x16float(packed.y)), bitcast<f32>(packed.z), bitcast<f32>(packed.w));
}

@group(0) @binding(55) var samplesIn: texture_2d<u32>;

fn samplesOf(cell: vec2u) -> Samples {
  return unpackSamples(textureLoad(samplesIn, cell, 0));
}
