import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openingCamera } from '../../src/scene/framing.ts';
import { errorPage, lfsPointer, loadFiles, redPng, triangleModel } from './support/model.ts';

const model = triangleModel();
const separate = model.text('data.bin');
const patched = (bytes, offset, value) => {
  const copy = bytes.slice();
  new DataView(copy.buffer).setUint32(offset, value, true);
  return copy;
};

test.each([
  ['"a.glb" is empty', { 'a.glb': '' }],
  ['"a.glb" is a Git LFS pointer', { 'a.glb': lfsPointer }],
  ['"a.gltf" is an HTML page', { 'a.gltf': errorPage }],
  ['"a.glb" is glTF 1.0', { 'a.glb': patched(model.glb(), 4, 1) }],
  ['"a.gltf" is glTF 1.0', { 'a.gltf': '{"asset":{"version":"1.0"},"meshes":{}}' }],
  ['"a.gltf" is glTF 1.0', { 'a.gltf': '{"meshes":{"box":{}}}' }],
  ['"a.gltf" is not valid JSON', { 'a.gltf': '{"asset":{},,}' }],
  ['"a.json" is JSON, but not glTF', { 'a.json': '{"name":"other"}' }],
  ['"a.fbx" is an FBX model', { 'a.fbx': 'Kaydara FBX Binary  \0' }],
  ['"a.png" is not a glTF, GLB or zip file', { 'a.png': redPng }],
  ['no .gltf or .glb file among "a.png", "data.bin"', { 'a.png': redPng, 'data.bin': model.bin() }],
  ['the folder or archive is empty', { 'a.zip': zipSync({}) }],
  ['"data.bin" is missing', { 'a.gltf': separate }],
  ['"data.bin" is truncated: it has 20 of 36 bytes', { 'a.gltf': separate, 'data.bin': model.bin().subarray(0, 20) }],
  ['"data.bin" is a Git LFS pointer', { 'a.gltf': separate, 'data.bin': lfsPointer }],
  ['"data.bin" is an HTML page', { 'a.gltf': separate, 'data.bin': errorPage }],
  ['not valid base64', { 'a.gltf': model.text('data:;base64,@@@@') }],
])('%s', (message, files) => expect(loadFiles(files)).rejects.toThrow(message));

test.each([
  ['a.glb', model.glb()],
  ['a.gltf', model.text()],
  ['a.zip', zipSync({ 'a.glb': model.glb() })],
])('%s cut off anywhere is called truncated', async (name, content) => {
  for (let length = 4; length < content.length; length += 5) {
    await expect(loadFiles({ [name]: content.slice(0, length) }), `at ${length}`).rejects.toThrow('truncated');
  }
});

const chain = (length) =>
  Array.from({ length }, (_, node) => (node < length - 1 ? { children: [node + 1] } : { mesh: 0 }));
const zeros = (json, count, type = 'VEC3') => json.accessors.push({ componentType: 5126, type, count }) - 1;
const instanced = (json, count) => ({ EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: zeros(json, count) } } });

test.each([
  ['requires the unsupported extension ACME_hair', ({ json }) => (json.extensionsRequired = ['ACME_hair'])],
  ['cycle, in which node 0 is its own ancestor', ({ json }) => (json.nodes[0].children = [0])],
  [
    'cycle, in which node 1 ("arm")',
    ({ json }) => json.nodes.push({ name: 'arm', children: [0, 2] }, { children: [1] }),
  ],
  ['cycle', ({ json }) => (json.nodes = [{ children: [1] }, { children: [2] }, { children: [1], mesh: 0 }])],
  ['node 0 has more than one parent', ({ json }) => json.nodes.push({ children: [0] }, { children: [0] })],
  ['accessor 0 is larger than its buffer: it needs 48 bytes', ({ json }) => (json.accessors[0].count = 4)],
  ['accessor 0 is larger than its buffer', ({ json }) => (json.accessors[0].count = 2 ** 40)],
  ['accessor 0 is larger than its buffer', ({ json }) => (json.accessors[0].byteOffset = 4)],
  ['the count of accessor 0 is -1', ({ json }) => (json.accessors[0].count = -1)],
  ['buffer view 0 ends at byte 400', ({ json }) => (json.bufferViews[0].byteLength = 400)],
  ['mesh 4 does not exist', ({ json }) => (json.nodes[0].mesh = 4)],
  ['uses vertex 7, but has only 3', (m) => (m.primitive.indices = m.accessor(Uint8Array.of(0, 1, 7), 'SCALAR'))],
  ['has nothing to show', ({ json }) => (json.nodes = [{}])],
  ['not finite', ({ json }) => (json.nodes[0].scale = [1e300, 1, 1])],
  ['10,001 levels of nested nodes; the limit is 10,000', ({ json }) => (json.nodes = chain(10_001))],
  [
    '1,000,000,000 triangles, lines and points; the limit',
    (m) => (m.primitive.attributes.POSITION = zeros(m.json, 3e9)),
  ],
  ['bytes of vertices and keyframes when unpacked', (m) => (m.primitive.attributes.NORMAL = zeros(m.json, 1e9))],
  ['2,000,000,000 instances; the limit', ({ json }) => (json.nodes[0].extensions = instanced(json, 2e9))],
  [
    '1,000,000,000 triangles',
    ({ json, primitive }) => {
      primitive.attributes.POSITION = zeros(json, 3e4);
      json.nodes[0].extensions = instanced(json, 1e5);
    },
  ],
  [
    'Buffer view 0 has 12,000,000,000 bytes when unpacked',
    ({ json }) => {
      const meshopt = { buffer: 0, byteLength: 36, count: 1e9, byteStride: 12, mode: 'ATTRIBUTES' };
      json.bufferViews[0].extensions = { EXT_meshopt_compression: meshopt };
    },
  ],
])('%s', (message, damage) => {
  const damaged = triangleModel();
  damage(damaged);
  return expect(damaged.load()).rejects.toThrow(message);
});

