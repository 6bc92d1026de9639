import { describe, expect, test } from 'vitest';
import { mat4 } from 'wgpu-matrix';
import { MeshBuilder } from '../../src/scene/builtin/meshBuilder.ts';
import { testDevice } from '../support/device.ts';
import { createStage, everyCorner, expectClose, image, placedAt, sceneOf, square, textureUse } from './stage.ts';

const device = await testDevice();
const { look, draw, read } = await createStage(device);
const white = { baseColor: [1, 1, 1, 1] };
const redGreen = image(2, 1, (x) => (x ? [0, 255, 0, 255] : [255, 0, 0, 255]));
const albedoOf = (part, images = []) => look(sceneOf([part], { images }), 'albedo');

describe('colour', () => {
  test('factor, sRGB texture and vertex colour multiply in linear light', async () => {
    const material = { baseColor: [0.5, 1, 1, 1], baseColorTexture: textureUse() };
    const geometry = square({ colors: everyCorner(1, 0.5, 1, 1) });
    const albedo = await albedoOf({ material, geometry }, [image(1, 1, () => [255, 255, 128, 255])]);
    expectClose(albedo.at(), [0.5, 0.5, 0.2159], 0.005);
  });

  test('mipmaps average light, not sRGB numbers', async () => {
    const baseColorTexture = textureUse({
      minFilter: 'linear',
      mipmapFilter: 'linear',
      transform: [64, 0, 0, 64, 0, 0],
    });
    const checks = image(16, 16, (x, y) => [...Array(3).fill(255 * ((x + y) % 2)), 255]);
    const albedo = await albedoOf({ material: { ...white, baseColorTexture } }, [await createImageBitmap(checks)]);
    expectClose(albedo.at(), [0.5, 0.5, 0.5], 0.01);
  });

  test.each([
    ['repeat', [1, 0, 1, 0]],
    ['clamp-to-edge', [1, 0, 0, 0]],
    ['mirror-repeat', [1, 0, 0, 1]],
  ])('%s wraps a transformed second UV set', async (wrapU, reds) => {
    // The transform takes u from twice the second set's v, which runs along x.
    const baseColorTexture = textureUse({ wrapU, uvSet: 1, transform: [0, 0, 2, 0, 0, 0] });
    const geometry = square({ uv1: Float32Array.of(0, 0, 0, 1, 0, 1, 0, 0) });
    const albedo = await albedoOf({ geometry, material: { ...white, baseColorTexture } }, [redGreen]);
    expect([-0.75, -0.25, 0.25, 0.75].map((x) => albedo.at(x)[0])).toEqual(reds);
  });

  test("a texture above the device's limit is scaled down", async () => {
    const width = device.limits.maxTextureDimension2D + 100;
    const wide = image(width, 1, (x) => (x < width / 2 ? [255, 0, 0, 255] : [0, 255, 0, 255]));
    const albedo = await albedoOf({ material: { ...white, baseColorTexture: textureUse() } }, [wide]);
    expectClose([...albedo.at(-0.5), ...albedo.at(0.5)], [1, 0, 0, 1, 0, 1, 0, 1], 0.01);
  });

  test('metal and specular colour take from the diffuse colour', async () => {
    const metal = { ...white, metallic: 1, metallicRoughnessTexture: textureUse() };
    expectClose((await albedoOf({ material: metal }, [image(1, 1, () => [0, 255, 51, 255])])).at(), [0.8], 0.005);
    const glossy = { ...white, specularGlossiness: { specular: [0.25, 0, 0], glossiness: 0.5 } };
    expectClose((await albedoOf({ material: glossy })).at(), [0.75, 0.75, 0.75], 0.005);
  });

  test('emission keeps its range, and unlit colour ignores the sun', async () => {
    const glowing = sceneOf([{ material: { emissive: [40, 2, 0], emissiveTexture: textureUse() } }], {
      images: [redGreen],
    });
    const emitted = await look(glowing, 'radiance');
    expectClose([emitted.at(-0.5)[0], emitted.at(0.5)[0], emitted.at(0.5)[1]], [40, 0, 2], 0.01);
    const unlit = await look(sceneOf([{ material: { unlit: true } }]), 'radiance', { lighting: { sunStrength: 1 } });
    expectClose(unlit.at(), [0.5, 0.5, 0.5], 0.001);
  });

  test('an alpha mask cuts at its threshold', async () => {
    const material = { alphaMode: 'mask', alphaCutoff: 0.3, baseColorTexture: textureUse() };
    const images = [image(2, 1, (x) => [255, 255, 255, x ? 90 : 60])];
    const depth = await look(sceneOf([{ material }], { images }), 'depth');
    expect([depth.at(-0.5)[0] > 0, depth.at(0.5)[0] > 0]).toEqual([false, true]);
  });
});

