// Half and quarter resolution beside full, on shapes that are known to give them away.
import { describe, expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { createOcclusion, presets } from '../../src/index.ts';
import { resolutionAt } from '../../src/internal.ts';
import { blurConstants } from '../../src/occlusion/blurSize.ts';
import { gridOf } from '../../src/occlusion/grid.ts';
import { strides } from '../../src/occlusion/resolution.ts';
import { resolveSettings } from '../../src/occlusion/settings.ts';
import { photograph } from '../faults/support/rayCaster.ts';
import * as solids from '../faults/support/shapes.ts';
import { creationsDuring, testDevice } from '../support/device.ts';
import { at, draw, inputsOf, least, mean, most } from './support/effect.ts';
import { quad, stage } from './support/stage.ts';

const device = await testDevice();

/** A unit is a pixel. The camera is moved by `slide` pixels along x and y. */
const faceOn = (quads, slide = 0) =>
  stage(quads, {
    ...{ width: 128, height: 96, eye: [slide, slide, 200], target: [slide, slide, 0] },
    projection: mat4d.ortho(-64, 64, -48, 48, 1, 400),
  });

/** A band that runs through the picture at `degrees`, between two distances from its centre. */
function band(degrees, from, to, z) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  const corner = [-200 * cos - from * sin, -200 * sin + from * cos, z];
  return quad(corner, [400 * cos, 400 * sin, 0], [(from - to) * sin, (to - from) * cos, 0]);
}

const backdrop = band(0, -200, 200, 0);
const isInner = ({ x, y }) => x > 12 && x < 115 && y > 12 && y < 83;
const atHeight = (scene, z) => scene.where((point) => isInner(point) && Math.abs(point.world[2] - z) < 0.01);
const angles = [3, 30, 45, 88, 135];

// A radius of 12 cells, which is small: the fewer it spans, the more a reduced resolution shows.
describe.each([
  ['half', 24],
  ['quarter', 48],
])('%s resolution', (resolution, radius) => {
  const shade = async (scene, more = {}) =>
    (await draw(device, { ...presets.balanced, resolution, radius, ...more }, inputsOf(device, scene))).visibility;
  const inFull = (scene, more = {}) => shade(scene, { ...more, resolution: 'full' });

  test.each(angles)('a groove one pixel wide at %d° is unbroken, and stays in its place', async (degrees) => {
    const scene = faceOn([backdrop, band(degrees, -200, 0.3, 6), band(degrees, 1.3, 200, 6)]);
    const visibility = await shade(scene);
    expect(most(at(visibility, atHeight(scene, 0)))).toBeLessThan(0.75);
    expect(least(at(visibility, atHeight(scene, 6)))).toBeGreaterThan(0.97);
  });

  test.each(angles)('a wire one pixel wide at %d° is unbroken in the shade of a trench', async (degrees) => {
    const banks = [band(degrees, -200, -6, 16), band(degrees, 8, 200, 16)];
    const scene = faceOn([backdrop, ...banks, band(degrees, 0.3, 1.3, 7)]);
    const [reduced, full] = [await shade(scene), await inFull(scene)].map((values) => at(values, atHeight(scene, 7)));
    expect(mean(full)).toBeLessThan(0.7);
    expect(Math.abs(mean(reduced) - mean(full))).toBeLessThan(0.05);
    expect(most(reduced)).toBeLessThan(mean(full) + 0.12);
  });

  test.each(angles)('an edge at %d° has no steps and no halo', async (degrees) => {
    const scene = faceOn([backdrop, band(degrees, 0.3, 200, 10)]);
    const sameBlur = { blurRadius: radius / 4 };
    const [reduced, full] = [await shade(scene, sameBlur), await inFull(scene, sameBlur)];
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
    const beside = atHeight(scene, 0).filter(({ world: [x, y] }) => y * cos - x * sin > -0.7);
    expect(least(at(reduced, atHeight(scene, 10)))).toBeGreaterThan(0.98);
    const spread = (values) => most(at(values, beside)) - least(at(values, beside));
    expect(spread(reduced)).toBeLessThan(spread(full) + 0.1);
    expect(Math.abs(mean(at(reduced, beside)) - mean(at(full, beside)))).toBeLessThan(0.06);
  });

  test('shade fades from a wall in even steps, which do not show the cells', async () => {
    const scene = faceOn([backdrop, band(90, 40, 200, 12)]);
    const visibility = await shade(scene);
    // The rise from each pixel to the next, summed over the pixels that have the same place in their cell.
    const stride = strides[resolution];
    const rises = new Array(stride).fill(0);
    for (const { index, x } of atHeight(scene, 0).filter(({ x }) => x >= 32 && x < 96)) {
      rises[x % stride] += visibility[index + 1] - visibility[index];
    }
    expect(least(rises)).toBeGreaterThan(1);
    // It is 1 for a bilinear filter, and `stride` for the nearest cell.
    expect(most(rises) / mean(rises)).toBeLessThan(1 + 0.15 * stride);
  });

  test('every shown pixel is written, however the size and the guard band divide into cells', async () => {
    for (const [size, guardBand] of [16, 17, 18, 19].flatMap((size) => [0, 1, 2, 3].map((band) => [size, band]))) {
      const scene = stage([backdrop], { width: size, height: 35 - size, eye: [0, 0, 20], target: [0, 0, 0] });
      const shown = scene.where(({ x, y }) => Math.min(x, y, size - 1 - x, 34 - size - y) >= guardBand);
      expect(shown.length).toBe((size - 2 * guardBand) * (35 - size - 2 * guardBand));
      expect(least(at(await shade(scene, { guardBand }), shown))).toBe(1);
    }
  });

  test('nothing crawls as the camera slides across the cells', async () => {
    const quads = [backdrop, band(0, -200, -20, 6), band(0, -19, -8, 6), band(90, 20, 200, 12)];
    const pictures = [];
    for (const slide of [0, 1, 2, 3]) {
      const visibility = await shade(faceOn(quads, slide));
      const points = faceOn(quads).where(isInner);
      pictures.push(points.map(({ x, y }) => visibility[(y + slide) * 128 + x - slide]));
    }
    const ranges = pictures[0].map((_, index) => {
      const values = pictures.map((picture) => picture[index]);
      return most(values) - least(values);
    });
    expect(mean(ranges)).toBeLessThan(0.015);
    expect(most(ranges)).toBeLessThan(0.25);
  });

  test('a faceted ball with smooth normals is as smooth as at full resolution', async () => {
    const ball = solids.facetedBall(200, 1);
    const scene = photograph([ball, solids.halfSpace([0, -1, 0], [0, 1, 0])], {
      ...{ width: 160, height: 160, eye: [0, 0, 3], fovY: 45 },
    });
    const onBall = scene.points.filter(({ shape }) => shape === ball);
    const inside = new Set(onBall.map(({ index }) => index));
    const roughness = (values) =>
      most(
        onBall.flatMap(({ index }) =>
          [1, 160]
            .filter((step) => inside.has(index + step))
            .map((step) => Math.abs(values[index + step] - values[index])),
        ),
      );
    const [reduced, full] = [await shade(scene, { radius: 1.5 }), await inFull(scene, { radius: 1.5 })];
    expect(least(at(reduced, onBall))).toBeLessThan(0.8);
    expect(roughness(reduced)).toBeLessThan(roughness(full) + 0.05);
    // Smooth normals turn past the silhouette, which must not leave dark specks there.
    expect(
      least(
        at(
          reduced,
          onBall.filter(({ world }) => world[1] > 0.2),
        ),
      ),
    ).toBeGreaterThan(0.9);
  });
});

