// Things a pixel or two wide, which fall between the cells of a reduced resolution or on every one of them.
import { describe, expect, test } from 'vitest';
import { presets } from '../../src/index.ts';
import { photograph } from '../faults/support/rayCaster.ts';
import { ball, box, floor, wall } from '../faults/support/shapes.ts';
import { testDevice } from '../support/device.ts';
import { at, draw, inputsOf, largestGap, least, mean, most } from './support/effect.ts';

const device = await testDevice();

/** The middle of a picture that is `rows` high and 50° from top to bottom. */
function cropOf(rows, eye, [width, height] = [128, 96]) {
  return { eye, width, height, fovY: (Math.atan((Math.tan(Math.PI / 7.2) * height) / rows) * 360) / Math.PI };
}
const faceOn = cropOf(360, [0, 0, 3]);
const isInner = ({ x, y }) => x > 16 && x < 112 && y > 16 && y < 80;
const spread = (values) => most(values) - least(values);

/** A panel this far before a wall, drawn only in the pixels that `covers` names. */
function panel(gap, covers, camera = faceOn) {
  const scene = photograph([wall()], camera);
  const whole = photograph([box([0, 0, gap - 0.005], [20, 20, 0.01])], camera);
  for (const { index } of whole.points.filter(covers)) scene.depth[index] = whole.depth[index];
  const inner = scene.points.filter(isInner);
  return { scene, front: inner.filter(covers), behind: inner.filter((point) => !covers(point)) };
}

const bayer = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const rank = ({ x, y }) => bayer[4 * (y % 4) + (x % 4)];
const patterns = {
  ...Object.fromEntries([1, 4, 8, 12].map((n) => [`a dither of ${n} in 16`, panel(0.15, (at) => rank(at) < n)])),
  'a dither that misses the cells': panel(0.15, (point) => rank(point) >= 8),
  'a dither seen aslant': panel(0.15, (point) => rank(point) < 8, cropOf(360, [2, 0.7, 2.2])),
  'slats on the cells': panel(0.15, ({ x }) => x % 2 === 0),
  'slats between the cells': panel(0.15, ({ x }) => x % 4 === 1),
  'level slats every 4.1 pixels': panel(0.15, ({ y }) => y % 4.1 < 1.2),
};

const drawAt = (resolution, inputs, more = {}) =>
  draw(device, { ...presets.balanced, resolution, radius: 0.5, ...more }, inputs);

describe.each(['half', 'quarter'])('%s resolution', (resolution) => {
  test.each(Object.keys(patterns))('%s stays open, and shades the wall as at full resolution', async (name) => {
    const { scene, front, behind } = patterns[name];
    const inputs = inputsOf(device, scene);
    const [reduced, full] = [await drawAt(resolution, inputs), await drawAt('full', inputs)];
    expect(least(at(reduced.visibility, front))).toBeGreaterThan(0.95);
    expect(mean(at(full.visibility, behind))).toBeLessThan(0.95);
    expect(Math.abs(mean(at(reduced.visibility, behind)) - mean(at(full.visibility, behind)))).toBeLessThan(0.15);
  });

  test.each([
    ['upright', ({ x }) => x - 64],
    ['level', ({ y }) => y - 48],
    ['slanting', ({ x, y }) => x - y - 16],
  ])('the shade of a wire that is %s holds as it slides across the cells', async (_, across) => {
    const means = [];
    for (const slide of [0, 1, 2, 3]) {
      const { scene, behind } = panel(0.08, (point) => across(point) === slide);
      const near = behind.filter((point) => Math.abs(across(point) - slide) < 16);
      means.push(mean(at((await drawAt(resolution, inputsOf(device, scene))).visibility, near)));
    }
    expect(most(means)).toBeLessThan(0.985);
    expect(spread(means)).toBeLessThan(0.04);
  });

  test('the light of a glowing line on a wall holds as it slides across the cells', async () => {
    const [ground, back] = [floor(), wall()];
    const scene = photograph([ground, back], cropOf(360, [0, 2, 2]));
    const lit = scene.points.filter((point) => point.shape === ground && isInner(point));
    const means = [];
    for (const row of [32, 33, 34, 35]) {
      scene.radiance.fill(0).fill(20, 4 * 128 * row, 4 * 128 * (row + 1));
      means.push(mean(at((await drawAt(resolution, inputsOf(device, scene), { bleed: true })).red, lit)));
    }
    expect(least(means)).toBeGreaterThan(0.02);
    expect(spread(means) / mean(means)).toBeLessThan(0.22);
  });

  // Depth gives no plane for the pixel at a cube's corner, where three faces meet. At full resolution it is 0.73.
  test.each([
    ['ball', ball([0, 0, 0], 0.3), 0.99],
    ['cube', box([0, 0, 0], [0.4, 0.4, 0.4], { turn: 0.6 }), 0.9],
  ])('a lone %s without normals has no dark specks on its rim', async (_, shape, darkest) => {
    const inputs = inputsOf(device, photograph([shape], cropOf(360, [0.4, 0.8, 2.8])));
    expect(least((await drawAt(resolution, { ...inputs, normal: undefined })).visibility)).toBeGreaterThan(darkest);
  });

  test.each([0.01, 100])('normals of length %d give the same picture', async (length) => {
    const scene = photograph([floor(), box([0, 0.2, 0], [0.4, 0.4, 0.4], { turn: 0.6 })], cropOf(360, [0, 2, 2]));
    const scaled = { ...scene, normal: scene.normal.map((value) => value * length) };
    const [unit, other] = [
      await drawAt(resolution, inputsOf(device, scene)),
      await drawAt(resolution, inputsOf(device, scaled)),
    ];
    expect(largestGap(other.visibility, unit.visibility)).toBeLessThan(2.01 / 255);
  });
});

test.each([
  ['full', 8],
  ['half', 10],
])(
  'the foot of a step on a floor seen at 10° has narrow shade and no sawtooth at %s resolution',
  async (resolution, blurRadius) => {
    // At 1080p, where the foot slopes by 5° on screen.
    const [ground, turn] = [floor(), 0.466];
    const [sin, cos] = [Math.sin(turn), Math.cos(turn)];
    const step = box([-2 * sin, 0.075, -2 * cos], [20, 0.15, 4], { turn });
    const scene = photograph([ground, step], cropOf(1080, [0, 1, 5.67], [192, 96]));
    const inputs = inputsOf(device, scene);
    const { visibility } = await drawAt(resolution, inputs, { blurRadius });
    const onFloor = scene.points.filter(({ shape, x }) => shape === ground && x > 32 && x < 160);
    const atFoot = onFloor.filter(({ world: [x, , z] }) => x * sin + z * cos < 0.03);
    const raw = await drawAt(resolution, inputs, { blur: 'none' });
    expect(mean(at(visibility, atFoot)) - mean(at(raw.visibility, atFoot))).toBeLessThan(0.06);
    // The first row follows the foot's own pixel steps.
    const indices = new Set(onFloor.map(({ index }) => index));
    const below = onFloor.filter(({ index }) => indices.has(index - 192) && indices.has(index + 1 - 192));
    expect(most(below.map(({ index }) => Math.abs(visibility[index + 1] - visibility[index])))).toBeLessThan(0.06);
  },
);
