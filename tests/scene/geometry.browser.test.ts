import { describe, expect, test } from 'vitest';
import { sceneTriangles } from '../../src/scene/triangles.ts';
import { dracoModel, meshoptModel } from './support/compressed.ts';
import { corners, rounded, triangleModel } from './support/model.ts';

const geometryOf = async (model) => (await model.load()).geometries[0];
const trianglesOf = (scene) => sceneTriangles(scene, scene.pose());

test.each([
  ['points', 0, 'point-list', [0, 1, 2, 3, 4]],
  ['lines', 1, 'line-list', [0, 1, 2, 3]],
  ['a line loop', 2, 'line-list', [0, 1, 1, 2, 2, 3, 3, 4, 4, 0]],
  ['a line strip', 3, 'line-list', [0, 1, 1, 2, 2, 3, 3, 4]],
  ['triangles', 4, 'triangle-list', [0, 1, 2]],
  ['a strip', 5, 'triangle-list', [0, 1, 2, 1, 3, 2, 2, 3, 4]],
  ['a fan', 6, 'triangle-list', [1, 2, 0, 2, 3, 0, 3, 4, 0]],
])('five vertices as %s', async (_, mode, topology, indices) => {
  const model = triangleModel([...corners, 1, 1, 0, 0, 2, 0]);
  model.primitive.mode = mode;
  const geometry = await geometryOf(model);
  expect([geometry.topology, [...geometry.indices]]).toEqual([topology, indices]);
});

test('interleaved, quantised and unaligned data', async () => {
  const model = triangleModel();
  const vertices = Int16Array.of(0, 0, -32768, 7, 32767, 0, 0, 7, 0, 16384, 0, 7);
  const shifted = Uint8Array.of(0, ...new Uint8Array(vertices.buffer));
  const bufferView = model.view(shifted, { byteStride: 8 });
  model.json.accessors = [
    { bufferView, byteOffset: 1, componentType: 5122, normalized: true, type: 'VEC3', count: 3 },
    { bufferView, byteOffset: 7, componentType: 5121, type: 'VEC2', count: 3 },
  ];
  model.primitive.attributes.TEXCOORD_1 = 1;
  const { positions, uv0, uv1 } = await geometryOf(model);
  expect([rounded(positions), uv0, [...uv1]]).toEqual([[0, 0, -1, 1, 0, 0, 0, 0.5, 0], undefined, [7, 0, 7, 0, 7, 0]]);
});

test('sparse data replaces stored values, or zeros', async () => {
  const model = triangleModel();
  const indices = { bufferView: model.view(Uint8Array.of(2)), componentType: 5121 };
  model.json.accessors[0].sparse = { count: 1, indices, values: { bufferView: model.view(Float32Array.of(4, 5, 6)) } };
  expect([...(await geometryOf(model)).positions]).toEqual([0, 0, 0, 1, 0, 0, 4, 5, 6]);
  delete model.json.accessors[0].bufferView;
  expect([...(await geometryOf(model)).positions]).toEqual([0, 0, 0, 0, 0, 0, 4, 5, 6]);
});

test('a primitive keeps only its own part of shared vertices, and equal primitives share a geometry', async () => {
  const model = triangleModel([9, 9, 9, ...corners, 8, 8, 8]);
  model.primitive.indices = model.accessor(Uint16Array.of(2, 3, 1), 'SCALAR');
  model.primitive.attributes.COLOR_0 = model.accessor(
    [0, 1, 2, 3, 4].flatMap((red) => [red, 0, 0]),
    'VEC3',
  );
  model.json.meshes[0].primitives.push({ ...model.primitive });
  const { geometries, instances, bounds } = await model.load();
  expect([geometries.length, instances.length, bounds.max]).toEqual([1, 2, [1, 1, 0]]);
  expect([...geometries[0].indices]).toEqual([1, 2, 0]);
  expect([...geometries[0].colors]).toEqual([1, 0, 0, 1, 2, 0, 0, 1, 3, 0, 0, 1]);
});

test('faces with NaN corners and attributes that are too short are left out, with warnings', async () => {
  const model = triangleModel([0, 0, NaN, 1, 1, 1, 2, 2, 2, ...corners]);
  model.primitive.attributes.NORMAL = model.accessor([0, 0, 1], 'VEC3');
  const scene = await model.load();
  expect([...trianglesOf(scene).positions]).toEqual(corners);
  expect(scene.geometries[0].normals).toBeUndefined();
  expect(scene.warnings).toEqual([expect.stringContaining('NORMAL'), expect.stringContaining('not numbers')]);
});

