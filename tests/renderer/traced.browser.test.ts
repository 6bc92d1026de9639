import { mat4 } from 'wgpu-matrix';
import { expect, test } from 'vitest';
import { testDevice } from '../support/device.ts';
import {
  createStage,
  dark,
  everyCorner,
  expectClose,
  fixedEffect,
  image,
  placedAt,
  sceneOf,
  square,
  textureUse,
} from './stage.ts';

const stage = await createStage(await testDevice());
const sky = { ambientStrength: 1, adaptExposure: true };

test("rays get the renderer's meshes, materials and lights, and the mask marks what they lack", async () => {
  const shared = square({ colors: everyCorner(1, 0.5, 1, 1) });
  const leaf = { alphaMode: 'mask', alphaCutoff: 0.25, baseColorTexture: textureUse(), emissive: [0, 2, 0] };
  const skinned = square({ joints: new Uint16Array(16), weights: everyCorner(1, 0, 0, 0) });
  const lamp = { kind: 'point', position: [0, 0, 1], direction: [0, 0, -1], intensity: [0.1, 0, 0], range: 3 };
  const scene = sceneOf(
    [
      ...[-0.5, 0.5].map((y) => ({ geometry: shared, material: leaf, matrix: placedAt([-0.5, y, 0], [0.4, 0.4, 1]) })),
      { geometry: skinned, matrix: placedAt([0.5, 0, 0], [0.4, 0.4, 1]), jointMatrices: mat4.identity() },
      { material: { alphaMode: 'blend' }, matrix: placedAt([0, 0, -1]) },
    ],
    { images: [image(2, 2, () => [255, 255, 255, 255])], lights: [lamp] },
  );
  const effect = Object.assign(fixedEffect({}), { setScene() {} });
  const lighting = { ...dark, sunStrength: 1, sunElevation: 90 };
  const { sun } = await stage.draw(scene, { effect, lighting });
  const { meshes, lights } = stage.renderer.tracedScene({ pose: scene.pose(), seconds: 0, lighting });

  expect(meshes.map(({ matrix }) => matrix[13])).toEqual([-0.5, 0.5]);
  for (const mesh of meshes) {
    for (const name of ['positions', 'indices', 'colors']) expect(mesh[name]).toBe(shared[name]);
    expect(mesh).toMatchObject({ alphaCutoff: 0.25, emission: [0, 2, 0], albedoMap: { texture: { width: 2 } } });
  }
  expect(lights).toMatchObject([{ color: sun.irradiance }, { type: 'point', color: [0.1, 0, 0], range: 3 }]);
  expectClose(lights[0].direction, [0, -1, 0], 1e-6);
  const mask = await stage.read(effect.inputs.mask);
  expect([mask.at(0.5, 0), mask.at(-0.5, 0.5)].map((texel) => [...texel])).toEqual([
    [0, 0, 1, 0],
    [0, 0, 0, 0],
  ]);
});

test('the exposure gives back four fifths of the stops that whole-scene light takes away', async () => {
  const scene = sceneOf([{ material: { specularGlossiness: { specular: [0, 0, 0], glossiness: 0 } } }]);
  const shown = async (adapts, lighting) => {
    const effect = fixedEffect({}, { visibility: stage.filled([0.2, 0, 0, 1]) });
    return (await stage.look(scene, undefined, { panes: [{ effect, view: 'final', adapts }], lighting })).at();
  };
  const byHand = await shown(false, { ...sky, exposure: 0.8 * Math.log2(5) });
  expectClose(await shown(true, sky), byHand, 0.01);
  expectClose(await shown(true, { ...sky, adaptExposure: false }), await shown(false, sky), 0);
});

test('where the sky is hidden, a mirror shows the bounce and none of the sky', async () => {
  const effect = fixedEffect({}, { visibility: stage.filled([0, 0, 0, 1]), bounce: stage.filled([0.4, 0, 0, 1]) });
  const mirror = sceneOf([{ material: { baseColor: [1, 1, 1, 1], metallic: 1, roughness: 0 } }]);
  const white = sceneOf([
    { material: { baseColor: [1, 1, 1, 1], specularGlossiness: { specular: [0, 0, 0], glossiness: 0 } } },
  ]);
  const look = async (scene) => (await stage.look(scene, undefined, { effect, lighting: sky })).at();
  const expected = await look(white);
  expect(expected[0]).toBeGreaterThan(0.5);
  expectClose(await look(mirror), expected, 0.02);
});
