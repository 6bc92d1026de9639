import { describe, expect, test } from 'vitest';
import { vec3 } from 'wgpu-matrix';
import { curve, MeshBuilder, placed } from '../../src/scene/builtin/meshBuilder.ts';
import { testDevice } from '../support/device.ts';
import {
  createStage,
  expectClose,
  fixedEffect,
  frontCamera,
  image,
  placedAt,
  sceneOf,
  size,
  textureUse,
} from './stage.ts';

const stage = await createStage(await testDevice());
const { look, draw, frame, read, filled, renderer } = stage;
const sun = (sunAzimuth, sunElevation = 0) => ({ lighting: { sunStrength: 1, sunAzimuth, sunElevation } });

describe('sun', () => {
  test("every pixel of an open plane follows Lambert's law, down to grazing light", async () => {
    await draw(sceneOf([{ matrix: placedAt([0, 0, 0], [2, 2, 2], 0.3, -0.2) }]));
    const normal = [Math.sin(0.3) * Math.cos(0.2), Math.sin(0.2), Math.cos(0.3) * Math.cos(0.2)];
    for (const [azimuth, elevation] of [
      [17, 11],
      [70, 40],
      [-64, 10],
      [0, 90],
    ]) {
      const result = frame(sun(azimuth, elevation));
      const expected = (0.5 * result.sun.irradiance[0] * vec3.dot(result.sun.direction, normal)) / Math.PI;
      const reds = (await read(result.radiance)).channel(0);
      expectClose([Math.min(...reds) / expected, Math.max(...reds) / expected], [1, 1], 0.015);
    }
  });

  // The caster faces away from the sun and the camera, 0.5 above the wall, so at 45 degrees its shadow is 0.5 aside.
  const shadowScene = (material, scale = 1) =>
    sceneOf(
      [
        { matrix: placedAt([0, 0, 0], [scale, scale, scale]) },
        { material, matrix: placedAt([0, 0, scale / 2], [scale / 4, scale / 4, scale], Math.PI) },
      ],
      { images: [image(1, 2, (_, y) => [255, 255, 255, 255 * y])] },
    );

  test.each([0.001, 1, 10_000])('a shadow falls where geometry says, at scale %d', async (scale) => {
    const camera = { ...frontCamera, eye: [0, 0, 5 * scale], orthoHeight: 2 * scale };
    const radiance = await look(shadowScene({}, scale), 'radiance', { ...sun(45), camera });
    expect([-0.79, -0.71, -0.29, -0.21].map((x) => radiance.at(x)[0] > 0)).toEqual([true, false, false, true]);
  });

  test('alpha masks cut shadows, and blended materials cast none', async () => {
    const masked = await look(shadowScene({ alphaMode: 'mask', baseColorTexture: textureUse() }), 'radiance', sun(45));
    expect([masked.at(-0.5, 0.12)[0] > 0, masked.at(-0.5, -0.12)[0] > 0]).toEqual([true, false]);
    const blended = await look(shadowScene({ alphaMode: 'blend' }), 'radiance', sun(45));
    expect(blended.at(-0.5)).toEqual(blended.at(0.5));
  });

  test("a cartoon outline's inside-out shell casts no shadow, while a dark solid does", async () => {
    const shadowed = async (winding) => {
      const ball = new MeshBuilder();
      const outline = curve(4, [0, -0.2, 0.14, -0.14, 0.2, 0, 0.14, 0.14, 0, 0.2]);
      ball.lathe(placed([0, 0, 0.5]), 12, winding > 0 ? outline : outline.reverse());
      const scene = sceneOf([{}, { geometry: ball.geometry(), material: { baseColor: [0, 0, 0, 1] } }]);
      return (await look(scene, 'radiance', sun(45))).at(-0.5)[0] === 0;
    };
    expect([await shadowed(1), await shadowed(-1)]).toEqual([true, false]);
  });

  test('the shadow map is redrawn only for a new sun or pose', async () => {
    const scene = shadowScene({});
    const moved = {
      ...scene.pose(),
      instances: [scene.pose().instances[0], { matrix: placedAt([0, 0, 0.25], [0.2, 0.2, 1]) }],
    };
    await draw(scene, sun(45));
    const steps = [
      { ...sun(45), camera: { ...frontCamera, eye: [1, 0, 5] } },
      sun(40),
      { ...sun(40), pose: moved },
      { ...sun(40), pose: moved },
    ];
    expect(steps.map((step) => frame(step).passes.includes('shadow map'))).toEqual([false, true, true, false]);
  });
});