describe('normals and sides', () => {
  const turned = [Math.sin(0.5), 0, Math.cos(0.5)];

  test('a mesh without normals is shaded flat', async () => {
    const part = { geometry: square({ normals: undefined }), matrix: placedAt([0, 0, 0], undefined, 0.5, 0) };
    expectClose((await look(sceneOf([part]), 'normal')).at(), turned, 0.003);
  });

  test('normals stay perpendicular under uneven scale', async () => {
    const matrix = mat4.rotateY(mat4.scaling([2, 1, 1]), Math.PI / 4);
    expectClose((await look(sceneOf([{ matrix }]), 'normal')).at(), [1 / Math.sqrt(5), 0, 2 / Math.sqrt(5)], 0.003);
  });

  test('a back face shows only when double-sided, turned to the viewer', async () => {
    const matrix = placedAt([0, 0, 0], undefined, Math.PI + 0.5);
    expect((await look(sceneOf([{ matrix }]), 'depth')).at()[0]).toBe(0);
    expectClose((await look(sceneOf([{ matrix, material: { doubleSided: true } }]), 'normal')).at(), turned, 0.003);
  });

  test('a mirrored instance keeps its front', async () => {
    const mirrored = await look(sceneOf([{ matrix: placedAt([0, 0, 0], [-1, 1, 1]) }]), undefined, { view: 'normal' });
    expectClose(mirrored.at(), [0.5, 0.5, 1], 0.01);
  });

  test.each([
    ['authored tangents', { tangents: everyCorner(1, 0, 0, 1) }, 1, [0.48, 0.6]],
    ['left-handed tangents', { tangents: everyCorner(1, 0, 0, -1) }, 1, [0.48, -0.6]],
    ['authored tangents, mirrored', { tangents: everyCorner(1, 0, 0, 1) }, -1, [-0.48, 0.6]],
    ['derived tangents', {}, 1, [0.48, 0.6]],
    ['derived tangents, mirrored', {}, -1, [-0.48, 0.6]],
  ])("a normal map with %s tilts the shading normal and not the effect's", async (_, attributes, flip, [x, y]) => {
    const images = [image(1, 1, () => [0.48, 0.6, 0.64, 1].map((value) => 127.5 * (value + 1)))];
    const part = {
      geometry: square(attributes),
      material: { normalTexture: textureUse() },
      matrix: mat4.scaling([flip, 1, 1]),
    };
    const { normal } = await draw(sceneOf([part], { images }), { view: 'normal' });
    expectClose(
      (await read()).at(),
      [x, y, 0.64].map((value) => value / 2 + 0.5),
      0.01,
    );
    expectClose((await read(normal)).at(), [0, 0, 1], 0.001);
  });
});

test.each([
  ['line-list', 32],
  ['point-list', 2],
])('a %s without normals is drawn unlit', async (topology, pixels) => {
  const positions = Float32Array.of(-31 / 64, 1 / 64, 0, 33 / 64, 1 / 64, 0);
  const geometry = square({ topology, positions, indices: Uint32Array.of(0, 1), normals: undefined, uv0: undefined });
  const reds = (await look(sceneOf([{ geometry }]), 'radiance')).channel(0);
  expect(reds.filter((red) => red === 0.5)).toHaveLength(pixels);
});

test('shade thinner than a pixel, at the rim of a slanting fold, draws no dashes', async () => {
  const builder = new MeshBuilder();
  builder.lathe(mat4.rotationZ(0.1), 48, [
    [0.25, -2],
    [0.25, 2],
  ]);
  // The sun misses the last 15° of the left rim, which is a quarter of a pixel.
  const lighting = { sunAzimuth: 15, sunStrength: 1 };
  const radiance = await look(sceneOf([{ geometry: builder.geometry(), material: white }]), 'radiance', { lighting });
  const albedo = await albedoOf({ geometry: builder.geometry(), material: white });
  const columns = [...Array(64).keys()];
  const rim = columns.map(
    (y) =>
      radiance.pixel(
        columns.find((x) => albedo.pixel(x, y)[0] > 0),
        y,
      )[0],
  );
  expect(Math.min(...rim)).toBeGreaterThan(0.5 * Math.max(...rim));
});
