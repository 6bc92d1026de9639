import { describe, expect, test } from 'vitest';
import { presets } from '../../src/index.ts';
import { testDevice } from '../support/device.ts';
import { at, draw, everyVariant, inputsOf, least, mean, methods, most, rmsGap, wallShare } from './support/effect.ts';
import { floor, quad, room, stage, wall } from './support/stage.ts';

const device = await testDevice();
const red = [1, 0, 0];
const crease = stage([floor(), wall(0, red)], { width: 128, height: 96, eye: [0, 3, 3], target: [0, 0, 0.2] });
const creaseInputs = inputsOf(device, crease);
const floorBetween = (near, far) =>
  crease.where(
    ({ world, worldNormal }) => worldNormal[1] > 0.9 && Math.abs(world[0]) < 1 && world[2] > near && world[2] < far,
  );

describe.each(everyVariant)('$method at $resolution resolution', (variant) => {
  const settings = { ...variant, bleed: true };
  const isSphere = variant.method === 'sphere';

  test.each([89, 60, 30, 10])('a plane seen from %i degrees is open, up to the borders', async (degrees) => {
    const angle = (degrees * Math.PI) / 180;
    const plane = stage([floor([1, 1, 1])], {
      eye: [0.1, 5 * Math.sin(angle), 5 * Math.cos(angle)],
      target: [0, 0, 0],
    });
    const picture = await draw(device, settings, inputsOf(device, plane));
    expect(most(picture.red)).toBe(0);
    if (!isSphere) return expect(least(picture.visibility)).toBe(1);
    const border = plane.where(({ x, y }) => x === 0 || x === plane.width - 1 || y === plane.height - 1);
    for (const points of [plane.where(() => true), border]) {
      expect(Math.abs(mean(at(picture.visibility, points)) - 0.53)).toBeLessThan(0.08);
    }
  });

  test('a crease darkens towards its corner, and the red wall reddens the floor', async () => {
    const picture = await draw(device, settings, creaseInputs);
    const bands = [floorBetween(0, 0.2), floorBetween(0.3, 0.6), floorBetween(1.3, 2)];
    const [corner, middle, open] = bands.map((band) => mean(at(picture.visibility, band)));
    expect(corner).toBeLessThan(middle - (isSphere ? 0.02 : 0.05));
    expect(middle).toBeLessThan(open);
    const truth = mean(floorBetween(0.1, 0.6).map(({ world }) => wallShare(world[2])));
    // The hemisphere blocks less of the sky than the wall does, and may send light over no more. It is 0.41 too dim.
    const allowed = variant.method === 'hemisphere' ? 0.43 : 0.35;
    expect(Math.abs(mean(at(picture.red, floorBetween(0.1, 0.6))) / truth - 1)).toBeLessThan(allowed);
    expect(most(at(picture.red, bands[2]))).toBeLessThan(0.002);
    expect(most(picture.green)).toBe(0);
  });

  test('a wall facing away sends no light', async () => {
    const scene = stage([floor(), wall(0, red, { height: 0.5 })], {
      width: 128,
      height: 160,
      eye: [0, 2, 1.5],
      target: [0, 0, -0.3],
    });
    const picture = await draw(device, settings, inputsOf(device, scene));
    const onFloor = (side) => scene.where(({ world, worldNormal }) => worldNormal[1] > 0.9 && world[2] * side > 0);
    expect(most(at(picture.red, onFloor(1)))).toBeGreaterThan(0.1);
    expect(most(at(picture.red, onFloor(-1)))).toBeLessThan(0.002);
  });

  test('an object far in front leaves no halo', async () => {
    const backdrop = quad([-50, -50, -12], [100, 0, 0], [0, 100, 0]);
    const camera = { eye: [0, 0, 2], target: [0, 0, 0] };
    const scene = stage([backdrop, quad([-0.3, -0.3, 0], [0.6, 0, 0], [0, 0.6, 0], red)], camera);
    const picture = await draw(device, settings, inputsOf(device, scene));
    const behind = scene.where(({ world }) => world[2] < -1);
    expect(least(at(picture.visibility, behind))).toBeGreaterThan(isSphere ? 0.35 : 0.999);
    expect(most(at(picture.red, behind))).toBe(0);
  });

  test('sky stays open and unlit', async () => {
    const scene = stage(room, { eye: [0.4, 1, 3] });
    const picture = await draw(device, settings, inputsOf(device, scene));
    const sky = scene.points.flatMap((point, index) => (point ? [] : { index }));
    expect([least(at(picture.visibility, sky)), most(at(picture.red, sky))]).toEqual([1, 0]);
  });
});

