import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { testDevice } from '../support/device.ts';
import { at, draw, inputsOf, largestGap, least, mean, most, rmsGap } from './support/effect.ts';
import { box, floor, quad, room, stage, wall } from './support/stage.ts';

const device = await testDevice();

const everyOutput = { bleed: true, bentNormals: true };

test.each([
  { ...everyOutput, blur: 'bilateral' },
  { ...everyOutput, blur: 'bilateral', rotation: 'tile', blurRadius: 20, resolution: 'half' },
  { ...everyOutput, blur: 'gaussian', blurRadius: 1 },
  { ...everyOutput, blur: 'box' },
  // The widest aprons, in the smallest layout of workgroup memory. The box gives the outermost taps their full weight.
  { blurRadius: 7, blur: 'box' },
  { blurRadius: 8, blur: 'box' },
  { blurRadius: 8 },
])('the two kernels agree at any size: %o', async (settings) => {
  const sizes = fc.record({ width: fc.integer({ min: 1, max: 101 }), height: fc.integer({ min: 1, max: 75 }) });
  const agree = fc.asyncProperty(sizes, async (size) => {
    const inputs = inputsOf(device, stage(room, size));
    const [workgroup, direct] = await Promise.all(
      ['workgroup', 'direct'].map((blurKernel) => draw(device, { ...settings, blurKernel }, inputs)),
    );
    // Half floats can tip a rounding in each pass, and the default contrast doubles the first.
    expect(largestGap(workgroup.visibility, direct.visibility)).toBeLessThan(2.01 / 255);
    expect(rmsGap(workgroup.visibility, direct.visibility)).toBeLessThan(0.5 / 255);
    if (!settings.bleed) return;
    expect(largestGap(workgroup.bent[0], direct.bent[0])).toBeLessThan(2.01 / 127);
    // Bounce follows the blocked share, and so that rounding too.
    expect(largestGap(workgroup.red, direct.red)).toBeLessThan(1 / 255);
  });
  await fc.assert(agree, { seed: 1, numRuns: 8, examples: [[{ width: 97, height: 67 }]] });
});

test.each([
  ['box', () => 1],
  ['gaussian', (offset) => Math.exp(-0.5 * (offset / 2.5) ** 2)],
])('%s is that filter of the raw picture, without sky', async (blur, weightAt) => {
  const scene = stage(room, { width: 61, height: 43, eye: [0.4, 1, 3] });
  const inputs = inputsOf(device, scene);
  const settings = { contrast: 1, blurRadius: 4 };
  const along = (values, dx, dy) =>
    scene.points.map((centre) => {
      if (!centre) return 1;
      const taps = scene.where(
        ({ x, y }) => (dx ? y === centre.y : x === centre.x) && Math.abs(x - centre.x + y - centre.y) <= 4,
      );
      const weights = taps.map(({ x, y }) => weightAt((x - centre.x) * dx + (y - centre.y) * dy));
      return mean(taps.map(({ index }, tap) => values[index] * weights[tap])) / mean(weights);
    });
  const raw = await draw(device, { ...settings, blur: 'none' }, inputs);
  const blurred = await draw(device, { ...settings, blur }, inputs);
  expect(largestGap(blurred.visibility, along(along(raw.visibility, 1, 0), 0, 1))).toBeLessThan(1.1 / 255);
});

describe.each(
  ['workgroup', 'direct'].flatMap((blurKernel) => ['full', 'half'].map((resolution) => ({ blurKernel, resolution }))),
)('$blurKernel kernel at $resolution resolution', (variant) => {
  const settings = { ...variant, bleed: true };

  test('nothing crosses a depth edge', async () => {
    // A level card floats far above a crease, with the floor's normal.
    const scene = stage([floor(), wall(0, [1, 0, 0]), quad([-0.2, 3, 1.6], [0.4, 0, 0], [0, 0, 0.4])], {
      eye: [0, 5, 3],
      target: [0, 0, 0],
    });
    const card = scene.where(({ world }) => Math.abs(world[1] - 3) < 1e-6 && world[2] > 1);
    const picture = await draw(device, settings, inputsOf(device, scene));
    const leaky = await draw(device, { ...settings, blur: 'gaussian' }, inputsOf(device, scene));
    expect(least(at(picture.visibility, card))).toBe(1);
    expect(most(at(picture.red, card))).toBeLessThan(1e-4);
    expect(least(at(leaky.visibility, card))).toBeLessThan(0.95);
  });

  test('nothing crosses a normal edge', async () => {
    // A box's side takes red from the floor; its top, at the same depth along the edge, takes none.
    const scene = stage([floor([1, 0, 0]), ...box([-1, 0, -1], [2, 0.4, 1.5])]);
    const top = scene.where(({ world, worldNormal }) => world[1] > 0.39 && worldNormal[1] > 0.9);
    const picture = await draw(device, settings, inputsOf(device, scene));
    const leaky = await draw(device, { ...settings, blur: 'gaussian' }, inputsOf(device, scene));
    // Normals in 8 bits are not quite at right angles, and the upsample gives every cell a little weight.
    expect(most(at(picture.red, top))).toBeLessThan(variant.resolution === 'half' ? 0.005 : 3e-4);
    expect(most(at(leaky.red, top))).toBeGreaterThan(0.03);
  });
});

test('a floor at a grazing angle is smoothed, and the tile leaves no pattern', async () => {
  const scene = stage([floor(), quad([0, 0, -40], [0, 0, 80], [0, 9, 0])], {
    width: 160,
    height: 120,
    eye: [0.5, 0.5, 0],
    target: [0.5, 0.3, -3],
  });
  const strip = scene.where(({ world: [x, y, z] }) => y < 1e-6 && x > 0.2 && x < 0.7 && z > -3);
  const roughness = async (settings) => {
    const { visibility } = await draw(device, { ...settings, method: 'horizon' }, inputsOf(device, scene));
    return rmsGap(
      at(visibility, strip),
      strip.map(({ index }) => (visibility[index - 1] + visibility[index + 1]) / 2),
    );
  };
  expect(await roughness({ blur: 'none' })).toBeGreaterThan(0.03);
  expect(await roughness({ rotation: 'xor' })).toBeLessThan(0.005);
  expect(await roughness({ rotation: 'tile' })).toBeLessThan(0.004);
});
