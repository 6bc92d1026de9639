import { describe, expect, test } from 'vitest';
import { mat4, vec3 } from 'wgpu-matrix';
import { testDevice } from '../support/device.ts';
import {
  createStage,
  everyCorner,
  expectClose,
  fixedEffect,
  frontCamera,
  placedAt,
  sceneOf,
  size,
  square,
} from './stage.ts';

const { draw, frame, read } = await createStage(await testDevice());
const quarter = [0.25, 0.25, 0.25];

async function distanceAt(depth, projection, x = 0, y = 0) {
  return -vec3.transformMat4([0, 0, (await read(depth)).at(x, y)[0]], mat4.inverse(projection))[2];
}

test.each([0.001, 1, 10_000])('depth and projection give back the distance at scale %d', async (scale) => {
  const scene = sceneOf([{ matrix: placedAt([0, 0, 0], [scale, scale, scale]) }]);
  for (const orthoHeight of [undefined, scale]) {
    const { depth, projection } = await draw(scene, {
      camera: { eye: [0, 0, 3 * scale], target: [0, 0, 0], fovY: 50, orthoHeight },
    });
    expect((await distanceAt(depth, projection)) / scale).toBeCloseTo(3, 4);
  }
});

test('a camera that looks straight down still has a picture', async () => {
  const floor = sceneOf([{ matrix: placedAt([0, 0, 0], undefined, 0, -Math.PI / 2) }]);
  const { depth, projection } = await draw(floor, { camera: { eye: [0, 2, 0], target: [0, 0, 0], fovY: 50 } });
  expect(await distanceAt(depth, projection)).toBeCloseTo(2, 4);
});

test('a normal that dips just behind its face stays near, and one that is inside out is turned round', async () => {
  for (const [authored, given] of [
    [
      [0.96, 0, -0.28],
      [0.96, 0, 0.28],
    ],
    [
      [0.28, 0, -0.96],
      [-0.28, 0, 0.96],
    ],
  ]) {
    const { normal } = await draw(sceneOf([{ geometry: square({ normals: everyCorner(...authored) }) }]));
    expectClose((await read(normal)).at(), given, 0.002);
  }
});

test('albedoGain scales a diffuse colour, keeps its hue and stops at 0.9', async () => {
  await draw(sceneOf([{ material: { baseColor: [0.3, 0.1, 0, 1] } }]));
  expectClose((await read(frame({ lighting: { albedoGain: 2 } }).albedo)).at(), [0.6, 0.2, 0], 0.01);
  expectClose((await read(frame({ lighting: { albedoGain: 4 } }).albedo)).at(), [0.9, 0.3, 0], 0.01);
});

test('extra passes run only when an effect asks for them', async () => {
  const plain = ['G-buffer', 'direct light', 'composite', 'tone map', 'display'];
  expect((await draw(sceneOf([{}]), { effect: fixedEffect({ bleed: true }) })).passes).toEqual(plain);
  const extras = (settings) => frame({ effect: fixedEffect(settings) }).passes.filter((name) => !plain.includes(name));
  expect(extras({ temporal: true })).toEqual(['motion vectors']);
  expect(extras({ secondLayer: true })).toEqual(['second layer']);
  expect(extras({ secondLayer: true, bleed: true })).toEqual(['second layer', 'second layer light']);
  expect(extras({ ambientBounce: true, bleed: true })).toEqual(['ambient light']);
});

test('the effect is told of cuts: asked for, or after a new scene', async () => {
  const effect = fixedEffect({});
  await draw(sceneOf([{}]), { effect });
  expect(effect.inputs.cut).toBe(true);
  expect([false, true].map((cut) => (frame({ effect, cut }), effect.inputs.cut))).toEqual([false, true]);
  expectClose(vec3.transformMat4([0, 0, 0], effect.inputs.view), [0, 0, -5], 1e-6);
});

test('a guard band shows the effect more, and leaves the picture unchanged', async () => {
  const beside = { matrix: placedAt([1.2, 0, 0], [0.1, 0.1, 0.1]) };
  const scene = sceneOf([{ matrix: placedAt([0, 0.1, 0], [0.53, 0.53, 1], 0.4) }, beside]);
  const options = {
    camera: { eye: [0, 0, 1], target: [0, 0, 0], fovY: 90 },
    lighting: { sunStrength: 1, ambientStrength: 1, demoLights: 8 },
  };
  await draw(scene, options);
  const plain = await read();
  const { depth, projection, margin } = frame({ ...options, effect: fixedEffect({ guardBand: 11 }) });
  expectClose((await read()).texels, [...plain.texels], 1.01 / 255);
  expect([margin, depth.width, depth.height]).toEqual([11, size + 22, size + 22]);
  expect(await distanceAt(depth, projection, (1.2 * size) / (size + 22))).toBeCloseTo(1, 4);
});

