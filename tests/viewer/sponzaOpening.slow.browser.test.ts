import { expect, test } from 'vitest';
import { readTexture } from '../../src/gpu/readBack.ts';
import { createOcclusion } from '../../src/index.ts';
import { createReference } from '../../src/reference/reference.ts';
import { createRenderer } from '../../src/renderer/renderer.ts';
import { defaultLighting } from '../../src/renderer/settings.ts';
import { openingCamera, suggestedRadius } from '../../src/scene/framing.ts';
import { loadModel } from '../../src/scene/load.ts';
import { viewerSettings } from '../../src/viewer/state/resolveRequest.ts';
import { testDevice } from '../support/device.ts';
import { skipWithoutShared } from '../support/shared.ts';

const device = await testDevice();
const [width, height] = [192, 108];
const floorByRedDrape = { x: 120, y: 81, columns: 15, rows: 9 };
const sunlitRedDrape = { x: 142, y: 58, columns: 3, rows: 6 };
const shadedGreenDrape = { x: 136, y: 35, columns: 14, rows: 35 };
const shadedView = { eye: [1.5, 1.5, 0.9], target: [-1.5, 0.9, -1.8], fovY: 60 };

function meanColour(pixels, { x, y, columns, rows } = floorByRedDrape) {
  const sums = [0, 0, 0];
  for (let row = y; row < y + rows; row++)
    for (let column = x; column < x + columns; column++)
      for (const channel of sums.keys()) sums[channel] += pixels[4 * (row * width + column) + channel];
  return sums.map((sum) => sum / (columns * rows));
}

const redness = (pixels, area) => meanColour(pixels, area)[0] / meanColour(pixels, area)[1];
const distance = (a, b) => Math.sqrt(a.reduce((sum, value, index) => sum + (value - b[index]) ** 2, 0) / a.length);

test("Sponza's drapes keep their colour and bleed it, in the sun and in the shade", async (context) => {
  skipWithoutShared(context);
  const scene = await loadModel({ url: new URL('/shared/scenes/sponza/sponza.glb', location.href).href });
  const [pose, lighting] = [scene.pose(), defaultLighting(scene)];
  const settings = { ...viewerSettings, radius: suggestedRadius(scene), blurKernel: 'direct' };
  const renderer = await createRenderer(device, 'rgba8unorm');
  await renderer.setScene(scene);
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
  const target = device.createTexture({ size: [width, height], format: 'rgba8unorm', usage });
  const [on, off] = await Promise.all([true, false].map((bleed) => createOcclusion(device, { ...settings, bleed })));
  const tracer = await createReference(device, scene, pose);
  async function draw(camera, effect, { cut = true, reference } = {}) {
    const encoder = device.createCommandEncoder();
    const panes = [{ effect, view: 'final' }];
    const frame = renderer.encodeFrame(encoder, { target, pose, seconds: 0, camera, lighting, panes, cut, reference });
    device.queue.submit([encoder.finish()]);
    return { frame, pixels: await readTexture(device, target) };
  }
  async function compare(camera, rays) {
    const { pixels: without } = await draw(camera, off);
    await draw(camera, on);
    const { frame, pixels } = await draw(camera, on, { cut: false });
    tracer.setView({ ...frame, ...settings, rays });
    while (tracer.progress < 1) await tracer.step();
    return { without, pixels, bounce: await readTexture(device, frame.outputs[0].bounce) };
  }

  const opening = await compare(openingCamera(scene), 16);
  expect(redness(opening.pixels) / redness(opening.without)).toBeGreaterThan(1.2);
  expect(redness(opening.pixels, sunlitRedDrape)).toBeGreaterThan(3);
  const [traced] = meanColour((await tracer.readTruth()).bounce);
  expect(Math.abs(meanColour(opening.bounce)[0] / traced - 1)).toBeLessThan(0.25);

  const { without, pixels } = await compare(shadedView, 8);
  // `bleed` also hides the sky further out, so the bounce's own gain shows against a strength of 0.
  const { pixels: unlit } = await draw(shadedView, await createOcclusion(device, { ...settings, bleedStrength: 0 }));
  const [greenOn, greenOff] = [pixels, unlit].map((picture) => meanColour(picture, shadedGreenDrape)[1]);
  expect(greenOn / greenOff).toBeGreaterThan(1.1);
  expect(distance((await draw(shadedView, on, { cut: false })).pixels, pixels), 'the third frame').toBe(0);
  const { pixels: truth } = await draw(shadedView, 'reference', { reference: tracer.outputs });
  expect(distance(pixels, truth)).toBeLessThan(0.95 * distance(without, truth));
});
