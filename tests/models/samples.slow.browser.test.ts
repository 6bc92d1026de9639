import { beforeAll, describe, expect, test } from 'vitest';
import { createRenderer } from '../../src/renderer/renderer.ts';
import { openingCamera, outsideCamera, suggestedRadius } from '../../src/scene/framing.ts';
import { closeScene, loadModel } from '../../src/scene/load.ts';
import { surfaceInstances, triangleCount } from '../../src/scene/triangles.ts';
import { triangleModel } from '../scene/support/model.ts';
import { testDevice } from '../support/device.ts';
import { skipWithoutShared } from '../support/shared.ts';
import { drawPicture, sampleUrl } from './picture.ts';

const samples = Object.keys(import.meta.glob('../../../shared/gltf/**/*.{gltf,glb}', { query: '?url' })).map((path) =>
  path.slice(path.indexOf('/gltf/') + 1),
);
const ignoredExtensions = {
  LightsPunctualLamp: 'KHR_materials_transmission',
  TextureTransformMultiTest: 'KHR_materials_clearcoat',
};
const device = await testDevice();
let renderer;
beforeAll(async () => void (renderer = await createRenderer(device, 'rgba8unorm')));

const side = 32;

/** Of a picture of normals, in which the sky is black: where the model is, and how far a normal's length is from 1. */
function coverage({ data }) {
  const pixels = [...Array(side * side).keys()].filter((at) => data[4 * at] + data[4 * at + 1] + data[4 * at + 2] > 0);
  const [columns, rows] = [pixels.map((at) => at % side), pixels.map((at) => Math.floor(at / side))];
  const span = (places) => Math.max(...places) - Math.min(...places) + 1;
  const lengthAt = (at) => Math.hypot(...Array.from(data.subarray(4 * at, 4 * at + 3), (byte) => byte / 127.5 - 1));
  return {
    ...{ covered: pixels.length, width: span(columns), height: span(rows) },
    onBorder: [...columns, ...rows].filter((place) => place === 0 || place === side - 1).length,
    worstLength: Math.max(...pixels.map((at) => Math.abs(lengthAt(at) - 1))),
  };
}

test('an empty view covers nothing', async () => {
  const scene = await triangleModel().load();
  await renderer.setScene(scene);
  const camera = { eye: [0, 0, 5], target: [0, 0, 9], fovY: 40 };
  expect(
    coverage(await drawPicture(device, renderer, scene, [side, side], { view: 'normal' }, { camera })).covered,
  ).toBe(0);
});

test('all the samples are found', (context) => {
  skipWithoutShared(context);
  expect(samples).toHaveLength(112);
});

test.for(samples)('%s opens, and fills its first view without being cut off', async (path) => {
  const scene = await loadModel({ url: sampleUrl(path) });
  const ignored = ignoredExtensions[path.split('/')[1]];
  expect(scene.warnings).toEqual(ignored ? [expect.stringContaining(ignored)] : []);
  await renderer.setScene(scene);
  // At rest, since an animation may leave the first view.
  const lighting = { sunStrength: 0 };
  const { covered, width, height, onBorder, worstLength } = coverage(
    await drawPicture(device, renderer, scene, [side, side], { view: 'normal' }, { lighting }),
  );
  expect(covered).toBeGreaterThanOrEqual(4);
  expect(Math.max(width, height)).toBeGreaterThan(0.4 * side);
  expect(onBorder).toBe(0);
  expect(worstLength).toBeLessThan(0.03);
  if (scene.animations.length) {
    const pose = scene.pose(0, 0.2);
    const moved = await drawPicture(device, renderer, scene, [side, side], { view: 'normal' }, { lighting, pose });
    expect(coverage(moved).covered).toBeGreaterThan(covered / 3);
  }
  closeScene(scene);
});

describe.for([
  { path: 'sponza/sponza.glb', triangles: 262_267, images: 69, radius: 1 },
  { path: 'sponza/gltf/Sponza.gltf', triangles: 262_267, images: 69, radius: 1 },
  { path: 'littlest-tokyo/LittlestTokyo.glb', triangles: 141_802, images: 4, radius: 40 },
  { path: 'dream-apartment/dream-apartment.glb', triangles: 177_934, images: 0, radius: 0.6 },
])('$path', ({ path, triangles, images, radius }) => {
  test('opens whole, with a fitting radius and view', async (context) => {
    skipWithoutShared(context);
    const scene = await loadModel({ url: sampleUrl(`scenes/${path}`) });
    expect([triangleCount(scene, surfaceInstances(scene)), scene.images.length, scene.warnings]).toEqual([
      triangles,
      images,
      [],
    ]);
    expect(Math.abs(Math.log(suggestedRadius(scene) / radius))).toBeLessThan(0.15);
    closeScene(scene);
    const { eye, target } = openingCamera(scene);
    if (!path.startsWith('sponza')) return void expect(eye).toEqual(outsideCamera(scene).eye);
    // The nave runs along x, between z = -1.6 and 1, with its floor at y = 0.
    expect(Math.abs(eye[0] - target[0])).toBeGreaterThan(7);
    for (const point of [eye, target]) expect(Math.abs(point[2] + 0.3)).toBeLessThan(0.6);
    expect(Math.abs(eye[1] - 1.65)).toBeLessThan(0.3);
  });
});
