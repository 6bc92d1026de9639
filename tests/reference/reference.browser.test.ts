import { SphereGeometry } from 'three';
import { expect, test } from 'vitest';
import { mat4 } from 'wgpu-matrix';
import { createReference } from '../../src/reference/reference.ts';
import { testDevice, trackLiveResources } from '../support/device.ts';
import { filledTexture, finish, floorView, floorX, pixels, quad, sceneOf, trace } from './scenes.ts';

const device = await testDevice();
const floor = quad([-300, -300, 0], [600, 0, 0], [0, 600, 0], { baseColor: [0, 0, 0, 1] });
const wall = (material) => quad([0, -300, 0], [0, 600, 0], [0, 0, 300], material);
const ceiling = (height, material) => quad([-300, -300, height], [600, 0, 0], [0, 600, 0], material);

function expectRow(texels, channel, expected, tolerance = 0.006) {
  for (let index = 0; index < pixels; index++) {
    const error = Math.abs(texels[4 * index + channel] - expected(floorX(index)));
    expect(error, `pixel ${index}`).toBeLessThan(tolerance);
  }
}

/** Cosine-weighted directions are uniform on the unit disc; those that reach the wall form a circular segment. */
function creaseShare(distance, radius) {
  const chord = Math.min(distance / radius, 1);
  return (Math.acos(chord) - chord * Math.sqrt(1 - chord ** 2)) / Math.PI;
}

test('a sphere above a plane hides cos θ · (r / d)² of the sky', async () => {
  const geometry = new SphereGeometry(0.5, 96, 48).translate(0, 0, 0.8);
  const sphere = { positions: geometry.attributes.position.array, indices: geometry.index.array };
  const { visibility } = await trace(device, sceneOf([floor, sphere]), floorView(device));
  expectRow(visibility, 0, (x) => 1 - (0.8 * 0.5 ** 2) / Math.hypot(x, 0.8) ** 3, 0.008);
});

test.for([{ scale: 1 }, { scale: 0.001 }, { scale: 10000 }, { scale: 1, reversed: true, margin: 3 }])(
  'a right-angle crease matches its closed form within the radius: %o',
  async (changes) => {
    const scene = sceneOf([floor, wall({ emissive: [2, 0, 0] })], mat4.uniformScaling(changes.scale));
    const { visibility, bounce } = await trace(
      device,
      scene,
      floorView(device, { ...changes, radius: 0.8 * changes.scale }),
    );
    expectRow(visibility, 0, (x) => 1 - creaseShare(x, 0.8));
    expectRow(bounce, 0, (x) => 2 * creaseShare(x, 0.8), 0.012);
    expectRow(bounce, 1, () => 0);
  },
);

test('normals that lean by 55° leave a lone square white and unlit by itself, and a closed lid dark', async () => {
  const lean = (55 * Math.PI) / 180;
  const normals = new Int8Array(4 * pixels).map((_, index) => 127 * [Math.sin(lean), 0, Math.cos(lean), 0][index % 4]);
  const view = floorView(device, { rays: 64, normal: filledTexture(device, [pixels, 1], 'rgba8snorm', normals) });
  const glowing = quad([-300, -300, 0], [600, 0, 0], [0, 600, 0], { emissive: [1, 0, 0] });
  const alone = await trace(device, sceneOf([glowing]), view);
  expectRow(alone.visibility, 0, () => 1, 1e-6);
  expectRow(alone.bounce, 0, () => 0, 1e-6);
  // Rays that are left out count as neither open nor black.
  const covered = await trace(device, sceneOf([glowing, ceiling(0.02, { emissive: [0, 1, 0] })]), view);
  expectRow(covered.visibility, 0, () => 0);
  expectRow(covered.bounce, 1, () => 1);
});

test('with ambientBounce a wall sends albedo × ambient light × its own visibility, and nothing without', async () => {
  const cube = filledTexture(device, [1, 1, 6], 'r8unorm', new Uint8Array(6).fill(255));
  const lit = { environment: { cube, strength: 2 }, radius: 1e4, albedoGain: 2 };
  // From anywhere on the wall, the floor hides half of the sky.
  const scene = sceneOf([floor, wall({ baseColor: [0.4, 0.4, 0.4, 1] })]);
  const reference = await createReference(device, scene, scene.pose());
  for (const ambientBounce of [true, false]) {
    reference.setView(floorView(device, { ...lit, ambientBounce }));
    const expected = (x) => Number(ambientBounce) * 0.8 * 2 * 0.5 * creaseShare(x, 1e4);
    expectRow((await finish(reference)).bounce, 0, expected, 0.035);
  }
  reference.destroy();
});

test('with bleedRadius, a direction gives the sky or a surface, out to the same distance', async () => {
  const scene = sceneOf([floor, wall({ emissive: [1, 0, 0] })]);
  const { visibility, bounce } = await trace(device, scene, floorView(device, { radius: 0.3, bleedRadius: 3 }));
  expectRow(visibility, 0, (x) => 1 - creaseShare(x, 0.9));
  expectRow(bounce, 0, (x) => creaseShare(x, 0.9));
});