test('nodes nested right up to the limit load', async () => {
  const deep = triangleModel();
  deep.json.nodes = chain(10_000);
  expect((await deep.load()).instances).toHaveLength(1);
});

test('a file past the size limit is refused unread', () => {
  const blob = Object.defineProperty(new Blob([model.glb()]), 'size', { value: 3e9 });
  return expect(loadFiles({ 'a.glb': blob })).rejects.toThrow('3,000,000,000 bytes; the limit is 2,000,000,000');
});

describe('archives', () => {
  const entriesOf = (zip) =>
    [...zip.keys()].filter((at) => String.fromCharCode(...zip.subarray(at, at + 4)) === 'PK\x01\x02');
  const stating = (zip, field, value) => entriesOf(zip).reduce((bytes, at) => patched(bytes, at + field, value), zip);
  const pair = zipSync({ 'a.glb': model.glb(), 'b.png': redPng });
  const nested = (levels) => (levels === 1 ? pair : zipSync({ 'inner.zip': nested(levels - 1) }));
  test.each([
    ['6,000,000,000 bytes when unpacked; the limit', stating(pair, 24, 3e9)],
    ['does not unpack to its stated 100 bytes', stating(zipSync({ 'a.glb': new Uint8Array(4e6) }), 24, 100)],
    ['protected by a password', stating(pair, 8, 0x80001)],
    ['zip method 14', stating(pair, 8, 14 << 16)],
    ['4 levels of nested archives', nested(4)],
  ])('%s', (message, zip) => expect(loadFiles({ 'a.zip': zip })).rejects.toThrow(message));
});

test('a scene that the file lacks is refused', () =>
  expect(model.load({ sceneIndex: 2 })).rejects.toThrow('no scene 2'));

test('a load can be cancelled at any stage, and progress only rises', async () => {
  const textured = triangleModel().textured(redPng);
  const fractions = [];
  await textured.load({ onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions).toEqual([...new Set([0, ...fractions, 1])].sort());
  expect(fractions.length).toBeGreaterThan(3);
  for (const at of fractions.slice(0, -1)) {
    const cancel = new AbortController();
    const onProgress = (fraction) => fraction >= at && cancel.abort('cancelled');
    await expect(textured.load({ signal: cancel.signal, onProgress })).rejects.toBe('cancelled');
  }
});

test('any one wrong member gives a sound scene or a sentence', async () => {
  const rich = triangleModel().textured(redPng);
  rich.primitive.indices = rich.accessor(Uint8Array.of(0, 1, 2), 'SCALAR');
  rich.primitive.targets = [{ POSITION: 0 }];
  const sampler = { input: rich.accessor([0, 1, 2], 'SCALAR'), output: 0 };
  rich.json.animations = [{ samplers: [sampler], channels: [{ sampler: 0, target: { node: 0, path: 'scale' } }] }];
  rich.json.cameras = [{ type: 'perspective', perspective: { yfov: 1 } }];
  Object.assign(rich.json.nodes[0], { camera: 0, rotation: [0, 0, 0, 1], weights: [1], children: [] });
  const places = (value) =>
    Object.keys(value).flatMap((key) => [
      [key],
      ...(typeof value[key] === 'object' ? places(value[key]) : []).map((rest) => [key, ...rest]),
    ]);
  const wrong = fc.constantFrom(null, undefined, -1, 0, 1, 0.5, 1e12, 'text', [], {}, [null], true);
  const property = fc.asyncProperty(
    fc.constantFrom(...places(JSON.parse(rich.text()))),
    wrong,
    async (place, value) => {
      const json = JSON.parse(rich.text());
      place.slice(0, -1).reduce((parent, key) => parent[key], json)[place.at(-1)] = value;
      const scene = await loadFiles({ 'a.gltf': JSON.stringify(json) }).catch((error) => error);
      if (scene instanceof Error) return void expect(scene.message).toMatch(/^["A-Z](?!annot).*\.$/);
      const { matrix, morphWeights = [] } = scene.pose(0, 0.5).instances[0];
      expect(
        [...matrix, ...morphWeights, ...scene.bounds.max, ...openingCamera(scene).eye].every(Number.isFinite),
      ).toBe(true);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 400 });
});
