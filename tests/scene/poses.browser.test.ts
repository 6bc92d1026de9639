import { expect, onTestFinished, test, vi } from 'vitest';
import { cornersAt as cornersAtStarts, normalOf, sceneTriangles } from '../../src/scene/triangles.ts';
import { corners, rounded, triangleModel } from './support/model.ts';

function animate(model, node, path, times, values, interpolation) {
  const type = { rotation: 'VEC4', weights: 'SCALAR' }[path] ?? 'VEC3';
  const sampler = { input: model.accessor(times, 'SCALAR'), output: model.accessor(values, type), interpolation };
  model.json.animations = [{ samplers: [sampler], channels: [{ sampler: 0, target: { node, path } }] }];
  return model;
}

const cornersAt = (scene, seconds) => rounded(sceneTriangles(scene, scene.pose(0, seconds)).positions);

test.each([
  ['LINEAR', [2, 6], { 0: 2, 1.5: 3, 4.5: 3, '-1': 4 }],
  ['STEP', [2, 6], { 0: 2, 2.9: 2 }],
  // Tangents of 2 and 6 through 1 and 9 make the parabola t².
  ['CUBICSPLINE', [0, 1, 2, 6, 9, 0], { 1.5: 2.25, 2: 4, 2.5: 6.25 }],
])('%s keys at 1 and 3 seconds', async (interpolation, xs, expected) => {
  const scene = await animate(
    triangleModel(),
    0,
    'translation',
    [1, 3],
    xs.flatMap((x) => [x, 0, 0]),
    interpolation,
  ).load();
  expect(scene.animations).toEqual([{ name: 'Animation 0', seconds: 3 }]);
  for (const [seconds, x] of Object.entries(expected)) expect(cornersAt(scene, Number(seconds))[0]).toBe(x);
});

test('rotation takes the short way at an even pace, and moves only what hangs below', async () => {
  const model = triangleModel();
  model.json.scenes[0].nodes = [0, 2];
  model.json.nodes = [{ children: [1] }, { mesh: 0 }, { mesh: 0 }];
  const scene = await animate(model, 0, 'rotation', [0, 3], [0, 0, 0, 1, 0, 0, -Math.SQRT1_2, -Math.SQRT1_2]).load();
  expect(cornersAt(scene, 1)).toEqual([...corners, 0, 0, 0, 0.866, 0.5, 0, -0.5, 0.866, 0]);
  expect(scene.pose(0, 1).instances[0]).toBe(scene.pose().instances[0]);
  expect(scene.pose().instances[1].matrix[0]).toBe(1);
});

test('morph weights come from the animation, else the node, else the mesh', async () => {
  const model = triangleModel();
  model.primitive.targets = [{ POSITION: model.accessor([0, 0, 4, 0, 0, 0, 0, 0, 0], 'VEC3') }];
  model.json.meshes[0].weights = [0.25];
  expect((await model.load()).bounds.max[2]).toBe(1);
  model.json.nodes[0].weights = [0.5];
  const scene = await animate(model, 0, 'weights', [0, 4], [0, 1]).load();
  expect([scene.bounds.max[2], cornersAt(scene, 3)[2]]).toEqual([2, 3]);
});

function skinnedModel(shift = 0) {
  const model = triangleModel(corners.map((value, index) => value + (index % 3 === 0 ? shift : 0)));
  Object.assign(model.primitive.attributes, {
    JOINTS_0: model.accessor(Uint8Array.of(0, 99, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0), 'VEC4'),
    WEIGHTS_0: model.accessor([1, 0, 0, 0, 2, 2, 0, 0, 0, 0, 0, 0], 'VEC4'),
    JOINTS_1: model.accessor(new Uint8Array(12).fill(1), 'VEC4'),
    WEIGHTS_1: model.accessor([0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0], 'VEC4'),
  });
  const bind = (y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -y, 0, 1];
  model.json.skins = [{ joints: [1, 2], inverseBindMatrices: model.accessor([...bind(0), ...bind(1)], 'MAT4') }];
  model.json.nodes = [{ mesh: 0, skin: 0, translation: [50, 0, 0] }, { children: [2] }, { translation: [0, 1, 0] }];
  return animate(model, 2, 'translation', [0, 2], [0, 1, 0, 0, 1, 4]);
}

