import { describe, expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { testDevice } from '../support/device.ts';
import { at, convert, draw, everyVariant, expectSamePicture, inputsOf, least, mean } from './support/effect.ts';
import { floor, perspective, quad, room, stage } from './support/stage.ts';

const device = await testDevice();
const aspect = 96 / 64;
const plain = stage(room);
const mirrorZ = mat4d.scaling([1, 1, -1]);
const reverse = (projection) => mat4d.multiply([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, 0, 0, 1, 1], projection);
const ortho = (near = 0.5, far = 50) => mat4d.ortho(-3, 3, -2, 2, near, far);
const leftHanded = (projection) => ({
  projection: mat4d.multiply(projection, mirrorZ),
  view: mat4d.multiply(mirrorZ, plain.view),
});
const infinite = perspective(aspect, 0.5, Infinity);
const oblique = perspective(aspect).map((value, index) => value + ({ 2: 0.05, 6: -0.03 }[index] ?? 0));

const perspectives = {
  reversed: { projection: reverse(perspective(aspect)), reversed: true },
  'infinite far': { projection: infinite },
  'reversed infinite far': { projection: reverse(infinite), reversed: true },
  'left-handed': leftHanded(perspective(aspect)),
  'left-handed reversed': { ...leftHanded(reverse(infinite)), reversed: true },
  'oblique near plane': { projection: oblique },
};
const orthographics = {
  reversed: { projection: reverse(ortho()), reversed: true },
  'left-handed': leftHanded(ortho()),
  'left-handed reversed': { ...leftHanded(reverse(ortho())), reversed: true },
  'near plane behind the camera': { projection: ortho(-2, 40) },
};

function scaled(factor) {
  const times = (vector) => vector.map((value) => value * factor);
  const faces = room.map(({ corner, u, v, color }) => quad(times(corner), times(u), times(v), color));
  const projection = perspective(aspect, 0.5 * factor, 50 * factor);
  return stage(faces, { eye: times([0.4, 2, 3]), target: times([0, 0.3, -0.5]), projection });
}

// With an odd height, half resolution shades the same rows from either end.
const upright = stage(room, { height: 65 });
/** Row 0 last. */
const flipped = (values) => {
  const row = values.length / upright.height;
  return values.map((_, index) => values[(upright.height - 1 - Math.floor(index / row)) * row + (index % row)]);
};

const inputs = (options) => inputsOf(device, stage(room, options));
const toCases = (cameras) => Object.entries(cameras).map(([name, options]) => [name, inputs(options)]);
const [perspectiveCases, orthographicCases] = [perspectives, orthographics].map(toCases);
const scaledCases = [0.001, 10_000].map((factor) => [factor, inputsOf(device, scaled(factor))]);

describe.each(everyVariant)('$method at $resolution resolution', async (variant) => {
  const settings = { ...variant, bleed: true };
  const expected = await draw(device, settings, inputs());
  const expectedOrtho = await draw(device, settings, inputs({ projection: ortho() }));
  const openLevel = variant.method === 'sphere' ? 0.45 : 1;

  test('the plain cases show occlusion and bounce', () => {
    for (const { visibility, red } of [expected, expectedOrtho]) {
      expect(least(visibility)).toBeLessThan(0.75);
      expect(mean(red)).toBeGreaterThan(0.005);
    }
  });

  test.each(perspectiveCases)('perspective, %s', async (_, camera) => {
    expectSamePicture(await draw(device, settings, camera), expected);
  });

  test.each(orthographicCases)('orthographic, %s', async (_, camera) => {
    expectSamePicture(await draw(device, settings, camera), expectedOrtho);
  });

  test.each(scaledCases)('a scene scaled by %d', async (radius, scene) => {
    expectSamePicture(await draw(device, { ...settings, radius }, scene), expected);
  });

  test.each([
    ['off-centre', perspective(aspect), [1 / 3, 0.25]],
    ['jittered', perspective(aspect), [0.6 / 192, -0.8 / 128]],
    ['off-centre orthographic', ortho(), [1 / 3, 0.25]],
  ])('a frustum that is %s', async (_, centred, shift) => {
    const size = { width: 192, height: 128 };
    const moved = stage(room, { ...size, projection: mat4d.multiply(mat4d.translation([...shift, 0]), centred) });
    const still = stage(room, { ...size, projection: centred });
    // The pattern moves over the scene, so the same stretches of floor are compared by their means.
    for (const [near, far] of [
      [-0.95, -0.6],
      [-0.6, -0.2],
      [0.3, 0.8],
    ]) {
      const onStretch = ({ world: [x, y, z] }) => y < 1e-6 && x > -1.3 && x < 0 && z > near && z < far;
      const [actual, wanted] = await Promise.all(
        [moved, still].map(async (scene) =>
          mean(at((await draw(device, settings, inputsOf(device, scene))).visibility, scene.where(onStretch))),
        ),
      );
      expect(Math.abs(actual - wanted)).toBeLessThan(0.035);
    }
  });

  test.each([
    ['log', (z) => Math.log(1 + z) / Math.log(51), { logDepthFar: 50 }],
    ['log-ratio', (z) => Math.log(z / 0.5) / Math.log(100), {}],
  ])('%s depth', async (depthEncoding, encode, more) => {
    const depth = Float32Array.from(plain.points, (point) => (point ? encode(-point.position[2]) : 1));
    expectSamePicture(
      await draw(device, { ...settings, ...more, depthEncoding }, inputsOf(device, { ...plain, depth })),
      expected,
    );
  });

  test.each([0, 50, Infinity, NaN])('linear depth with a sky of %d', async (sky) => {
    for (const [projection, wanted] of [
      [plain.projection, expected],
      // To an orthographic camera, 0 is a distance like any other.
      ...(sky === 0 ? [] : [[ortho(), expectedOrtho]]),
    ]) {
      const scene = stage(room, { projection });
      const depth = Float32Array.from(scene.points, (point) => (point ? -point.position[2] : sky));
      const linear = inputsOf(device, { ...scene, depth });
      expectSamePicture(await draw(device, { ...settings, depthEncoding: 'linear' }, linear), wanted);
    }
  });

  test('a stated handedness holds where most of the range lies behind the camera', async () => {
    // The camera of `plain`, moved along its axis until the box lies behind it.
    const view = mat4d.multiply(mat4d.translation([0, 0, 4.5]), plain.view);
    const scene = stage(room, { projection: ortho(-4, 45.5), view });
    const depth = Float32Array.from(scene.points, (point) => (point ? (100 - point.position[2]) / 150 : 1));
    const projection = ortho(-100, 50);
    const right = inputsOf(device, { ...scene, depth, projection });
    const normal = scene.normal.map((value, index) => (index % 4 === 2 ? -value : value));
    const left = inputsOf(device, { ...scene, depth, normal, projection: mat4d.multiply(projection, mirrorZ) });
    expectSamePicture(await draw(device, { ...settings, handedness: 'right' }, right), expectedOrtho);
    expectSamePicture(await draw(device, { ...settings, handedness: 'left' }, left), expectedOrtho);
  });

  test('flipY gives the same picture upside down', async () => {
    const textures = ['depth', 'normal', 'radiance'].map((name) => [name, flipped(upright[name])]);
    const upsideDown = inputsOf(device, { ...upright, ...Object.fromEntries(textures) });
    const picture = await draw(device, { ...settings, flipY: true }, upsideDown);
    const wanted = await draw(device, settings, inputsOf(device, upright));
    // The pattern does not flip with the scene, so stretches of floor are compared by their means.
    for (const [near, far] of [
      [-1, -0.5],
      [-0.5, 0.2],
      [0.5, 1.5],
    ]) {
      const stretch = upright.where(({ world: [x, y, z] }) => y < 1e-6 && Math.abs(x) < 2 && z > near && z < far);
      for (const signal of ['visibility', 'red']) {
        const gap = mean(at(flipped(picture[signal]), stretch)) - mean(at(wanted[signal], stretch));
        expect(Math.abs(gap)).toBeLessThan(0.035);
      }
    }
  });

  test.each([
    ['depth16unorm', 100, 1],
    ['depth24plus', 1000, 0.1],
    ['depth32float', 3000, 0.1],
  ])('flat ground stays open in %s from %i radii away', async (format, distance, near) => {
    const projection = mat4d.perspective(8 / distance, aspect, near, 4 * distance);
    const ground = inputsOf(
      device,
      stage([floor()], { eye: [0.1 * distance, 0.5 * distance, 0.86 * distance], projection }),
    );
    const depth = convert(device, ground.depth, format);
    for (const normal of [ground.normal, undefined]) {
      const { visibility } = await draw(device, settings, { ...ground, depth, normal });
      expect(mean(visibility)).toBeGreaterThanOrEqual(openLevel);
    }
  });

  test('a wall that almost touches the camera stays open', async () => {
    const close = stage([floor()], {
      eye: [0, 0.002, 0.001],
      target: [0, 0, 0],
      projection: perspective(aspect, 0.0005, 50),
    });
    expect(mean((await draw(device, settings, inputsOf(device, close))).visibility)).toBeGreaterThanOrEqual(openLevel);
  });
});