describe('compression', () => {
  test('Draco, whatever count its accessors state', async () => {
    const model = await dracoModel();
    model.json.accessors[0].count = 6;
    const { bounds, indices, colors, uv0, uv1 } = await geometryOf(model);
    expect([bounds, indices.length]).toEqual([{ min: [0, 0, 0], max: [1, 1, 0] }, 3]);
    expect([...colors.subarray(0, 4)]).toEqual([0, 1, 0, 1]);
    expect([uv0[0], uv1[0]]).toEqual([0.75, 0.25]);
    model.json.bufferViews[1].byteLength = 20;
    await expect(model.load()).rejects.toThrow('The Draco data in buffer view 1 cannot be decoded');
  });

  test.each(['EXT_meshopt_compression', 'KHR_meshopt_compression'])('%s', async (extension) => {
    const model = await meshoptModel(extension);
    expect([...(await geometryOf(model)).positions]).toEqual(corners);
    model.json.bufferViews[0].extensions[extension].byteLength = 8;
    await expect(model.load()).rejects.toThrow('The meshopt data in buffer view 0 is damaged');
  });
});

describe('transforms', () => {
  test('compose from the root down, and a mirrored triangle keeps its front', async () => {
    const model = triangleModel();
    const quarterTurn = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
    model.json.nodes = [
      { matrix: [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 5, 1], children: [1] },
      { mesh: 0, translation: [1, 0, 0], rotation: quarterTurn, scale: [-3, 1, 1] },
    ];
    expect(rounded(trianglesOf(await model.load()).positions)).toEqual([2, 0, 5, 0, 0, 5, 2, -6, 5]);
  });

  test('instancing applies within the node', async () => {
    const model = triangleModel();
    const attributes = {
      TRANSLATION: model.accessor([0, 0, 0, 0, 0, 3], 'VEC3'),
      SCALE: model.accessor([1, 1, 1, 5, 1, 1], 'VEC3'),
    };
    Object.assign(model.json.nodes[0], { scale: [1, 1, 2], extensions: { EXT_mesh_gpu_instancing: { attributes } } });
    expect([...trianglesOf(await model.load()).positions]).toEqual([...corners, 0, 0, 6, 5, 0, 6, 0, 1, 6]);
  });

  test('each scene shows its own visible nodes', async () => {
    const model = triangleModel();
    const hidden = { children: [3], extensions: { KHR_node_visibility: { visible: false } } };
    model.json.nodes.push({ mesh: 0, translation: [0, 0, 1] }, hidden, { mesh: 0, translation: [0, 0, 2] });
    Object.assign(model.json, { scene: 1, scenes: [{ nodes: [0] }, { name: 'Night', nodes: [1, 2] }] });
    expect(await model.load()).toMatchObject({
      sceneIndex: 1,
      sceneNames: ['Scene 0', 'Night'],
      bounds: { max: [1, 1, 1] },
    });
    expect(await model.load({ sceneIndex: 0 })).toMatchObject({ sceneIndex: 0, bounds: { max: [1, 1, 0] } });
  });
});

describe('far from the origin', () => {
  const far = [4_000_000, -2_000_000, 6_000_000];
  const centred = [-0.5, -0.5, 0, 0.5, -0.5, 0, -0.5, 0.5, 0];
  const farCorners = corners.map((value, index) => value + far[index % 3]);

  test('in a node, to a precision that f32 lacks there', async () => {
    const model = triangleModel();
    model.json.nodes = [
      { translation: far, children: [1] },
      { mesh: 0, translation: [0.1, 0, 0], scale: [1e-3, 1e-3, 1e-3] },
    ];
    const scene = await model.load();
    expect(rounded(trianglesOf(scene).positions.map((value) => value * 1000))).toEqual(centred);
    expect(scene.origin[0]).toBeCloseTo(4_000_000.1005, 7);
  });

  test('in the vertices', async () => {
    const scene = await triangleModel(farCorners).load();
    expect([...trianglesOf(scene).positions]).toEqual(centred);
    expect([...scene.pose().instances[0].matrix.subarray(12, 15)]).toEqual([0, 0, 0]);
    expect(scene.origin).toEqual([far[0] + 0.5, far[1] + 0.5, far[2]]);
  });

  test('in the vertices, brought back by a turned node', async () => {
    const model = triangleModel(farCorners);
    model.json.nodes = [
      { rotation: [0, 0.6, 0, 0.8], children: [1] },
      { mesh: 0, translation: far.map((part) => -part) },
    ];
    const scene = await model.load();
    expect(rounded(trianglesOf(scene).positions)).toEqual([0, 0, 0, 0.28, 0, -0.96, 0, 1, 0]);
    expect(scene.origin).toEqual([0, 0, 0]);
  });
});
