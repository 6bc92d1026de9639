import { BoxGeometry, PlaneGeometry, SphereGeometry } from 'three';
import { expect } from 'vitest';
import { mat4, vec3 } from 'wgpu-matrix';
import { drawAndRead } from '../../bench/engines/world.ts';
import { presets } from '../../src/index.ts';

export const size = [96, 64];
export const settings = { ...presets.balanced, radius: 0.8 };
export const bleeding = { ...settings, bleed: true };
const white = [0.8, 0.8, 0.8];

export const surface = ({ attributes, index }, color = white, more = {}) => ({
  positions: attributes.position.array,
  normals: attributes.normal.array,
  indices: Uint32Array.from(index.array),
  color,
  ...more,
});

export const floor = surface(new PlaneGeometry(40, 40).rotateX(-Math.PI / 2));
export const box = surface(new BoxGeometry(1.4, 1.4, 1.4).translate(-0.9, 0.7, 0), [0.8, 0.05, 0.05]);
export const ball = surface(new SphereGeometry(0.5, 24, 16).translate(1.1, 0.5, 0));
export const whiteBox = { ...box, color: white };

/** A red box and a ball on a floor. Nothing in it is symmetric, so a mirrored result fails. */
export const room = {
  surfaces: [floor, box, ball],
  camera: { eye: [0.6, 2.6, 3.6], target: [0, 0.4, 0.3], fovY: 45, near: 0.1, far: 100 },
  ambient: 1,
};

export const withSurfaces = (surfaces, more = {}) => ({ ...room, surfaces, ...more });
export const sun = { direction: [0.3, 0.5, 1], strength: 0.8 };

/** On the floor: a tenth of a unit before the box, and far from everything. */
export const [foot, open] = [
  [-0.9, 0, 0.8],
  [1.2, 0, 1.6],
];
/** On the box's front, just above the floor. */
export const boxFoot = [-0.9, 0.1, 0.7];

/** What share of the green is left at a point. */
export const left = (before, after, point) => after.at(point)[1] / before.at(point)[1];

/** `at` gives the linear RGBA where a point of the world is seen. `viewport` is as in a world. */
export function locate(pixels, { width, height }, camera = room.camera, viewport = [0, 0, 1, 1]) {
  const [start, bottom, across, up] = viewport;
  const [top, aspect] = [camera.orthoHeight / 2, (width * across) / (height * up)];
  const projection = top
    ? mat4.ortho(-top * aspect, top * aspect, -top, top, 0.1, 100)
    : mat4.perspective((camera.fovY * Math.PI) / 180, aspect, 0.1, 100);
  const toClip = mat4.multiply(projection, mat4.lookAt(camera.eye, camera.target, [0, 1, 0]));
  function at(point) {
    const [x, y] = vec3.transformMat4(point, toClip);
    const [u, v] = [start + (across * (1 + x)) / 2, 1 - bottom - (up * (1 + y)) / 2];
    const index = 4 * (Math.floor(v * height) * width + Math.floor(u * width));
    return [...pixels.subarray(index, index + 4)];
  }
  return { pixels, at };
}

/** Draws a frame. */
export async function picture(engine, show, camera, viewport) {
  await new Promise(requestAnimationFrame);
  return locate(drawAndRead(engine, show), engine.canvas, camera, viewport);
}

/** What share of each pixel's red is left. */
export const visibilityOf = (before, after) =>
  after.pixels.map((value, index) => value / before.pixels[index]).filter((_, index) => index % 4 === 0);

/** The differences of two lists: their mean, their 99th percentile and the greatest. */
export function difference(first, second) {
  const gaps = Float32Array.from(first, (value, index) => Math.abs(value - second[index])).sort();
  const mean = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
  return { mean, mostButFew: gaps[Math.floor(0.99 * gaps.length)], most: gaps.at(-1) };
}

/**
 * A wall at t radii hides (acos t - t √(1 - t²)) / π of the cosine-weighted sky: 0.42 at `foot`, where t is 1/8.
 * `level` is the open floor's brightness.
 */
export function expectContactShadow({ at }, level = 0.8) {
  expect(at(open)[1] / level).toBeCloseTo(1, 1);
  expect(Math.abs(at(foot)[1] / level - 0.58)).toBeLessThan(0.12);
}
