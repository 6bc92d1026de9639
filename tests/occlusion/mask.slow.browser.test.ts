import { describe, expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { testDevice } from '../support/device.ts';
import { at, draw, everyVariant, inputsOf, least, mean, most, upload } from './support/effect.ts';
import { box, floor, stage, wall } from './support/stage.ts';

const device = await testDevice();
const quads = [floor(), ...box([-0.4, 0, -0.4], [0.8, 0.8, 0.8], [1, 0, 0])];
const scene = stage(quads);
const inputs = { ...inputsOf(device, scene), secondLayer: inputsOf(device, stage(quads, { layer: 1 })) };
const isBox = ({ world }) => world[1] > 1e-6;
const isNear = ({ world: [x, , z] }) => Math.hypot(x, z) < 0.9;
const nearFloor = scene.where((point) => !isBox(point) && isNear(point));

const [castsNone, receivesNone] = [0, 1];
function maskOf(staged, channel, marks) {
  const values = new Float32Array(4 * staged.points.length);
  for (const { index } of staged.where(marks)) values[4 * index + channel] = 1;
  return upload(device, staged, values);
}

const withLayers = [
  { method: 'alchemy', resolution: 'half', secondLayer: true },
  { method: 'horizon', resolution: 'full', secondLayer: true },
];

describe.each([...everyVariant, ...withLayers])('%j', async (variant) => {
  const settings = { ...variant, bleed: true };
  const unmasked = await draw(device, settings, { ...inputs, mask: maskOf(scene, castsNone, () => false) });

  test('a box that casts none leaves the floor open and unlit', async () => {
    const { visibility, red } = await draw(device, settings, { ...inputs, mask: maskOf(scene, castsNone, isBox) });
    expect(mean(at(unmasked.red, nearFloor))).toBeGreaterThan(0.01);
    expect(mean(at(visibility, nearFloor))).toBeGreaterThan(mean(at(unmasked.visibility, nearFloor)) + 0.02);
    // Half of a sphere lies under any floor.
    if (variant.method !== 'sphere') expect(mean(at(visibility, nearFloor))).toBeGreaterThan(0.99);
    expect(most(red)).toBe(0);
  });

  test('a box that casts none is still shaded by the floor', async () => {
    const { visibility } = await draw(device, settings, { ...inputs, mask: maskOf(scene, castsNone, isBox) });
    const foot = scene.where((point) => isBox(point) && point.world[1] < 0.25);
    expect(mean(at(visibility, foot))).toBeLessThan(0.92);
  });

  test('floor that receives none is open and unlit to its last pixel, and the rest stays as it was', async () => {
    const marks = (point) => !isBox(point) && point.x < 47;
    const mask = maskOf(scene, receivesNone, marks);
    const { visibility, red } = await draw(device, settings, { ...inputs, mask });
    expect(least(at(visibility, scene.where(marks)))).toBe(1);
    expect(most(at(red, scene.where(marks)))).toBe(0);
    const rest = scene.where(({ x }) => x > 56);
    expect(at(visibility, rest)).toEqual(at(unmasked.visibility, rest));
  });
});

test('lamps set into a wall send no light from afar when they are masked', async () => {
  const size = { width: 192, height: 128 };
  const corner = stage([floor(), wall(0)], { ...size, eye: [0, 1, 1.5], target: [0, 0, 0.3] });
  const isLamp = (point) => isBox(point) && point.x % 2 === 1;
  for (const { index } of corner.where(isLamp)) corner.radiance[4 * index] = 1;
  const lit = inputsOf(device, corner);
  const [plain, masked] = await Promise.all(
    [() => false, isLamp].map((marks) =>
      draw(device, { method: 'horizon', bleed: true }, { ...lit, mask: maskOf(corner, castsNone, marks) }),
    ),
  );
  expect(most(plain.red)).toBeGreaterThan(0.05);
  expect(most(masked.red)).toBe(0);
});

test('sky receives no light under an orthographic camera', async () => {
  const cutOut = stage([floor(undefined, 1), wall(-0.5, [1, 0, 0], { from: -1, to: 1, height: 1 })], {
    projection: mat4d.ortho(-3, 3, -2, 2, 0.5, 50),
  });
  const { red } = await draw(device, { bleed: true }, inputsOf(device, cutOut));
  expect(most(red)).toBeGreaterThan(0.05);
  expect(most(red.filter((_, index) => !cutOut.points[index]))).toBe(0);
});
