// Options against cast rays: a second layer comes nearer, and `temporal` in motion gives up a bounded share.
import { expect, test } from 'vitest';
import { createOcclusion, presets } from '../../src/index.ts';
import { range } from '../faults/support/checks.ts';
import { photograph, trace } from '../faults/support/rayCaster.ts';
import { film } from '../faults/support/rig.ts';
import { ball, box, floor, wall } from '../faults/support/shapes.ts';
import { testDevice } from '../support/device.ts';
import { rmsGap } from './support/effect.ts';

const device = await testDevice();
const radius = 0.5;
const size = { width: 160, height: 100 };

/** Gives a function for the error of the last of some frames, which must show `frame`. */
function errorsOn(frame) {
  const points = frame.points.filter(({ x, y }) => x % 2 && y % 2);
  const truth = points.map((point) => trace(frame.shapes, [point], radius, 128).visibility);
  return async (settings, frames) => {
    const { visibility } = (await film(device, createOcclusion, { ...settings, radius }, frames)).at(-1);
    return rmsGap(
      points.map(({ index }) => visibility[index]),
      truth,
    );
  };
}

test.each([
  ['balanced', presets.balanced],
  ['the defaults', { blurKernel: 'auto' }],
])('a second layer helps %s, where walls have no back and things are thinner than the peel', async (_, settings) => {
  const table = [
    box([-0.5, 0.6, 0.8], [1, 0.02, 0.6]),
    ...[-0.95, -0.05].map((x) => box([x, 0.3, 1], [0.03, 0.6, 0.03])),
  ];
  const cupboard = [box([0.8, 0.4, 0.3], [0.8, 0.8, 0.6]), box([0.7, 0.5, 0.62], [0.4, 0.3, 0.01])];
  const shapes = [floor(), wall(), ...table, ...cupboard, box([0.3, 0.25, 1.3], [0.5, 0.5, 0.1], { turn: 0.4 })];
  const camera = { ...size, eye: [0.6, 1.3, 3.2], target: [0, 0.4, 0.5] };
  const frame = photograph(shapes, camera);
  const secondLayer = photograph(shapes, { ...camera, layer: 1, peel: 0.08 * radius });
  const errorOf = errorsOn(frame);
  const withOne = await errorOf(settings, [frame]);
  expect(await errorOf({ ...settings, secondLayer: true }, [{ ...frame, secondLayer }])).toBeLessThan(withOne);
});

test('`temporal` adds under 15% to the error of beads a few pixels wide while the camera orbits', async () => {
  const beads = range(20).map((index) => ball([0.5 * ((index % 5) - 2), 0.12, 0.5 * Math.floor(index / 5) - 1], 0.12));
  const frames = range(20).map((frame) => {
    const angle = (frame * Math.PI) / 360;
    const eye = [2.2 * Math.sin(angle), 2.2, 2.2 * Math.cos(angle)];
    return photograph([floor(), ...beads], { ...size, eye, target: [0, 0, -0.3] });
  });
  const errorOf = errorsOn(frames.at(-1));
  const single = await errorOf(presets.balanced, frames.slice(-1));
  // The rise is at the beads' rims, whose single pixels it smooths. Plain bilinear history is 22% worse.
  expect(await errorOf({ ...presets.balanced, temporal: true }, frames)).toBeLessThan(1.15 * single);
});