test('a sunlit wall sends albedo × irradiance × cos / π; in shadow, from behind or as a metal it sends nothing', async () => {
  const red = { baseColor: [0.8, 0, 0, 1] };
  const redBounce = async (meshes, direction) => {
    const view = floorView(device, { radius: 0.8, sun: { direction, irradiance: [Math.PI, Math.PI, Math.PI] } });
    return (await trace(device, sceneOf([floor, ...meshes]), view)).bounce;
  };
  expectRow(await redBounce([wall(red)], [3, 0, 4]), 0, (x) => 0.8 * 0.6 * creaseShare(x, 0.8));
  const tinted = { ...wall(red), colors: new Float32Array(16).fill(0.25) };
  expectRow(await redBounce([tinted], [3, 0, 4]), 0, (x) => 0.25 * 0.8 * 0.6 * creaseShare(x, 0.8));
  expectRow(await redBounce([wall(red), ceiling(5)], [3, 0, 4]), 0, () => 0, 1e-6);
  expectRow(await redBounce([wall(red)], [-3, 0, 4]), 0, () => 0, 1e-6);
  expectRow(await redBounce([wall({ ...red, metallic: 1 })], [3, 0, 4]), 0, () => 0, 1e-6);
});

test('lights fall off with the square of distance, keep to their cone and range, and cast no shadow', async () => {
  const intensity = Array(3).fill(Math.PI * 100 ** 2);
  const lamp = { kind: 'point', position: [100, 0, 0], direction: [-1, 0, 0], intensity, range: Infinity };
  const cone = { kind: 'spot', innerCone: 0.1, outerCone: 0.2 };
  const screen = quad([5, -300, -300], [0, 600, 0], [0, 0, 600]);
  const scene = sceneOf([floor, wall(), screen]);
  const reference = await createReference(device, scene, scene.pose());
  for (const [changes, radiance] of [
    [{}, 1],
    [{ position: [200, 0, 0] }, 0.25],
    [{ range: 50 }, 0],
    [cone, 1],
    [{ ...cone, direction: [0, 1, 0] }, 0],
    [{ kind: 'directional', intensity: [Math.PI, 0, 0] }, 1],
  ]) {
    reference.setView(floorView(device, { radius: 0.8, lights: [{ ...lamp, ...changes }] }));
    expectRow((await finish(reference)).bounce, 0, (x) => radiance * creaseShare(x, 0.8));
  }
  reference.destroy();
});

test('rays pass through the holes of a mask and take their colour from the texture, unless told not to', async () => {
  // The half of the ceiling at y < 0 is a green hole, and the other half is red.
  const image = new ImageData(Uint8ClampedArray.of(0, 255, 0, 0, 255, 0, 0, 255), 1, 2);
  const baseColorTexture = { image: 0, uvSet: 0, transform: [1, 0, 0, 1, 0, 0], wrapU: 'repeat', wrapV: 'repeat' };
  const scene = sceneOf([floor, ceiling(1, { alphaMode: 'mask', unlit: true, baseColorTexture })], undefined, [image]);
  const masked = await trace(device, scene, floorView(device));
  expectRow(masked.visibility, 0, () => 0.5);
  expectRow(masked.bounce, 0, () => 0.5);
  expectRow(masked.bounce, 1, () => 0);
  const opaque = await trace(device, scene, floorView(device), { transparency: false, textures: false });
  expectRow(opaque.visibility, 0, () => 0);
  expectRow(opaque.bounce, 1, () => 0.5);
});

test('an inside-out dark shell is an outline and blocks nothing, while a dark dome or a bright room does', async () => {
  const shell = (shade, isInsideOut) => {
    const { attributes, index } = new SphereGeometry(3);
    const indices = isInsideOut ? index.array.toReversed() : index.array;
    return sceneOf([
      floor,
      { positions: attributes.position.array, indices, material: { baseColor: [shade, shade, shade, 1] } },
    ]);
  };
  const view = floorView(device, { rays: 16 });
  expectRow((await trace(device, shell(0.01, true), view)).visibility, 0, () => 1);
  expectRow((await trace(device, shell(0.01, false), view)).visibility, 0, () => 0);
  expectRow((await trace(device, shell(0.8, true), view)).visibility, 0, () => 0);
});

test('a scene without usable triangles is open', async () => {
  const broken = [quad([0, 0, 1], [1, 0, 0], [2, 0, 0]), quad([NaN, 0, 1], [1, 0, 0], [0, 1, 0])];
  expectRow((await trace(device, sceneOf(broken), floorView(device, { rays: 4 }))).visibility, 0, () => 1);
});

test('measures an effect with a margin, leaves sky out, and frees all that it made', async () => {
  const view = floorView(device, { rays: 64 });
  const depths = new Float32Array(pixels).fill(0.5).fill(1, 0, 5);
  view.depth = filledTexture(device, [pixels, 1], 'r32float', depths);
  const greys = new Uint8Array((pixels + 2) * 3).fill(51, pixels + 2 + 6, 2 * (pixels + 2) - 1);
  const visibility = filledTexture(device, [pixels + 2, 3], 'r8unorm', greys);
  const live = trackLiveResources(device);
  const scene = sceneOf([floor, ceiling(0.1)]);
  const reference = await createReference(device, scene, scene.pose());
  expect(reference.progress).toBe(0);
  reference.setView(view);
  const truth = await finish(reference);
  expect([truth.visibility[0], truth.visibility[4 * 5]]).toEqual([1, 0]);
  expect((await reference.measure({ visibility }, 1)).visibility).toBeCloseTo(0.2, 3);
  expect(await reference.measure(undefined, 0)).toEqual({ visibility: 1 });
  reference.destroy();
  expect([...live].map(({ label }) => label)).toEqual([]);
});
