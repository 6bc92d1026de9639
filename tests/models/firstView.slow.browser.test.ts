import { describe, expect, test } from 'vitest';
import { createReference } from '../../src/reference/reference.ts';
import { pictureNotices } from '../../src/renderer/notices.ts';
import { openingCamera } from '../../src/scene/framing.ts';
import { loadModel } from '../../src/scene/load.ts';
import { findSubject } from '../../src/scene/subject.ts';
import { finish } from '../reference/scenes.ts';
import { createStage, expectClose } from '../renderer/stage.ts';
import { box, dome, ground, growing, insideOut, modelOf, moved, stool, unlit } from '../scene/support/shapes.ts';
import { testDevice } from '../support/device.ts';
import { skipWithoutShared } from '../support/shared.ts';
import { sampleUrl } from './picture.ts';

const device = await testDevice();
const stage = await createStage(device);
const lighting = { sunStrength: 1, sunAzimuth: 90, sunElevation: 45 };
const sky = { corners: dome(200), material: unlit };
/** Looks straight down at `side` units around (x, 0, 0). */
const above = (x, side) => ({ eye: [x, 3, 0], target: [x, 0, 0], up: [0, 0, -1], fovY: 40, orthoHeight: side });

describe("the seat's shadow ends sharply, 1.5 from the stool's middle", () => {
  test.for([
    ['on a ground of 1 km', [stool, ground(1000)], 0],
    ['under a dome', [stool, ground(1000), sky], 0],
    ['in one mesh with ground and dome', [[...stool, ...ground(1000), ...dome(200)]], 0],
    ['for a parked copy that the camera visits', [stool, moved(stool, [60, 0, 0]), ground(1000), sky], 60],
  ])('%s', async ([, parts, x]) => {
    const scene = await modelOf(...parts).load();
    const { radiance, sun } = await stage.draw(scene, { lighting, camera: above(x - 1.5, 0.4) });
    const lit = (0.7 * sun.irradiance[0] * Math.SQRT1_2) / Math.PI;
    const { at } = await stage.read(radiance);
    // 3 cm to either side of the edge, and further out.
    expectClose(
      [-0.9, -0.15, 0.15, 0.9].map((u) => at(u)[0]),
      [lit, lit, 0, 0],
      0.01,
    );
  });
});

test.for([1000, 10_000])('in perspective, a ground of %d units shows the shadow', async (side) => {
  const scene = await modelOf(stool, ground(side)).load();
  const redAt = async (target) =>
    (await stage.look(scene, 'radiance', { lighting, camera: { eye: [-1, 1.5, 3], target, fovY: 40 } })).at()[0];
  expect([await redAt([-1.2, 0, 0]), (await redAt([-1.8, 0, 0])) > 0.3]).toEqual([0, true]);
});

test('the ground is lit all round the shadow map', async () => {
  const scene = await modelOf(stool, ground(1000), sky).load();
  const reds = (await stage.look(scene, 'radiance', { lighting, camera: above(0, 40) })).channel(0);
  // The shadow covers about 2 of 1,600 square units.
  expect(reds.filter((red) => red < 0.3).length).toBeLessThan(10);
});

test('for the ray tracer too, a dome casts no shadow', async () => {
  const bounces = [];
  for (const parts of [[], [sky]]) {
    const scene = await modelOf(stool, ground(1000), ...parts).load();
    const frame = await stage.draw(scene, { lighting, camera: above(0, 2) });
    const reference = await createReference(device, scene, scene.pose());
    reference.setView({ ...frame, radius: 0.5, rays: 4 });
    bounces.push((await finish(reference)).bounce.reduce((sum, value, at) => sum + (at % 4 ? 0 : value), 0));
    reference.destroy();
  }
  expect(bounces[0]).toBeGreaterThan(5);
  expect(bounces[1] / bounces[0]).toBeCloseTo(1, 1);
});

test('a dome of 100 km does not push the near plane through the subject', async () => {
  const scene = await modelOf(stool, { corners: dome(100_000), material: unlit }).load();
  const camera = { eye: [0, 0.95, 2], target: [0, 0.95, 0], fovY: 10 };
  expectClose((await stage.look(scene, 'albedo', { camera })).at(), [0.7, 0.5, 0.4], 0.01);
});

function noticesOf(scene, { seconds = 0, ...changes } = {}) {
  const picture = { scene, pose: scene.pose(0, seconds), camera: openingCamera(scene), aspect: 16 / 9 };
  return pictureNotices({ ...picture, isFinalView: true, ...changes });
}

describe('notices', () => {
  const inMaterial = (material) => modelOf({ corners: stool, material });
  const colored = (...baseColorFactor) => ({ pbrMetallicRoughness: { baseColorFactor } });
  const away = { camera: { eye: [0, 0, 5], target: [0, 0, 9], fovY: 40 } };
  const within = { camera: { eye: [0, 0, 0], target: [0, 0, 1], fovY: 40 } };
  const cube = box([-1, -1, -1], [1, 1, 1]);

  test.for([
    ['At this moment the model is scaled to nothing', growing(modelOf(stool))],
    ['At this moment the model is scaled to nothing', growing(modelOf(stool, ground(100)))],
    ['scaled to zero', modelOf({ corners: stool, node: { scale: [0, 0, 0] } })],
    ['has any area', modelOf([0, 0, 0, 1, 1, 1, 2, 2, 2])],
    ['wholly transparent', inMaterial({ alphaMode: 'MASK', ...colored(1, 1, 1, 0.2) })],
    ['only blended', inMaterial({ alphaMode: 'BLEND', pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 0.5] } })],
    ['"ao" view', inMaterial(unlit)],
    ['"ao" view', inMaterial({ emissiveFactor: [1, 1, 1], ...colored(0, 0, 0, 1) })],
    ['only lines and points', modelOf({ corners: stool, mode: 0 })],
    ['flat or convex', modelOf(cube)],
    ['sees no part', modelOf(stool), away],
    ['only the backs', modelOf(cube), within],
  ])('%s', async ([words, model, changes]) => {
    expect(noticesOf(await model.load(), changes)).toEqual([expect.stringContaining(words)]);
  });

  test.for([
    ['a stool', modelOf(stool)],
    ['a two-sided box without a lid', modelOf({ corners: cube.toSpliced(54, 18), material: { doubleSided: true } })],
    ['a room', modelOf(insideOut(cube)), within],
    ['a box on a vast ground', modelOf(moved(cube, [0, 1, 0]), ground(1000))],
    ['a lit stool under an unlit dome', modelOf(stool, sky)],
    ['a grown stool', growing(modelOf(stool)), { seconds: 1 }],
    ['an unlit stool in another view', inMaterial(unlit), { isFinalView: false }],
  ])('%s needs none', async ([, model, changes]) => expect(noticesOf(await model.load(), changes)).toEqual([]));
});

test.for([
  ...['ground-1000m', 'ground-under-skinned', 'hidden-by-zero-scale', 'sky-dome', 'grows-from-zero'],
  'shift-jis-node-name',
])('%s.gltf opens on its stool', async (name, context) => {
  skipWithoutShared(context);
  const scene = await loadModel({ url: sampleUrl(`awkward/${name}.gltf`) });
  const { min, max } = findSubject(scene).bounds;
  expectClose([...min, ...max], [-0.5, 0, -0.5, 0.5, 0.975, 0.5], 1e-4);
  expect(noticesOf(scene, { seconds: 1 })).toEqual([]);
});
