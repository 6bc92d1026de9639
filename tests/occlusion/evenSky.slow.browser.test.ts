// Light counts once: under an even sky of 1, visibility + bounce is 1 in the open and nowhere more.
import { describe, expect, test } from 'vitest';
import { presets } from '../../src/index.ts';
import { photograph } from '../faults/support/rayCaster.ts';
import { floor, wall } from '../faults/support/shapes.ts';
import { testDevice } from '../support/device.ts';
import { at, draw, inputsOf, mean, most, upload, wallShare } from './support/effect.ts';

const device = await testDevice();
const [ground, albedo] = [floor(), 0.8];

function underSky(eye) {
  const scene = photograph([ground, wall()], { eye, width: 128, height: 72 });
  const ambient = upload(device, scene, new Float32Array(scene.normal.length).fill(albedo));
  return { points: scene.points, inputs: { ...inputsOf(device, scene), ambient } };
}
const [facing, alongWall] = [underSky([0, 2, 3]), underSky([4, 1, 1.2])];

describe.each([
  ['balanced', { ...presets.balanced, resolution: 'full' }],
  ['balanced at half resolution', { ...presets.balanced, resolution: 'half' }],
  ['the defaults', {}],
  ['published Alchemy', { falloff: 'step' }],
  ['hemisphere', { method: 'hemisphere' }],
])('%s', (_, chosen) => {
  const shade = ({ inputs }, bleedRadius) =>
    draw(device, { ...chosen, radius: 0.5, bleed: true, ambientBounce: true, bleedRadius }, inputs, 2);

  test.each([1, 1.5, 4, 8])('nothing is brighter than the open with a bleedRadius of %d', async (bleedRadius) => {
    for (const view of [facing, alongWall]) {
      const { visibility, red } = await shade(view, bleedRadius);
      expect(most(red)).toBeGreaterThan(0.1);
      expect(most(view.points.map(({ index }) => visibility[index] + red[index]))).toBeLessThan(1.02);
    }
  });

  test('a wall beyond the radius takes its share of the sky', async () => {
    const strip = facing.points.filter(
      ({ shape, world: [x, , z] }) => shape === ground && Math.abs(x) < 1 && z > 0.7 && z < 1.2,
    );
    const right = 1 - mean(strip.map(({ world }) => wallShare(world[2] / 2)));
    expect(Math.abs(mean(at((await shade(facing, 4)).visibility, strip)) - right)).toBeLessThan(0.08);
  });
});