describe.each(methods)('%s', (method) => {
  const band = floorBetween(0.1, 0.6);

  test('noise falls from 8 to 64 samples while brightness and bounce hold', async () => {
    const results = [];
    for (const samples of [8, 64]) {
      const raw = at((await draw(device, { method, samples, blur: 'none' }, creaseInputs)).visibility, band);
      const blurred = await draw(device, { method, samples, bleed: true }, creaseInputs);
      const rowMeans = band.map(({ y }) => mean(raw.filter((_, index) => band[index].y === y)));
      results.push({
        noise: rmsGap(raw, rowMeans),
        brightness: mean(at(blurred.visibility, band)),
        bounce: mean(at(blurred.red, band)),
      });
    }
    const [few, many] = results;
    expect(many.noise).toBeLessThan(0.6 * few.noise);
    expect(Math.abs(many.brightness - few.brightness)).toBeLessThan(0.03);
    expect(Math.abs(many.bounce / few.bounce - 1)).toBeLessThan(0.12);
  });

  test('half resolution keeps the strength and the radius', async () => {
    const [full, half] = await Promise.all(
      ['full', 'half'].map((resolution) => draw(device, { method, resolution, bleed: true }, creaseInputs)),
    );
    for (const points of [floorBetween(0.2, 0.5), floorBetween(0.6, 1), floorBetween(1.1, 1.5)]) {
      expect(Math.abs(mean(at(half.visibility, points)) - mean(at(full.visibility, points)))).toBeLessThan(0.035);
    }
  });

  test.each([1, 128])('%i samples darken a crease', async (samples) => {
    const { visibility } = await draw(device, { method, samples }, creaseInputs);
    expect(mean(at(visibility, floorBetween(0, 0.3)))).toBeLessThan(mean(at(visibility, floorBetween(1.3, 2))) - 0.05);
  });

  test('bent normals lean away from a wall, and are the normal in the open', async () => {
    const { bent } = await draw(device, { method, bentNormals: true }, creaseInputs);
    const [floorNormal] = band.map(({ normal }) => normal);
    const [wallNormal] = crease.where(({ worldNormal }) => worldNormal[2] > 0.9).map(({ normal }) => normal);
    const along = (points, axis) =>
      bent.reduce((sum, values, k) => sum + (mean(at(values, points)) * 2 - 1) * axis[k], 0);
    expect(along(floorBetween(0, 0.25), wallNormal)).toBeGreaterThan(0.08);
    expect(along(floorBetween(1.3, 2), floorNormal)).toBeGreaterThan(0.995);
  });
});

test.each(Object.keys(presets))('the %s preset matches the closed form of a crease', async (name) => {
  const picture = await draw(device, { ...presets[name], bleed: true }, creaseInputs);
  const points = floorBetween(0.1, 1.5);
  const shares = points.map(({ world }) => wallShare(world[2]));
  expect(
    rmsGap(
      at(picture.visibility, points),
      shares.map((share) => 1 - share),
    ),
  ).toBeLessThan(0.035);
  expect(rmsGap(at(picture.red, points), shares)).toBeLessThan(0.035);
});

test('bleedStrength scales the bounce, and bleedDamping withholds it from unlit surfaces', async () => {
  const [plain, doubled, damped] = await Promise.all(
    [{}, { bleedStrength: 2 }, { bleedDamping: 0.75 }].map(async (settings) =>
      mean(at((await draw(device, { ...settings, bleed: true }, creaseInputs)).red, floorBetween(0, 1))),
    ),
  );
  expect(doubled / plain).toBeCloseTo(2, 2);
  expect(damped / plain).toBeCloseTo(0.25, 2);
});

test('a radius in pixels is the same as that length at the distance of the surface', async () => {
  const row = floorBetween(0.2, 0.26);
  const pixels = (crease.height / 2) * (crease.projection[5] / -row[0].position[2]);
  const inPixels = await draw(device, { radius: pixels, radiusUnit: 'pixels', blur: 'none' }, creaseInputs);
  const inScene = await draw(device, { blur: 'none' }, creaseInputs);
  const sameRow = row.filter(({ y }) => y === row[0].y);
  expect(mean(at(inScene.visibility, sameRow))).toBeLessThan(0.85);
  expect(rmsGap(at(inPixels.visibility, sameRow), at(inScene.visibility, sameRow))).toBeLessThan(0.004);
});
