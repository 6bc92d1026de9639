// Compares with the PNGs in expected/. `npm run test:renew` writes them again.
import { decode, encode } from 'fast-png';
import { beforeAll, describe, expect, test } from 'vitest';
import { commands } from 'vitest/browser';
import { readTexture } from '../../src/gpu/readBack.ts';
import { createOcclusion } from '../../src/index.ts';
import { createRenderer } from '../../src/renderer/renderer.ts';
import { defaultLighting } from '../../src/renderer/settings.ts';
import { builtinScenes } from '../../src/scene/builtin/index.ts';
import { openingCamera, suggestedRadius } from '../../src/scene/framing.ts';
import { testDevice } from '../support/device.ts';
import { comparePictures } from './compare.ts';
import { shots } from './shots.ts';

const [width, height] = [144, 90];
const renewing = Boolean(import.meta.env.VITE_RENEW_PICTURES);
const device = await testDevice();
const renderer = await createRenderer(device, 'rgba8unorm');
const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
const target = device.createTexture({ size: [width, height], format: 'rgba8unorm', usage });

const save = (path, picture) => commands.writeFile(path, btoa(String.fromCharCode(...encode(picture))), 'base64');

async function load(path) {
  const text = await commands.readFile(path, 'base64').catch(() => undefined);
  return text && decode(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)));
}

async function shoot({ radius, ...staging }, { settings, view = 'ao', frames = 1 }) {
  const effect = await createOcclusion(device, { radius, ...settings });
  for (let frame = 0; frame < frames; frame++) {
    const encoder = device.createCommandEncoder();
    renderer.encodeFrame(encoder, { ...staging, target, seconds: 0, cut: frame === 0, panes: [{ effect, view }] });
    device.queue.submit([encoder.finish()]);
  }
  const texels = await readTexture(device, target);
  effect.destroy();
  const channels = view === 'ao' ? 1 : 3;
  const kept = texels.filter((_, index) => index % 4 < channels);
  return { width, height, channels, data: Uint8Array.from(kept, (value) => Math.round(255 * value)) };
}

describe.each(Object.keys(shots))('the %s', (sceneName) => {
  let staging;
  beforeAll(async () => {
    const scene = builtinScenes[sceneName]();
    await renderer.setScene(scene);
    const [camera, lighting, radius] = [openingCamera(scene), defaultLighting(scene), suggestedRadius(scene)];
    staging = { pose: scene.pose(), camera, lighting, radius };
  });

  test.each(Object.keys(shots[sceneName]))('looks as it did: %s', async (shotName) => {
    const name = `${sceneName}-${shotName}`;
    const path = `tests/pictures/expected/${name}.png`;
    const actual = await shoot(staging, shots[sceneName][shotName]);
    const expected = await load(path);
    const { fault, difference } = expected ? comparePictures(actual, expected) : { fault: 'it does not exist' };
    // A picture that still passes is kept, so that a commit shows only those that changed.
    if (fault && renewing) return save(path, actual);
    const evidence = `tests/pictures/failed/${name}`;
    if (fault) await save(`${evidence}.png`, actual);
    if (difference) await save(`${evidence}-difference.png`, difference);
    expect(fault, `${path}: see ${evidence}*.png, and run "npm run test:renew" if that is meant`).toBeUndefined();
  });
});