test('the second layer holds the next surface, with its authored normal and its light', async () => {
  const effect = fixedEffect({ secondLayer: true, bleed: true, radius: 0.5 });
  const glowing = (red, ...placement) => ({
    material: { emissive: [red, 0, 0], doubleSided: true },
    matrix: placedAt(...placement),
  });
  const scene = sceneOf([
    glowing(1, [0, 0, 1]),
    glowing(2, [0, 0, 0.9999]),
    glowing(3, [-0.5, 0, 0], quarter),
    glowing(4, [0.5, 0, -1], quarter, Math.PI),
    glowing(5, [-0.5, 0, -2], quarter),
  ]);
  const { secondLayer, projection } = await draw(scene, { effect });
  const [normal, radiance] = [await read(secondLayer.normal), await read(secondLayer.radiance)];
  expect(await distanceAt(secondLayer.depth, projection, -0.5)).toBeCloseTo(5, 4);
  expect((await read(secondLayer.depth)).at(0, 0.8)[0]).toBe(0);
  expectClose([normal.at(-0.5)[2], radiance.at(-0.5)[0], normal.at(0.5)[2], radiance.at(0.5)[0]], [1, 3, -1, 4], 0.001);
});

describe('motion vectors', () => {
  const effect = fixedEffect({ temporal: true });
  const motionAt = async (result, x, y) => (await read(result.motion)).at(x, y);

  test('follow the camera, more for what is nearer', async () => {
    const camera = (x) => ({ eye: [x, 0, 2], target: [x, 0, 0], fovY: 90 });
    await draw(sceneOf([{ matrix: placedAt([0, 0, 0], [3, 3, 1]) }, { matrix: placedAt([0, 0, 1], quarter) }]), {
      effect,
      camera: camera(0),
    });
    const moved = frame({ effect, camera: camera(0.1) });
    expectClose(await motionAt(moved, 0, 0.8), [-0.1 / 4, 0], 1e-4);
    expectClose(await motionAt(moved, 0, 0), [-0.1 / 2, 0], 1e-4);
  });

  const joints = (x, y) => Float32Array.of(...mat4.identity(), ...mat4.translation([x, y, 0]));
  const skinned = square({ joints: Uint16Array.from(everyCorner(0, 1, 0, 0)), weights: everyCorner(0.5, 0.5, 0, 0) });
  const morphed = square({ morphTargets: [{}, { positions: everyCorner(4, 2, 0) }] });
  const matrix = mat4.scaling(quarter);

  test.each([
    ['node', { matrix }, { matrix: placedAt([0.5, 0.25, 0], quarter) }],
    ['skin', { geometry: skinned, matrix, jointMatrices: joints(0, 0) }, { matrix, jointMatrices: joints(4, 2) }],
    [
      'morph',
      { geometry: morphed, matrix, morphWeights: Float32Array.of(0, 0) },
      { matrix, morphWeights: Float32Array.of(1, 0.5) },
    ],
  ])('follow a %s that moves by (0.5, 0.25), and stop with it', async (_, part, instance) => {
    const scene = sceneOf([part, { matrix: placedAt([0, 0, -1]) }]);
    await draw(scene, { effect });
    const pose = { ...scene.pose(), instances: [instance, scene.pose().instances[1]] };
    const moved = frame({ effect, pose });
    expectClose(await motionAt(moved, 0.7, 0.45), [0.25, -0.125], 1e-3);
    expectClose(await motionAt(moved, 0.2, 0.2), [0, 0], 1e-5);
    expectClose(await motionAt(frame({ effect, pose }), 0.7, 0.45), [0, 0], 1e-5);
    // Out of sight at rest, so this also needs the deformed bounds.
    const close = frame({
      pose,
      camera: { ...frontCamera, eye: [0.6, 0.3, 5], target: [0.6, 0.3, 0], orthoHeight: 0.1 },
    });
    expect(await distanceAt(close.depth, close.projection)).toBeCloseTo(5, 4);
  });
});

test('normals are morphed, then skinned', async () => {
  const geometry = square({
    joints: new Uint16Array(16),
    weights: everyCorner(1, 0, 0, 0),
    morphTargets: [{ normals: everyCorner(0, 0.75, 0) }],
  });
  const { normal } = await draw(
    sceneOf([{ geometry, jointMatrices: mat4.rotationY(0.5), morphWeights: Float32Array.of(1) }]),
  );
  expectClose((await read(normal)).at(), [0.8 * Math.sin(0.5), 0.6, 0.8 * Math.cos(0.5)], 0.002);
});
