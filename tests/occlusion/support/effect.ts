import { expect } from 'vitest';
import { readTexture } from '../../../src/gpu/readBack.ts';
import { createOcclusion } from '../../../src/index.ts';
import { settingsTable } from '../../../src/occlusion/settings.ts';
import convertSource from './convert.wgsl?raw';
import depthSamplesSource from './depthSamples.wgsl?raw';
import { least, mean, most } from '../../support/numbers.ts';

export const methods = settingsTable.method.choices;
/** The default method and the presets'. */
export const mainMethods = ['alchemy', 'horizon'];
export const everyVariant = methods.flatMap((method) => ['full', 'half'].map((resolution) => ({ method, resolution })));
/** For what all methods share. Each variant is a second or more of compiling. */
export const twoVariants = [
  { method: 'alchemy', resolution: 'full' },
  { method: 'horizon', resolution: 'half' },
];

export function upload(device, { width, height }, values) {
  const format = values.length === width * height ? 'r32float' : 'rgba32float';
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({ size: [width, height], format, usage });
  device.queue.writeTexture({ texture }, values, { bytesPerRow: values.byteLength / height }, [width, height]);
  return texture;
}

export function inputsOf(device, staged) {
  const [depth, normal, radiance] = ['depth', 'normal', 'radiance'].map((name) => upload(device, staged, staged[name]));
  return { depth, normal, radiance, projection: staged.projection, view: staged.view };
}

/** The same values in another format, written by a render pass. Four channels of depth become its four samples. */
export function convert(device, source, format, sampleCount = 1) {
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.RENDER_ATTACHMENT;
  const texture = device.createTexture({ size: [source.width, source.height], format, sampleCount, usage });
  const isDepth = format.startsWith('depth');
  const perSample = isDepth && source.format === 'rgba32float';
  const module = device.createShaderModule({ code: convertSource + (perSample ? depthSamplesSource : '') });
  const entryPoint = perSample ? 'depthSamples' : isDepth ? 'depth' : 'color';
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, entryPoint, targets: isDepth ? [] : [{ format }] },
    depthStencil: isDepth ? { format, depthWriteEnabled: true, depthCompare: 'always' } : undefined,
    multisample: { count: sampleCount },
  });
  const view = texture.createView();
  const stencil = format.includes('stencil') && { stencilLoadOp: 'clear', stencilStoreOp: 'store' };
  const depthStencilAttachment = { view, depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'store', ...stencil };
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass(
    isDepth
      ? { colorAttachments: [], depthStencilAttachment }
      : { colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] },
  );
  const entries = [{ binding: 0, resource: source.createView() }];
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.draw(3);
  pass.end();
  device.queue.submit([encoder.finish()]);
  return texture;
}

export function submitFrame(device, occlusion, inputs) {
  const encoder = device.createCommandEncoder();
  const outputs = occlusion.encode(encoder, inputs);
  device.queue.submit([encoder.finish()]);
  return outputs;
}

/** One number a pixel in each array. */
export async function readPicture(device, { visibility, bounce, bentNormal }) {
  const channels = async (texture) => {
    const texels = texture && (await readTexture(device, texture));
    return [0, 1, 2].map((channel) => texels?.filter((_, index) => index % 4 === channel));
  };
  const [red, green, blue] = await channels(bounce);
  return { visibility: (await channels(visibility))[0], red, green, blue, bent: await channels(bentNormal) };
}

export const drawFrame = (device, occlusion, inputs) => readPicture(device, submitFrame(device, occlusion, inputs));

/** The picture after `frames` still frames of a new effect, with a radius of 1 unless `settings` has one. */
export async function draw(device, settings, inputs, frames = 1) {
  const occlusion = await createOcclusion(device, { radius: 1, blurKernel: 'auto', ...settings });
  for (let frame = 1; frame < frames; frame++) submitFrame(device, occlusion, inputs);
  const picture = await drawFrame(device, occlusion, inputs);
  occlusion.destroy();
  return picture;
}

export { least, mean, most };
export const rmsGap = (a, b) => Math.sqrt(mean(a.map((value, index) => (value - b[index]) ** 2)));
export const largestGap = (a, b) => most(a.map((value, index) => Math.abs(value - b[index])));

export function at(values, points) {
  expect(points.length).toBeGreaterThan(0);
  return points.map(({ index }) => values[index]);
}

/** Rounding can tip a single sample, so pictures are compared by RMS. */
export function expectSamePicture(actual, expected, tolerance = 0.004) {
  expect(rmsGap(actual.visibility, expected.visibility)).toBeLessThan(tolerance);
  if (expected.red) expect(rmsGap(actual.red, expected.red)).toBeLessThan(tolerance);
}

/** The cosine-weighted share of rays that reach an upright wall this many radii away. */
export const wallShare = (distance) =>
  distance < 1 ? (Math.acos(distance) - distance * Math.sqrt(1 - distance ** 2)) / Math.PI : 0;