describe('punctual lights', () => {
  const lamp = {
    kind: 'point',
    position: [0.2, 0, 0.4],
    direction: [0, 0, -1],
    intensity: [1, 0.5, 0.2],
    range: 1,
    innerCone: 0.3,
    outerCone: 0.9,
  };
  const camera = { eye: [0, 0, 1], target: [0, 0, 0], fovY: 90 };

  /** Red irradiance on the wall z = 0, by the formulas of KHR_lights_punctual. */
  function irradiance(light, point) {
    if (light.kind === 'directional') return -light.direction[2] * light.intensity[0];
    const offset = vec3.subtract(light.position, point);
    const distance = vec3.length(offset);
    const [inner, outer] = [Math.cos(light.innerCone), Math.cos(light.outerCone)];
    const cone = (-vec3.dot(offset, light.direction) / distance - outer) / (inner - outer);
    const spot = light.kind === 'spot' ? Math.min(Math.max(cone, 0), 1) ** 2 : 1;
    const window = Math.max(1 - (distance / light.range) ** 4, 0);
    return (
      (light.intensity[0] * spot * window * Math.max(offset[2], 0)) /
      distance /
      Math.max(distance, 0.005 * Math.sqrt(8)) ** 2
    );
  }

  test.each([
    ['a point light', [lamp], 0, camera],
    ['a spot light', [{ ...lamp, kind: 'spot' }], 0, camera],
    ['a directional light', [{ ...lamp, kind: 'directional', direction: [0.6, 0, -0.8], range: Infinity }], 0, camera],
    ["1,024 demo lights and the file's", [lamp], 1024, camera],
    ['128 demo lights seen orthographically', [], 128, frontCamera],
  ])('tile culling loses nothing of %s', async (_, lights, demoLights, seenBy) => {
    const result = await draw(sceneOf([{}], { lights }), { lighting: { demoLights }, camera: seenBy });
    expect(result.lights).toHaveLength(lights.length + demoLights);
    const reds = (await read(result.radiance)).channel(0);
    const errors = reds.map((red, at) => {
      const point = [(2 * (at % size) + 1) / size - 1, 1 - (2 * Math.floor(at / size) + 1) / size, 0];
      const expected = (0.5 / Math.PI) * result.lights.reduce((sum, light) => sum + irradiance(light, point), 0);
      return Math.abs(red - expected) / (expected + 0.01);
    });
    expect(Math.max(...reds)).toBeGreaterThan(0.1);
    expect(Math.max(...errors)).toBeLessThan(0.02);
  });

  test('lights in real lux are dimmed alike', async () => {
    const lights = [68_300, 6830].map((lux) => ({
      ...lamp,
      kind: 'directional',
      intensity: [lux, lux, lux],
      range: Infinity,
    }));
    const result = await draw(sceneOf([{}], { lights }));
    expectClose(
      result.lights.map(({ intensity }) => intensity[0]),
      [4, 0.4],
      1e-6,
    );
  });
});

