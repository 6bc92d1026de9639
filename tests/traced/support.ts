import { createTracedOcclusion } from '../../src/traced/index.ts';
import { at, drawFrame, inputsOf, mean, submitFrame } from '../occlusion/support/effect.ts';
import { stage } from '../occlusion/support/stage.ts';

/** Each is compiled once for all tests. */
const screen = { method: 'horizon', samples: 6, rotation: 'lattice', blurKernel: 'auto', radius: 1 };
export const occlusionOnly = screen;
export const wholeScene = { ...screen, bleed: true, reach: 'scene' };
export const everyBounce = { ...wholeScene, ambientBounce: true, multiBounce: true };

export function meshOf({ corner, u, v }, members = {}) {
  const uvs = Float32Array.of(0, 0, 1, 0, 1, 1, 0, 1);
  const cornerAt = (index) =>
    corner.map((value, axis) => value + uvs[2 * index] * u[axis] + uvs[2 * index + 1] * v[axis]);
  const positions = Float32Array.from([0, 1, 2, 3].flatMap(cornerAt));
  return { positions, indices: Uint16Array.of(0, 1, 2, 0, 2, 3), uvs, albedo: [0, 0, 0], ...members };
}

export const shiftedBy = (x, y, z) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];

/** A small G-buffer of `quads`, and its textures. */
export function shotOf(device, quads, options = {}) {
  const staged = stage(quads, { width: 32, height: 24, ...options });
  return { ...staged, inputs: inputsOf(device, staged), all: staged.where(() => true) };
}

export async function effectWith(device, settings, scene) {
  const effect = await createTracedOcclusion(device, settings);
  await effect.setScene(scene);
  return effect;
}

export async function afterFrames(device, effect, inputs, frames) {
  for (let frame = 1; frame < frames; frame++) submitFrame(device, effect, inputs);
  return drawFrame(device, effect, inputs);
}

export async function settle(device, effect, inputs) {
  for (let frame = 0; !frame || !effect.settled; frame++) {
    if (frame > 200) throw new Error('The effect does not settle.');
    submitFrame(device, effect, inputs);
  }
  return drawFrame(device, effect, inputs);
}

/** The picture of a new effect after 8 frames, which give each pixel of a small shot 32 rays. */
export async function picture(device, settings, scene, inputs, frames = 8) {
  const effect = await effectWith(device, settings, scene);
  return afterFrames(device, effect, inputs, frames).finally(effect.destroy);
}

export const meanAt = (values, points) => mean(at(values, points));
export const worstGap = (values, points, expected) =>
  Math.max(...at(values, points).map((value, index) => Math.abs(value - expected(points[index]))));

/** The cosine-weighted share of the sky that an endless wall of this height takes, from this far away on the floor. */
export const lowWallShare = (distance, height) => (1 - distance / Math.hypot(distance, height)) / 2;
