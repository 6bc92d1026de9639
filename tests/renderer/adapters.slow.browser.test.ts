/** Both sides of each choice that follows the adapter. One real device is given a graphics card's description. */

import { describe, expect, test, vi } from 'vitest';
import { readTexture } from '../../src/gpu/readBack.ts';
import { writeImage } from '../../src/gpu/writeImage.ts';
import { floorView, quad, sceneOf as tracedScene, trace } from '../reference/scenes.ts';
import { testDevice } from '../support/device.ts';
import { createStage, expectClose, image, placedAt, sceneOf, square, textureUse } from './stage.ts';

const device = await testDevice();
const straight = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' };
const adapters = [
  { kind: 'a graphics card', architecture: 'rdna-2', copies: 1, shadowMap: 4096, anisotropy: [16, 16] },
  { kind: 'a software adapter', architecture: 'swiftshader', copies: 0, shadowMap: 2048, anisotropy: [4, 1] },
];

function describeAs(architecture) {
  const value = { vendor: '', architecture, device: '', description: '', isFallbackAdapter: false };
  Object.defineProperty(device, 'adapterInfo', { value, configurable: true });
}

async function uploadedBytes(pixels) {
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT;
  const texture = device.createTexture({ size: [pixels.width, pixels.height], format: 'rgba8unorm', usage });
  await writeImage(device, texture, await createImageBitmap(pixels, straight));
  return Array.from(await readTexture(device, texture), (value) => Math.round(value * 255));
}

async function callsDuring(owner, method, action) {
  const spy = vi.spyOn(owner, method);
  try {
    await action();
    return spy.mock.calls.map(([first]) => first);
  } finally {
    spy.mockRestore();
  }
}

const pixels = image(3, 2, (x, y) => [40 + 70 * x, 200 - 90 * y, 17, 127 * x]);

describe.for(adapters)('on $kind', ({ architecture, copies, shadowMap, anisotropy }) => {
  test('an image keeps its bytes, under low and zero alpha too', async () => {
    describeAs(architecture);
    const calls = await callsDuring(device.queue, 'copyExternalImageToTexture', async () => {
      expect(await uploadedBytes(pixels)).toEqual([...pixels.data]);
    });
    expect(calls).toHaveLength(copies);
  });

  test('filtered textures and the shadow map give the light that geometry predicts', async () => {
    describeAs(architecture);
    let stage, radiance, sun;
    const textures = await callsDuring(device, 'createTexture', async () => (stage = await createStage(device)));
    expect(textures.find(({ label }) => label === 'shadow map').size).toEqual([shadowMap, shadowMap]);

    const filters = { magFilter: 'linear', minFilter: 'linear', mipmapFilter: 'linear' };
    const use = textureUse({ ...filters, transform: [64, 0, 0, 32, 0, 0] });
    const checks = image(16, 16, (x, y) => [...Array(3).fill(255 * ((x + y) % 2)), 255]);
    const material = { baseColor: [1, 1, 1, 1], baseColorTexture: use, occlusionTexture: use };
    // With the sun 45° to the right, the plate's shadow covers x from -0.7 to -0.3.
    const plate = { matrix: placedAt([0.5, 0, 1], [0.2, 0.2, 1]) };
    const scene = sceneOf([{ material }, plate], { images: [await createImageBitmap(checks)] });
    const samplers = await callsDuring(device, 'createSampler', async () => {
      ({ radiance, sun } = await stage.draw(scene, { lighting: { sunStrength: 1, sunAzimuth: 45 } }));
    });
    expect(samplers.flatMap(({ label, maxAnisotropy }) => (label === 'material' ? maxAnisotropy : []))).toEqual([
      ...new Set(anisotropy),
    ]);
    const lit = (0.5 * sun.irradiance[0] * Math.SQRT1_2) / Math.PI;
    const { at } = await stage.read(radiance);
    expectClose(
      [-0.75, -0.65, -0.35, -0.25].map((x) => at(x)[0]),
      [lit, 0, 0, lit],
      0.01,
    );
    stage.renderer.destroy();
  });

  test('the ray tracer finds that a wall hides half the sky', async () => {
    describeAs(architecture);
    const wall = quad([0, -9000, 0], [0, 18000, 0], [0, 0, 9000]);
    const { visibility } = await trace(device, tracedScene([wall]), floorView(device, { rays: 256, radius: 9000 }));
    expectClose([visibility[0], visibility[40]], [0.5, 0.5], 0.01);
  });
});

test("a software adapter in a browser without VideoFrame falls back to the browser's copy", async () => {
  describeAs('swiftshader');
  vi.stubGlobal('VideoFrame', undefined);
  const calls = await callsDuring(device.queue, 'copyExternalImageToTexture', async () => {
    expect(await uploadedBytes(pixels)).toEqual([...pixels.data]);
  }).finally(() => vi.unstubAllGlobals());
  expect(calls).toHaveLength(1);
});

describe('at the limits of a device', () => {
  /** The device states lower limits than it has, so that small data meets them. */
  async function withLimits(lowered, action) {
    const real = device.limits;
    const value = new Proxy({}, { get: (_, name) => lowered[name] ?? real[name] });
    Object.defineProperty(device, 'limits', { value, configurable: true });
    await action().finally(() => delete device.limits);
  }

  test('a picture larger than one storage buffer is read back whole', () =>
    withLimits({ maxStorageBufferBindingSize: 100 }, async () => {
      const tall = image(3, 5, (x, y) => [x, y, 3 * y + x, 255]);
      expect(await uploadedBytes(tall)).toEqual([...tall.data]);
    }));

  test('a morphed mesh with more vertices than one row of workgroups is deformed to its last vertex', () =>
    withLimits({ maxComputeWorkgroupsPerDimension: 3 }, async () => {
      const positions = new Float32Array(3000);
      positions.set(square().positions, 2988);
      const geometry = square({
        ...{ positions, normals: undefined, uv0: undefined },
        indices: square().indices.map((index) => index + 996),
        morphTargets: [{ positions: positions.map((_, at) => Number(at % 3 === 0)) }],
      });
      const stage = await createStage(device);
      const dispatches = vi.spyOn(GPUComputePassEncoder.prototype, 'dispatchWorkgroups');
      const { at } = await stage.look(sceneOf([{ geometry, morphWeights: Float32Array.of(1) }]), 'depth');
      expect(dispatches.mock.calls[0]).toEqual([3, 3]);
      dispatches.mockRestore();
      expect([at(-0.1, 0.9), at(0.1, 0.9), at(0.1, -0.9)].map(([depth]) => depth > 0)).toEqual([false, true, true]);
      stage.renderer.destroy();
    }));
});