describe('image-based light and the composite', () => {
  const lit = { lighting: { ambientStrength: 1 } };
  const matte = { specularGlossiness: { specular: [0, 0, 0], glossiness: 0 }, baseColor: [0.4, 0.4, 0.4, 1] };
  const mirror = { baseColor: [1, 1, 1, 1], metallic: 1, roughness: 0 };
  const centreOf = async (material, options = {}, images = []) =>
    (await look(sceneOf([{ material }], { images }), undefined, options)).at();
  /** How the picture shows this much light, found by emitting it. */
  const shown = async (...emissive) => [...(await centreOf({ emissive }))];
  const occluded = (visibility, others = {}) => ({
    ...lit,
    effect: fixedEffect({}, { visibility: filled([visibility, 0, 0, 1]), ...others }),
  });

  // Red above the horizon, green towards +z, and even blue.
  const texels = Float32Array.from(
    { length: 4 * 128 * 64 },
    (_, at) => [at < 4 * 128 * 32, (at >> 2) % 128 >= 64, 0.5, 1][at % 4],
  );
  renderer.setEnvironment({ width: 128, height: 64, texels });

  test.each([
    [0, 0],
    [0.6, 0],
    [0, -0.9],
  ])('diffuse light from half a sphere is (1 + cos) / 2, for a wall turned by %d, %d', async (turnY, turnX) => {
    const scene = sceneOf([
      { material: { baseColor: [1, 1, 1, 1] }, matrix: placedAt([0, 0, 0], undefined, turnY, turnX) },
    ]);
    const ambient = await look(scene, 'ambient', { ...lit, effect: fixedEffect({ bleed: true, ambientBounce: true }) });
    expectClose(ambient.at(), [(1 - Math.sin(turnX)) / 2, (1 + Math.cos(turnY) * Math.cos(turnX)) / 2, 0.5], 0.025);
  });

  test('the skybox shows what lies ahead, and a mirror what lies behind', async () => {
    const camera = { eye: [0, -2, 5], target: [0, 0, 0], fovY: 30 };
    expectClose((await look(sceneOf([]), undefined, { ...lit, camera })).at(), await shown(1, 0, 0.5), 0.01);
    expectClose(await centreOf(mirror, { ...lit, camera }), await shown(1, 1, 0.5), 0.02);
  });

  test('colour is ambient x visibility + albedo x bounce, and visibility leaves direct light alone', async () => {
    const expected = await shown(0.4 * (0.5 * 0.4 + 0.6), 0.4 * 0.4, 0.4 * 0.5 * 0.4);
    expectClose(await centreOf(matte, occluded(0.4, { bounce: filled([0.6, 0, 0, 1]) })), expected, 0.012);
    expectClose(await centreOf(matte, { ...occluded(0), ...sun(20) }), [...(await centreOf(matte, sun(20)))], 0);
  });

  test('the darker of baked and screen-space occlusion counts, unless baked is off', async () => {
    const baked = (options) =>
      centreOf({ ...matte, occlusionTexture: textureUse() }, options, [image(1, 1, () => [102, 0, 0, 255])]);
    const plain = async (visibility) => [...(await centreOf(matte, occluded(visibility)))];
    expectClose(await baked(occluded(0.6)), await plain(0.4), 0.005);
    expectClose(await baked(occluded(0.2)), await plain(0.2), 0.005);
    expectClose(
      await baked({ ...occluded(0.6), lighting: { ambientStrength: 1, bakedOcclusion: false } }),
      await plain(0.6),
      0.005,
    );
  });

  test('occlusion dims a rough reflection as it does diffuse light, and a mirror less', async () => {
    const blue = async (roughness, options) => (await centreOf({ ...mirror, roughness }, options))[2];
    expectClose([await blue(1, occluded(0.4))], [await blue(1, { lighting: { ambientStrength: 0.4 } })], 0.01);
    expectClose(
      [await blue(0, occluded(0.4))],
      [await blue(0, { lighting: { ambientStrength: Math.sqrt(1.4) - 0.6 } })],
      0.015,
    );
  });

  test('a bent normal turns the diffuse look-up', async () => {
    const bent = await centreOf(matte, occluded(1, { bentNormal: filled([0.5, 0.9, 0.8, 1]) }));
    expectClose(bent, await shown(0.4 * 0.9, 0.4 * 0.8, 0.4 * 0.5), 0.015);
  });

  test('blended surfaces mix back to front in linear light, and neither write depth nor take occlusion', async () => {
    const pane = (z, baseColor) => ({
      matrix: placedAt([0, 0, z]),
      material: { alphaMode: 'blend', unlit: true, baseColor },
    });
    const { depth } = await draw(sceneOf([pane(1, [1, 0, 0, 0.5]), pane(0, [0, 1, 0, 0.5])]));
    expect((await read(depth)).at()[0]).toBe(0);
    expectClose((await read()).at(), await shown(0.5, 0.25, 0), 0.005);
    expectClose(
      await centreOf({ ...matte, alphaMode: 'blend' }, occluded(0)),
      [...(await centreOf(matte, lit))],
      0.005,
    );
  });
});
