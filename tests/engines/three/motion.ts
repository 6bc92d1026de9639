import { Vector3 } from 'three/webgpu';
import { expect, vi } from 'vitest';
import { readTexture } from '../../../src/gpu/readBack.ts';
import { Effect } from '../../../src/engines/three/effect.ts';
import { device, open } from './stage.ts';

/** Gives a function for the textures that the library was last handed. */
export function watchInputs() {
  const run = vi.spyOn(Effect.prototype, 'run');
  return () => run.mock.lastCall[0];
}

/** How far the middle of the cube's front rose in clip space, when the cube was lifted by `lift`. */
export function clipRise(camera, lift) {
  const clipY = (y) => new Vector3(-0.5, y, 0.5).project(camera).y;
  return clipY(0.5 + lift) - clipY(0.5);
}

/** Motion is in picture heights, y down. `picture` gives the size and camera. */
export async function expectMotion(picture, { motion }, lift) {
  picture.texels = await readTexture(device, motion);
  expect(picture.at([-0.5, 0.5 + lift, 0.5])[1] / clipRise(picture.camera, lift)).toBeCloseTo(-0.5, 1);
  expect(picture.at(open)[1]).toBeCloseTo(0, 4);
}
