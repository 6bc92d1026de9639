import { expect, test } from 'vitest';
import { createOcclusion } from '../../src/index.ts';
import { createRenderer } from '../../src/renderer/renderer.ts';
import { suggestedRadius } from '../../src/scene/framing.ts';
import { triangleModel } from '../scene/support/model.ts';
import { testDevice } from '../support/device.ts';
import { drawPicture } from './picture.ts';

const device = await testDevice();
const renderer = await createRenderer(device, 'rgba8unorm');
const effect = await createOcclusion(device, { bleed: true, blurKernel: 'auto' });
/** A floor and two walls that meet in a corner. */
const corner = [0, 0, 0, 0, 0, 2, 3, 0, 0, 0, 0, 0, 3, 0, 0, 0, 2, 0, 0, 0, 0, 0, 2, 0, 0, 0, 2];
const far = [4_000_000, 1_000_000, -6_000_000];

async function pictureOf(positions, node = {}) {
  const model = triangleModel(positions);
  Object.assign(model.json.nodes[0], node);
  model.primitive.material = 0;
  model.json.materials = [{ pbrMetallicRoughness: { baseColorFactor: [0.8, 0.3, 0.1, 1], metallicFactor: 0 } }];
  const scene = await model.load();
  await renderer.setScene(scene);
  await effect.configure({ radius: suggestedRadius(scene) });
  return (await drawPicture(device, renderer, scene, [64, 48], { effect })).data;
}

let plain;
test.each([
  ['in millimetres', corner.map((value) => value * 1000), {}],
  ['in kilometres', corner, { scale: [1e-3, 1e-3, 1e-3] }],
  ['far out by its node', corner, { translation: far }],
  ['far out by its vertices', corner.map((value, index) => value + far[index % 3]), {}],
])('a model %s gives the same picture', async (_, positions, node) => {
  plain ??= await pictureOf(corner);
  expect(plain.filter((red, at) => at % 4 === 0 && red > plain[at + 2] + 40).length).toBeGreaterThan(200);
  const picture = await pictureOf(positions, node);
  const difference = picture.reduce((sum, value, at) => sum + Math.abs(value - plain[at]), 0) / picture.length;
  expect(difference).toBeLessThan(0.1);
});
