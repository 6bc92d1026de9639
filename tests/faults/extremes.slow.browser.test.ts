// Unusual cameras that break other implementations.
import { describe, expect, test } from 'vitest';
import { createOcclusion, presets } from '../../src/index.ts';
import { convert, draw, inputsOf } from '../occlusion/support/effect.ts';
import { testDevice } from '../support/device.ts';
import { settingsToCheck } from './everyCheck.ts';
import { at, least, mean, most, pointsWhere, range } from './support/checks.ts';
import { photograph, trace } from './support/rayCaster.ts';
import { film } from './support/rig.ts';
import { floor, halfSpace, wall } from './support/shapes.ts';

const device = await testDevice();
const size = { width: 96, height: 64 };
const fromCrease = ({ world: [, y, z] }) => y + z;
const creaseCameras = Object.entries({
  'a far plane at 1e10': { eye: [0, 1.5, 1.5], far: 1e10 },
  'a field of view of 2°': { eye: [0, 40, 40], fovY: 2, near: 5 },
  'a field of view of 150°': { eye: [0, 0.7, 0.7], fovY: 150, near: 0.02, width: 240, height: 240 },
}).map(([name, camera]) => [name, photograph([floor(), wall()], { ...size, ...camera })]);
const grazing = photograph([floor()], { ...size, eye: [0, 0.5, 12], near: 0.5, fovY: 25 });

/** A camera that slides past a crease, all moved by `offset` along each axis. */
const slideAt = (offset) =>
  range(4).map((frame) => {
    const moved = (point) => point.map((value) => value + offset);
    const shapes = [halfSpace(moved([0, 0, 0]), [0, 1, 0]), halfSpace(moved([0, 0, 0]), [0.3, 0, 1])];
    return photograph(shapes, { ...size, eye: moved([0.05 * frame, 2, 2]), target: moved([0.05 * frame, 0, 0]) });
  });
const slides = [0, 1e5].map(slideAt);

describe.each(Object.entries(settingsToCheck(presets)))('%s', (_, settings) => {
  test.each(creaseCameras)('a crease through %s', async (_, frame) => {
    const [{ visibility }] = await film(device, createOcclusion, settings, [frame]);
    const middle = (point) => Math.abs(point.world[0]) < 0.4;
    const near = pointsWhere(frame, (point) => middle(point) && fromCrease(point) < 0.3);
    const far = pointsWhere(frame, (point) => fromCrease(point) > 0.8);
    expect(Math.abs(mean(at(visibility, near)) - trace(frame.shapes, near, 0.5, 4000).visibility)).toBeLessThan(0.12);
    expect(mean(at(visibility, far))).toBeGreaterThan(0.98);
  });

  test.each(['depth16unorm', 'depth24plus', 'depth32float'])('a grazing floor in %s stays open', async (format) => {
    const inputs = inputsOf(device, grazing);
    const depth = convert(device, inputs.depth, format);
    expect(least((await draw(device, settings, { ...inputs, depth })).visibility)).toBeGreaterThan(0.98);
  });

  test('history follows the camera 1e5 from the origin', async () => {
    const [home, away] = await Promise.all(
      slides.map(async (frames) => (await film(device, createOcclusion, { ...settings, temporal: true }, frames))[3]),
    );
    expect(least(home.visibility)).toBeLessThan(0.8);
    expect(most(home.visibility.map((value, index) => Math.abs(value - away.visibility[index])))).toBeLessThan(0.03);
  });
});
