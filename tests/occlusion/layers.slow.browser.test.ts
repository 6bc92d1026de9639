import { describe, expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { presets } from '../../src/index.ts';
import { testDevice } from '../support/device.ts';
import {
  at,
  draw,
  everyVariant,
  expectSamePicture,
  inputsOf,
  mean,
  most,
  rmsGap,
  upload,
  wallShare,
} from './support/effect.ts';
import { box, floor, quad, room, stage, wall } from './support/stage.ts';

const device = await testDevice();
const layered = (quads, options) => ({
  ...inputsOf(device, stage(quads, options)),
  secondLayer: inputsOf(device, stage(quads, { ...options, layer: 1 })),
});
const onFloor = (scene, keep) => scene.where(({ world: [x, y, z] }) => Math.abs(y) < 1e-6 && keep(x, z));

describe.each(everyVariant)('$method at $resolution resolution', (variant) => {
  const settings = { ...variant, bleed: true };

  test('a guard band shades the picture as if the screen were that much larger', async () => {
    const wide = stage(room, { width: 128, height: 96 });
    const inputs = inputsOf(device, wide);
    const plain = { ...settings, rotation: 'none', blur: 'none' };
    const [banded, whole] = [
      await draw(device, { ...plain, guardBand: 16 }, inputs),
      await draw(device, plain, inputs),
    ];
    const picture = wide.where(({ x, y }) => x >= 16 && x < 110 && y >= 16 && y < 78);
    expect(rmsGap(at(banded.visibility, picture), at(whole.visibility, picture))).toBe(0);
    expect(rmsGap(at(banded.red, picture), at(whole.red, picture))).toBe(0);
  });

  test('a second layer finds the occlusion and colour of a wall hidden behind a card', async () => {
    const quads = [floor(), wall(0, [1, 0, 0]), quad([-3, 2.02, 2.7], [6, 0, 0], [0, 2, 0])];
    const camera = { eye: [0, 3, 4], target: [0, 0, 0.3] };
    const strip = onFloor(stage(quads, camera), (x, z) => Math.abs(x) < 1 && z < 0.5);
    const [one, two] = await Promise.all(
      [false, true].map((secondLayer) => draw(device, { ...settings, secondLayer }, layered(quads, camera))),
    );
    expect(mean(at(one.red, strip))).toBe(0);
    expect(mean(at(two.red, strip))).toBeGreaterThan(0.5 * mean(strip.map(({ world }) => wallShare(world[2]))));
    expect(mean(at(two.visibility, strip))).toBeLessThan(mean(at(one.visibility, strip)) - 0.03);
  });

  test('a second layer leaves an open plane as it is', async () => {
    const inputs = layered([floor([1, 1, 1])]);
    expectSamePicture(
      await draw(device, { ...settings, secondLayer: true }, inputs),
      await draw(device, settings, inputs),
      1e-6,
    );
  });
});

test.each([0, NaN])('second-layer normals of %d are rebuilt from depth', async (value) => {
  const quads = [floor(), wall(0, [1, 0, 0]), quad([-3, 2.02, 2.7], [6, 0, 0], [0, 2, 0])];
  const inputs = layered(quads, { eye: [0, 3, 4], target: [0, 0, 0.3] });
  const { depth } = inputs;
  const faulty = upload(device, depth, new Float32Array(4 * depth.width * depth.height).fill(value));
  // A method without thickness, as the others make sheets thinner when the layer has normals.
  const [actual, expected] = await Promise.all(
    [faulty, undefined].map((normal) =>
      draw(
        device,
        { method: 'hemisphere', bleed: true, secondLayer: true },
        { ...inputs, secondLayer: { ...inputs.secondLayer, normal } },
      ),
    ),
  );
  expect(most(expected.red)).toBeGreaterThan(0.1);
  expectSamePicture(actual, expected, 1e-6);
});

test('horizon takes thickness from the second layer: a deep box darkens the wall beside it, and a sheet less', async () => {
  const camera = {
    width: 160,
    height: 100,
    eye: [0, 0.9, 8],
    target: [0, 0.5, 0],
    projection: mat4d.ortho(-2.4, 2.4, -1, 2, 0.5, 50),
  };
  const shapes = [box([-1, 0, -0.8], [1, 3, 0.8]), [wall(0, undefined, { from: -1, to: 0, height: 3 })]];
  const [deep, thin] = await Promise.all(
    shapes.map(async (shape) => {
      const quads = [...shape, quad([-9, -9, -0.85], [18, 0, 0], [0, 18, 0])];
      const beside = stage(quads, camera).where(({ world: [x, y] }) => x > 0 && x < 0.3 && y > 1 && y < 1.5);
      const { visibility } = await draw(device, { ...presets.quality, secondLayer: true }, layered(quads, camera));
      return mean(at(visibility, beside));
    }),
  );
  // Measured: 0.62 and 0.73. A sheet has no back face in the second layer, so it keeps some thickness.
  expect(deep).toBeLessThan(0.64);
  expect(thin).toBeGreaterThan(0.71);
});
