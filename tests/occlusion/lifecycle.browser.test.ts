import { describe, expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import * as library from '../../src/index.ts';
import { creationsDuring, testDevice, trackLiveResources } from '../support/device.ts';
import {
  draw,
  drawFrame,
  twoVariants,
  expectSamePicture,
  inputsOf,
  readPicture,
  submitFrame,
} from './support/effect.ts';
import { room, stage } from './support/stage.ts';

const { createOcclusion, createPassTimer, presets } = library;
const device = await testDevice({ features: ['timestamp-query'] });
const inputs = inputsOf(device, stage(room));
const texture = (size, format = 'r32float', usage = GPUTextureUsage.TEXTURE_BINDING) =>
  device.createTexture({ size, format, usage });
const live = trackLiveResources(device);

test('the entry exports only what is promised', () => {
  expect(Object.keys(library).sort()).toEqual(['createOcclusion', 'createPassTimer', 'presets']);
});

describe.each(twoVariants)('$method at $resolution resolution', (variant) => {
  const settings = { ...variant, radius: 1, bleed: true, blurKernel: 'auto' };

  test('a steady frame creates nothing, with double-buffered inputs and history too', async () => {
    const occlusion = await createOcclusion(device, { ...settings, temporal: true });
    const sets = [inputs, inputsOf(device, stage(room))];
    const frames = () => [0, 1, 0, 1].forEach((set) => submitFrame(device, occlusion, sets[set]));
    frames();
    expect(await creationsDuring(device, frames)).toEqual([]);
    occlusion.destroy();
  });

  test('overlapping configure calls settle on the last, and frames meanwhile keep the old settings', async () => {
    const occlusion = await createOcclusion(device, settings);
    const first = occlusion.configure({ samples: 5, radius: 0.7 });
    const last = occlusion.configure({ samples: 16, bleedStrength: 2 });
    const meanwhile = submitFrame(device, occlusion, inputs);
    expect(occlusion.settings.radius).toBe(1);
    expectSamePicture(await readPicture(device, meanwhile), await draw(device, settings, inputs), 1e-6);
    await Promise.all([first, last]);
    const wanted = await draw(device, { ...settings, radius: 0.7, bleedStrength: 2 }, inputs);
    expectSamePicture(await drawFrame(device, occlusion, inputs), wanted, 1e-6);
    occlusion.destroy();
  });
});

test.each(['full', 'half'])(
  'a thousand resizes at %s resolution leak nothing, and destroy frees everything',
  async (resolution) => {
    const depths = Array.from({ length: 10 }, (_, index) => texture([3 + index, 2]));
    const before = live.size;
    const occlusion = await createOcclusion(device, { resolution, bleed: true, blurKernel: 'auto' });
    const held = [];
    for (let frame = 0; frame < 1000; frame++) {
      const depth = depths[frame % 10];
      const encoder = device.createCommandEncoder();
      occlusion.encode(encoder, { depth, radiance: depth, projection: inputs.projection });
      if (frame % 100 === 99) held.push([live.size, occlusion.memoryBytes].join());
    }
    expect(new Set(held).size).toBe(1);
    occlusion.destroy();
    expect([live.size, occlusion.memoryBytes]).toEqual([before, 0]);
  },
);

test('encoders of different sizes can be submitted together', async () => {
  const occlusion = await createOcclusion(device, { radius: 1, blurKernel: 'auto' });
  const frames = [inputs, inputsOf(device, stage(room, { width: 50, eye: [-1, 1, 3] }))];
  const encoders = frames.map(() => device.createCommandEncoder());
  const outputs = frames.map((frame, index) => occlusion.encode(encoders[index], frame));
  device.queue.submit(encoders.map((encoder) => encoder.finish()));
  for (const index of [0, 1])
    expectSamePicture(await readPicture(device, outputs[index]), await draw(device, {}, frames[index]), 1e-6);
});

test('balanced holds at most 16 bytes a pixel, and says so truly', async () => {
  const occlusion = await createOcclusion(device, presets.balanced);
  const depth = texture([640, 360]);
  const before = new Set(live);
  submitFrame(device, occlusion, { depth, projection: inputs.projection });
  const texelBytes = { rgba8unorm: 4, r32float: 4, rgba16float: 8, rgba32uint: 16 };
  const texelsOf = ({ width, height, mipLevelCount }) =>
    Array.from({ length: mipLevelCount }, (_, level) => (width >> level) * (height >> level)).reduce((a, b) => a + b);
  const sizeOf = (resource) => resource.size ?? texelsOf(resource) * texelBytes[resource.format];
  const bytes = [...live]
    .filter((resource) => !before.has(resource))
    .reduce((sum, resource) => sum + sizeOf(resource), 0);
  expect(occlusion.memoryBytes).toBe(bytes);
  expect(bytes / (640 * 360)).toBeLessThanOrEqual(16);
});

test("a change of method brings that method's defaults, and keeps what was chosen", async () => {
  const occlusion = await createOcclusion(device, { samples: 8 });
  await occlusion.configure({ method: 'hemisphere' });
  expect(occlusion.settings).toEqual((await createOcclusion(device, { samples: 8, method: 'hemisphere' })).settings);
});

test('a new radius or seed creates nothing', async () => {
  const occlusion = await createOcclusion(device, { blurKernel: 'auto' });
  submitFrame(device, occlusion, inputs);
  const change = async () => {
    await occlusion.configure({ radius: 0.3, seed: 7 });
    submitFrame(device, occlusion, inputs);
  };
  expect(await creationsDuring(device, change)).toEqual([]);
});

test('a caller can time each pass', async () => {
  const timer = createPassTimer(device);
  const occlusion = await createOcclusion(device, { resolution: 'half', temporal: true, blurKernel: 'auto' });
  const encoder = device.createCommandEncoder();
  occlusion.encode(encoder, { ...inputs, timer });
  timer.resolve(encoder);
  device.queue.submit([encoder.finish()]);
  expect(Object.keys((await timer.read()).passes)).toEqual([
    'prepare',
    'pyramid',
    'estimate',
    'blur x',
    'blur y',
    'temporal',
    'upsample',
    'refine',
  ]);
});

describe('misuse says what to change', () => {
  test.each([
    [{}, { depth: undefined }, /needs `depth`/],
    [{}, { depth: texture([96, 64], 'depth32float', GPUTextureUsage.RENDER_ATTACHMENT) }, /`depth`.*TEXTURE_BINDING/],
    [{}, { depth: texture([96, 64], 'rgba8unorm') }, /rgba8unorm.*depth format or r32float/],
    [{}, { depth: texture([96, 64, 2]) }, /one layer/],
    [{}, { depth: inputs.depth.createView() }, /GPUTexture, not a view/],
    [{}, { normal: texture([48, 64], 'rgba16float') }, /`normal` is 48×64 but `depth` is 96×64/],
    [{}, { normal: texture([96, 64], 'rgba8uint') }, /`normal` is rgba8uint/],
    [{}, { mask: texture([96, 64], 'r8uint') }, /`mask` is r8uint/],
    [{}, { projection: new Array(16).fill(0) }, /`projection` is singular/],
    [{}, { projection: mat4d.perspective(1, 1, 0, 10) }, /`projection` is singular/],
    [{}, { projection: [1, 2, 3] }, /16 finite numbers/],
    [{}, { projection: mat4d.multiply(inputs.projection, inputs.view) }, /without the view matrix/],
    [{}, { view: new Array(16).fill(0) }, /`view` is singular/],
    [{}, { viewport: { x: 90, y: 0, width: 10, height: 10 } }, /`viewport`.*96×64/],
    [{ bleed: true }, { radiance: undefined }, /bleed setting needs `radiance`/],
    [{ temporal: true }, { view: undefined }, /temporal setting needs `view`/],
    [{ normalSpace: 'world' }, { view: undefined }, /normalSpace setting needs `view`/],
    [{ secondLayer: true }, {}, /needs `secondLayer.depth`/],
    [{ bleed: true, multiBounce: true }, {}, /needs `albedo`/],
    [{ guardBand: 32 }, {}, /guardBand of 32 leaves nothing/],
    [{ depthEncoding: 'log' }, { projection: mat4d.perspective(1, 1, 1, Infinity) }, /Set logDepthFar/],
  ])('input %#: %o', async (settings, changes, message) => {
    const occlusion = await createOcclusion(device, settings);
    expect(() => submitFrame(device, occlusion, { ...inputs, ...changes })).toThrow(message);
  });

  test.each([
    [{ sampels: 8 }, /Unknown setting "sampels".*samples/],
    [{ samples: 129 }, /"samples" must be a whole number from 1 to 128, not 129/],
    [{ samples: 8.5 }, /whole number/],
    [{ radius: NaN }, /"radius" must be a number/],
    [{ method: 'gtao' }, /one of sphere, hemisphere, alchemy, horizon, not "gtao"/],
    [{ bleed: 1 }, /true or false/],
  ])('setting %o', async (settings, message) => {
    await expect(createOcclusion(device, settings)).rejects.toThrow(message);
    const occlusion = await createOcclusion(device);
    await expect(occlusion.configure(settings)).rejects.toThrow(message);
    await occlusion.configure({ samples: 16 });
    expect(occlusion.settings).toEqual((await createOcclusion(device)).settings);
  });

  test('use after destroy', async () => {
    const occlusion = await createOcclusion(device);
    occlusion.destroy();
    expect(() => submitFrame(device, occlusion, inputs)).toThrow(/destroyed/);
    await expect(occlusion.configure({})).rejects.toThrow(/destroyed/);
  });
});