test.each([0, 5_000_000])('a skin at x = %d follows its joints, not its node', async (shift) => {
  const scene = await skinnedModel(shift).load();
  const origin = [scene.origin[0] - shift, scene.origin[1], scene.origin[2]];
  expect(cornersAt(scene, 1).map((value, index) => value + origin[index % 3])).toEqual([0, 0, 0, 1, 0, 1, 0, 1, 2]);
  expect(Math.abs(scene.bounds.max[0])).toBeLessThanOrEqual(1);
});

test('a joint that the skin lacks is refused', async () => {
  const model = skinnedModel();
  model.json.skins[0].joints = [1];
  await expect(model.load()).rejects.toThrow('uses joint 1, but its skin has only 1');
});

test('lights and cameras follow their nodes, whatever the scale', async () => {
  const model = triangleModel();
  const light = { type: 'spot', color: [1, 0.5, 0], intensity: 8, range: 3, spot: { outerConeAngle: 0.5 } };
  model.json.extensions = { KHR_lights_punctual: { lights: [light] } };
  model.json.cameras = [
    { name: 'Plan', type: 'orthographic', orthographic: { xmag: 1, ymag: 2 } },
    { type: 'perspective', perspective: { yfov: Math.PI / 6 } },
  ];
  const lookingDown = { rotation: [-Math.SQRT1_2, 0, 0, Math.SQRT1_2], translation: [0, 5, 0], scale: [2, 2, 2] };
  model.json.nodes.push(
    { ...lookingDown, camera: 0, extensions: { KHR_lights_punctual: { light: 0 } } },
    { camera: 1 },
  );
  model.json.scenes[0].nodes = [0, 1, 2];
  const { lights, cameras } = (await animate(model, 1, 'translation', [0, 2], [0, 5, 0, 2, 5, 0]).load()).pose(0, 1);
  expect(lights).toMatchObject([
    { kind: 'spot', position: [1, 5, 0], intensity: [8, 4, 0], range: 3, innerCone: 0, outerCone: 0.5 },
  ]);
  expect(cameras[0]).toMatchObject({ name: 'Plan', eye: [1, 5, 0], orthoHeight: 4 });
  expect(rounded([...lights[0].direction, ...cameras[0].target, ...cameras[0].up])).toEqual([
    0, -1, 0, 1, 0.5, 0, 0, 0, -1,
  ]);
  expect([cameras[1].orthoHeight, Math.round(cameras[1].fovY)]).toEqual([undefined, 30]);
});

test.each([
  ['the mesh and its joint', [{ scale: [-0.01, 0.01, 0.01], children: [1, 2] }, { mesh: 0, skin: 0 }, {}], [0], 1],
  ['the joint alone', [{ scale: [-1, 1, 1], children: [2] }, { mesh: 0, skin: 0 }, {}], [0, 1], 1],
  ['the mesh alone', [{ scale: [-1, 1, 1], children: [1] }, { mesh: 0, skin: 0 }, {}], [0, 2], 1],
  ['both, along the normal', [{ scale: [1, 1, -1], children: [1, 2] }, { mesh: 0, skin: 0 }, {}], [0], -1],
])('a skinned triangle keeps its front under a mirror above %s', async (_, nodes, roots, facing) => {
  const model = triangleModel();
  model.primitive.attributes.JOINTS_0 = model.accessor(new Uint8Array(12), 'VEC4');
  model.primitive.attributes.WEIGHTS_0 = model.accessor([1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0], 'VEC4');
  Object.assign(model.json, { nodes, scenes: [{ nodes: roots }], skins: [{ joints: [2] }] });
  const scene = await model.load();
  const points = cornersAtStarts(sceneTriangles(scene, scene.pose()).positions, 0, 3, 6);
  expect(Math.sign(normalOf(points)[2])).toBe(facing);
  const movesJoint = nodes[0].children.includes(2);
  expect(points.find(([x]) => x)[0]).toBeCloseTo(movesJoint ? nodes[0].scale[0] : 1, 6);
});

test('keys that many channels share are looked through once', async () => {
  const times = Array.from({ length: 1234 }, (_, key) => key);
  const model = animate(triangleModel(), 0, 'translation', times, Array(3 * times.length).fill(0));
  const [{ channels }] = model.json.animations;
  channels.push(...Array(200).fill(channels[0]));
  const every = vi.spyOn(Float32Array.prototype, 'every');
  onTestFinished(() => every.mockRestore());
  expect((await model.load()).animations[0].seconds).toBe(1233);
  expect(every.mock.contexts.filter(({ length }) => length % times.length === 0)).toHaveLength(2);
});
