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

const colorsIn = ({ data }) => new Set(new Uint32Array(data.buffer)).size;

test('an empty view has one colour', async () => {
  const scene = await triangleModel().load();
  await renderer.setScene(scene);
  const camera = { eye: [0, 0, 5], target: [0, 0, 9], fovY: 40 };
  expect(colorsIn(await drawPicture(device, renderer, scene, [32, 32], { view: 'normal' }, { camera }))).toBe(1);
});

test('all the samples are found', (context) => {
  skipWithoutShared(context);
  expect(samples).toHaveLength(112);
});

test.for(samples)('%s opens and shows in its first view', async (path) => {
  const scene = await loadModel({ url: sampleUrl(path) });
  const ignored = ignoredExtensions[path.split('/')[1]];
  expect(scene.warnings).toEqual(ignored ? [expect.stringContaining(ignored)] : []);
  await renderer.setScene(scene);
  const lighting = { sunStrength: 0 };
  const picture = await drawPicture(
    device,
    renderer,
    scene,
    [32, 32],
    { view: 'normal' },
    { lighting, pose: scene.pose(0, 0.2) },
  );
  expect(colorsIn(picture)).toBeGreaterThan(1);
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
