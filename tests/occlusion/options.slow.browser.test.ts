import { describe, expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { testDevice } from '../support/device.ts';
import {
  at,
  convert,
  draw,
  inputsOf,
  largestGap,
  rmsGap,
  least,
  mainMethods,
  mean,
  most,
  upload,
  wallShare,
} from './support/effect.ts';
import { box, floor, quad, stage, wall } from './support/stage.ts';

const device = await testDevice();
const crease = stage([floor(), wall(0, [1, 0, 0])], { width: 128, height: 96, eye: [0, 3, 4], target: [0, 0.3, 0] });
const creaseInputs = inputsOf(device, crease);
const floorBetween = (near, far) =>
  crease.where(({ world: [x, y, z] }) => y < 1e-6 && Math.abs(x) < 1.5 && z > near && z < far);

test.each(['xor', 'lattice'])('seeds of the %s rotation differ in their noise alone', async (rotation) => {
  const strip = floorBetween(0.1, 0.7);
  const pictures = [];
  for (const seed of [0, 1, 2, 3, 1]) {
    const { visibility } = await draw(device, { rotation, seed, samples: 4, blur: 'none' }, creaseInputs);
    pictures.push(at(visibility, strip));
  }
  const [a, b, c, d, again] = pictures;
  expect(again).toEqual(b);
  const means = [a, b, c, d].map(mean);
  expect(most(means) - least(means)).toBeLessThan(0.03);
  // A difference holds noise alone, and those of independent seeds are uncorrelated.
  const [first, second] = [a.map((value, i) => value - b[i]), c.map((value, i) => value - d[i])];
  const product = (x, y) => mean(x.map((value, i) => value * y[i]));
  expect(product(first, first)).toBeGreaterThan(0.03 ** 2);
  expect(Math.abs(product(first, second)) / product(first, first)).toBeLessThan(0.25);
});

test('far bounce is blurred by its own reach, however small the radius is on screen', async () => {
  async function noiseWith(radius, bleedRadius) {
    const sameThickness = { thickness: 0.4 / radius, inferThickness: false };
    const settings = { method: 'horizon', bleed: true, radius, bleedRadius, ...sameThickness };
    const [first, second] = [
      await draw(device, settings, creaseInputs),
      await draw(device, { ...settings, seed: 1 }, creaseInputs),
    ];
    const strip = floorBetween(0.1, 0.65);
    return rmsGap(at(first.red, strip), at(second.red, strip)) / mean(at(first.red, strip));
  }
  expect(await noiseWith(0.2, 8)).toBeLessThan(1.5 * (await noiseWith(0.8, 2)));
});

describe.each(mainMethods)('%s', (method) => {
  test('bleedRadius carries bounce as far as a larger radius would, and hides the sky as far', async () => {
    const settings = { method, bleed: true, radius: 0.4 };
    const near = await draw(device, settings, creaseInputs);
    const far = await draw(device, { ...settings, bleedRadius: 4 }, creaseInputs);
    const beyond = floorBetween(0.65, 1);
    const hidden = mean(beyond.map(({ world }) => wallShare(world[2] / 1.6)));
    expect(mean(at(near.visibility, beyond))).toBeGreaterThan(0.99);
    expect(Math.abs(1 - hidden - mean(at(far.visibility, beyond)))).toBeLessThan(0.08);
    expect(mean(at(near.red, beyond))).toBeLessThan(0.005);
    for (const strip of [floorBetween(0.1, 0.65), beyond]) {
      const ratio = mean(at(far.red, strip)) / mean(strip.map(({ world }) => wallShare(world[2] / 1.6)));
      expect(ratio).toBeGreaterThan(0.6);
      expect(ratio).toBeLessThan(1.5);
    }
  });

  test.each(['full', 'half'])(
    'multisampled depth with a resolved normal draws no outline at %s resolution',
    async (resolution) => {
      // A card and a box float far above the floor, so all are open.
      const quads = [
        floor(),
        quad([0.1, 1.7, 2.2], [0.3, 0.05, 0], [0.04, 0.15, 0]),
        ...box([-1.1, 1, 1], [0.4, 0.4, 0.4]),
      ];
      const places = [
        [0.375, 0.125],
        [0.875, 0.375],
        [0.125, 0.625],
        [0.625, 0.875],
      ];
      const samples = places.map((sample) => stage(quads, { sample }));
      const [first] = samples;
      const depths = first.normal.map((_, index) => samples[index % 4].depth[index >> 2]);
      const resolved = first.normal.map((_, index) => mean(samples.map(({ normal }) => normal[index])));
      expect(largestGap(resolved, first.normal)).toBeGreaterThan(0.3);
      const depth = convert(device, upload(device, first, depths), 'depth32float', 4);
      const inputs = { depth, normal: upload(device, first, resolved), projection: first.projection };
      const { visibility } = await draw(device, { method, resolution, radius: 0.15 }, inputs);
      expect(least(visibility)).toBeGreaterThan(0.97);
    },
  );
});

describe('thickness', () => {
  const camera = {
    width: 192,
    height: 96,
    eye: [0, 0, 5],
    target: [0, 0, 0],
    projection: mat4d.ortho(-2, 2, -1, 1, 0.5, 50),
  };
  const strip = (x, width, z = 0.3) => quad([x, -9, z], [width, 0, 0], [0, 18, 0]);
  const backdrop = strip(-9, 18, 0);

  test("showThickness grows with a surface's width, and is the setting itself without inferThickness", async () => {
    const scene = stage([backdrop, strip(-1.5, 0.04), strip(-1, 0.25), strip(0, 1.5)], camera);
    const inputs = inputsOf(device, scene);
    const shown = async (more) =>
      (await draw(device, { showThickness: true, thickness: 0.2, ...more }, inputs)).visibility;
    const inferred = await shown({});
    const [wire, post, slab] = [
      [-2, -1.2],
      [-1.2, -0.5],
      [-0.5, 2],
    ].map(([from, to]) =>
      mean(
        at(
          inferred,
          scene.where(({ world: [x, , z] }) => z > 0.1 && x > from && x < to),
        ),
      ),
    );
    expect(post).toBeGreaterThan(1.3 * wire);
    expect(slab).toBeGreaterThan(1.3 * post);
    const fixed = await shown({ inferThickness: false });
    expect([least(fixed), most(fixed)]).toEqual([expect.closeTo(0.2, 2), expect.closeTo(0.2, 2)]);
  });

  test.each(mainMethods)('%s with inferThickness is nearer the truth behind thin wires', async (method) => {
    const wires = Array.from({ length: 14 }, (_, index) => strip(0.29 * index - 2, 0.04));
    const scene = stage([backdrop, ...wires], camera);
    const behind = scene.where(({ world: [x, , z] }) => z < 0.1 && Math.abs(x) < 1);
    // The wires cover this share of a plane 0.3 radii away, which 1 - 0.3² of the cosine-weighted rays reach.
    const truth = 1 - (0.04 / 0.29) * (1 - 0.3 ** 2);
    const [inferred, fixed] = await Promise.all(
      [true, false].map(async (inferThickness) => {
        const { visibility } = await draw(device, { method, inferThickness }, inputsOf(device, scene));
        return Math.abs(mean(at(visibility, behind)) - truth);
      }),
    );
    expect(inferred).toBeLessThan(fixed);
  });
});