test.each([
  [[640, 360], 'full'],
  [[1280, 720], 'half'],
  [[1920, 1080], 'half'],
  [[1179, 2556], 'half'],
  [[3840, 2160], 'quarter'],
])('auto at %j is %s', (size, resolution) => expect(resolutionAt({ resolution: 'auto' }, size)).toBe(resolution));

test('a change of size compiles nothing, whichever resolution it brings', async () => {
  const occlusion = await createOcclusion(device, presets.fast);
  const { projection } = faceOn([]);
  const passesAt = (size) => {
    const depth = device.createTexture({ size, format: 'r32float', usage: GPUTextureUsage.TEXTURE_BINDING });
    const normal = depth;
    const passes = [];
    const timer = { pass: (name) => void passes.push(name) };
    occlusion.encode(device.createCommandEncoder(), { depth, normal, projection, timer });
    depth.destroy();
    return passes;
  };
  const calls = await creationsDuring(device, () => {
    expect(passesAt([640, 360])).not.toContain('upsample');
    expect(passesAt([1920, 1080])).toContain('upsample');
    expect(passesAt([3840, 2160])).toContain('upsample');
  });
  expect(calls.filter((call) => /Pipeline|ShaderModule/.test(call))).toEqual([]);
  occlusion.destroy();
});

test("the blur's reach follows the picture's size, unless the caller sets it", () => {
  function reaches(chosen) {
    const settings = resolveSettings(chosen);
    return [640, 1920, 3840].map((width) => {
      const grid = gridOf({ width, height: (width * 9) / 16 }, settings);
      const { blurReach, blurStep } = blurConstants(settings, grid);
      return blurReach * blurStep * grid.stride;
    });
  }
  for (const [small, middle, large] of [{}, presets.balanced].map(reaches)) {
    expect(middle).toBeGreaterThan(1.5 * small);
    expect(large).toBeGreaterThan(1.5 * middle);
  }
  expect(reaches({ blurRadius: 6 })).toEqual([6, 6, 6]);
  expect(reaches({ ...presets.balanced, blurRadius: 20 })).toEqual([20, 20, 20]);
});
