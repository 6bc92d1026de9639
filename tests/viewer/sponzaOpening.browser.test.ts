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

function meanColour(pixels, { x, y, columns, rows } = floorByRedDrape) {
  const sums = [0, 0, 0];
  for (let row = y; row < y + rows; row++)
    for (let column = x; column < x + columns; column++)
      for (const channel of sums.keys()) sums[channel] += pixels[4 * (row * width + column) + channel];
  return sums.map((sum) => sum / (columns * rows));
}

test("Sponza opens with a drape's red on the floor, about as strong as ray tracing finds it", async (context) => {
  skipWithoutShared(context);
  const scene = await loadModel({ url: new URL('/shared/scenes/sponza/sponza.glb', location.href).href });
  const [pose, radius] = [scene.pose(), suggestedRadius(scene)];
  const renderer = await createRenderer(device, 'rgba8unorm');
  await renderer.setScene(scene);
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
  const target = device.createTexture({ size: [width, height], format: 'rgba8unorm', usage });
  const shot = { target, pose, seconds: 0, camera: openingCamera(scene), lighting: defaultLighting(scene) };
  const effect = await createOcclusion(device, { ...viewerSettings, radius, blurKernel: 'direct' });
  async function draw(shown) {
    const encoder = device.createCommandEncoder();
    const frame = renderer.encodeFrame(encoder, { ...shot, panes: [{ effect: shown, view: 'final' }] });
    device.queue.submit([encoder.finish()]);
    const [red, green] = meanColour(await readTexture(device, target));
    return { frame, redness: red / green };
  }
  const plain = await draw('none');
  const { frame, redness } = await draw(effect);
  expect(redness / plain.redness).toBeGreaterThan(1.2);

  const encoder = device.createCommandEncoder();
  const { depth, normal, radiance, projection } = frame;
  const { bounce } = effect.encode(encoder, { depth, normal, radiance, projection });
  device.queue.submit([encoder.finish()]);
  const reference = await createReference(device, scene, pose);
  reference.setView({ ...frame, radius, bleedRadius: viewerSettings.bleedRadius, rays: 16 });
  while (reference.progress < 1) await reference.step();
  const [ours] = meanColour(await readTexture(device, bounce));
  const [traced] = meanColour((await reference.readTruth()).bounce);
  expect(Math.abs(ours / traced - 1)).toBeLessThan(0.25);
});
