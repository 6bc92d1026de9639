import { expect, test } from 'vitest';
import { resolveSettings } from '../../src/occlusion/settings.ts';
import { regionPixels } from '../../src/renderer/regions.ts';
import { dolly, rayThrough, slide, turn } from '../../src/viewer/input/cameraMoves.ts';
import { renderSize } from '../../src/viewer/input/size.ts';
import { pictureAt, planPanes } from '../../src/viewer/state/panes.ts';

const camera = { eye: [0, 0, 2], target: [0, 0, 0], fovY: 90 };
const near = (vector) => vector.map((part) => expect.closeTo(part, 6));

test('turning right orbits the eye or swings the target, and never goes over the pole', () => {
  expect(turn(camera, Math.PI / 2, 0, 'orbit').eye).toEqual(near([-2, 0, 0]));
  expect(turn(camera, Math.PI / 2, 0, 'look').target).toEqual(near([2, 0, 2]));
  expect(turn(camera, 0, 3, 'orbit').eye[2]).toBeGreaterThan(0);
});

test('sliding follows the axes of the camera, even one that looks straight down', () => {
  expect(slide(camera, [1, 2, 3])).toMatchObject({ eye: near([1, 2, -1]), target: near([1, 2, -3]) });
  expect(slide({ ...camera, eye: [0, 2, 0] }, [1, 1, 0]).eye).toEqual(near([1, 2, -1]));
});

test('zooming in goes on through the target', () => {
  let moved = camera;
  for (let step = 0; step < 40; step++) moved = dolly(moved, 0.5, 10);
  expect(moved.eye[2]).toBeLessThan(-1);
  expect(moved.target[2]).toBeCloseTo(moved.eye[2] - 0.1);
});

test('the ray through the top right corner', () => {
  expect(rayThrough(camera, 1, 0, 2).direction).toEqual(near([2, 1, -1].map((part) => part / Math.sqrt(6))));
  expect(rayThrough({ ...camera, orthoHeight: 2 }, 1, 0, 2)).toEqual({
    origin: near([2, 1, 2]),
    direction: near([0, 0, -1]),
  });
});

test('four-up shows the middle of the picture in each quarter, unscaled at an odd size too', () => {
  const plans = planPanes({ settings: resolveSettings({}), view: 'ao-raw', compare: 'samples', size: [200, 113] });
  expect(plans.map(({ effect }) => `${effect.samples} ${effect.blur}`)).toEqual([
    '8 none',
    '16 none',
    '32 none',
    '64 none',
  ]);
  expect(pictureAt(plans, 0.75, 0)).toEqual([0.5, 28 / 113]);
  for (const plan of plans) {
    const [source, destination] = [plan.source, plan.destination].map((region) => regionPixels(region, 200, 113));
    expect(source).toEqual([50, 28, ...destination.slice(2)]);
  }
});

test('only a software adapter draws fewer pixels unasked', () => {
  expect(renderSize([3840, 2160], undefined, false)).toEqual([3840, 2160]);
  expect(renderSize([3840, 2160], undefined, true)).toEqual([640, 360]);
  expect(renderSize([3840, 2160], 0.5, true)).toEqual([1920, 1080]);
});
