import { zipSync } from 'fflate';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { sceneTriangles } from '../../src/scene/triangles.ts';
import {
  bytesOf,
  corners,
  dataUri,
  encodedImage,
  errorPage,
  firstPixel,
  lfsPointer,
  loadFiles,
  redPng,
  triangleModel,
  utf8,
} from './support/model.ts';

const fetches = vi.spyOn(globalThis, 'fetch');
afterEach(() => expect(fetches).not.toHaveBeenCalled());

/** Every form must give the red triangle. */
async function expectClean(files, warnings = []) {
  const scene = await loadFiles(files);
  expect([...sceneTriangles(scene, scene.pose()).positions]).toEqual(corners);
  expect(firstPixel(scene.images[scene.materials[0].baseColorTexture.image])).toEqual([255, 0, 0, 255]);
  expect(scene.warnings).toEqual(warnings);
}

const model = triangleModel().textured('wäll.png');
const text = model.text('model.bin');
const sides = { 'model.bin': model.bin(), 'wäll.png': redPng };
const under = (folder, files) => Object.fromEntries(Object.entries(files).map(([path, data]) => [folder + path, data]));
const utf16 = (string) => bytesOf(Uint16Array.from(string, (letter) => letter.charCodeAt(0)));
const swapped = (bytes) => bytes.map((_, index) => bytes[index ^ 1]);
const loose = { 'model.gltf': utf8(text), ...sides };

describe('containers', () => {
  const embedded = triangleModel().textured(dataUri(redPng));
  test.each([
    ['loose files', loose],
    ['a folder', under('/My Model 100%/模型/', loose)],
    ['a zip', { 'model.zip': zipSync(under('top/', loose)) }],
    ['a stored zip with backslashes', { 'MODEL.ZIP': zipSync(under('top\\', loose), { level: 0 }) }],
    ['a zip from macOS', { 'a.zip': zipSync({ '__MACOSX/._model.gltf': utf8('fork'), ...under('top/deep/', loose) }) }],
    ['a zip under another name', { download: zipSync(loose) }],
    [
      'a zip in a zip',
      { 'a.zip': zipSync({ 'source/b.zip': zipSync({ 'a.glb': model.glb() }), 'textures/wäll.png': redPng }) },
    ],
    ['data URIs', { 'model.gltf': embedded.text() }],
    ['base64 in lines', { 'model.gltf': embedded.text(dataUri(embedded.bin()).replace(/(,.{9})/, '$1\r\n')) }],
    ['a .glb padded with zeros', { 'model.glb': model.glb(0), ...sides }],
    ['a .glb with bytes after its end', { 'model.glb': new Blob([model.glb(), '\r\n']), ...sides }],
    ['an upper-case extension', { 'MODEL.GLTF': text, ...sides }],
    ['a .glb called .gltf', { 'model.gltf': model.glb(), ...sides }],
    ['a .gltf called .glb', { 'model.glb': text, ...sides }],
    ['a .gltf called .txt', { 'about.json': '{}', 'model.txt': text, ...sides }],
    ['no extension', { model: model.glb(), ...sides }],
  ])('%s', (_, files) => expectClean(files));

  test('names in a zip that lacks the UTF-8 flag', async () => {
    const recode = (zip, from, to) =>
      utf16(String.fromCharCode(...zip).replaceAll(from, to)).filter((_, index) => index % 2 === 0);
    for (const [placeholder, name] of [
      ['w##ll', 'w\xc3\xa4ll'],
      ['w#ll', 'w\x84ll'],
    ]) {
      const zip = zipSync({ 'model.glb': model.glb(), [`${placeholder}.png`]: redPng });
      await expectClean({ 'a.zip': recode(zip, placeholder, name) });
    }
  });

  test('of several models the topmost opens, and the others are named', () =>
    expectClean({ 'a/other.glb': 'broken', ...loose }, ['Opened "model.gltf", and left out "a/other.glb".']));
});

test.each([
  ['a byte-order mark', `\ufeff${text}`],
  ['UTF-16LE', utf16(`\ufeff${text}`)],
  ['UTF-16BE', swapped(utf16(`\ufeff${text}`))],
  ['UTF-16LE without a mark', utf16(text)],
  ['UTF-16BE without a mark', swapped(utf16(text))],
  ['blank lines and padding', `\r\n\r\n${text}\r\n\0\0`],
])('text with %s', (_, content) => expectClean({ ...loose, 'model.gltf': content }));

describe('URIs', () => {
  test.each([
    ['red wall.png', 'm/red wall.png'],
    ['red%20wall.png', 'm/red wall.png'],
    ['red%20wall.png', 'm/red%20wall.png'],
    ['100% red.png', 'm/100% red.png'],
    ['50%25 #1?.png', 'm/50% #1?.png'],
    ['%E5%A3%81.png', 'm/壁.png'],
    ['caf\u00e9.png', 'm/cafe\u0301.png'],
    ['.\\maps\\wall.png', 'm/maps/wall.png'],
    ['Maps/WALL.PNG', 'm/maps/wall.png'],
    ['../textures/wall.png', 'textures/wall.png'],
    ['textures/wall.png', 'm/wall.png'],
    ['C:\\Users\\art\\wall.png', 'm/textures/wall.png'],
    ['https://example.invalid/wall.png?v=2', 'm/wall.png'],
    ['wall.jpg', 'm/wall.jpg'],
  ])('%s finds %s', (uri, path) => expectClean({ 'm/a.glb': triangleModel().textured(uri).glb(), [path]: redPng }));

  test('the exact name wins over its namesakes', async () => {
    const blue = await encodedImage('blue');
    const files = { 'a/Wall.png': blue, 'b/wall.png': blue, 'wall.png': blue, 'a/wall.png': redPng };
    await expectClean({ 'model.glb': triangleModel().textured('a/wall.png').glb(), ...files });
  });

  test("another model's file is not taken for a missing one", async () => {
    const files = { 'a/model.gltf': text, ...under('b/', loose) };
    await expect(loadFiles(files)).rejects.toThrow('"model.bin" is missing');
  });
});

describe('a texture that cannot be read is named, and the rest still loads', () => {
  const huge = redPng.slice();
  huge.set([0, 1, 0, 0, 0, 1, 0, 0], 16);
  test.each([
    ['is missing', {}],
    ['is a Git LFS pointer', { 'wäll.png': lfsPointer }],
    ['is an HTML page', { 'wäll.png': errorPage }],
    ['is empty', { 'wäll.png': '' }],
    ['is truncated or damaged', { 'wäll.png': redPng.subarray(0, 20) }],
    ['is truncated or damaged', { 'wäll.png': redPng.subarray(0, 36) }],
    ['has 65536 × 65536 pixels, past the limit', { 'wäll.png': huge }],
    ['is missing', { 'a/wäll.png': redPng, 'b/wäll.png': redPng }],
  ])('%s', async (problem, files) => {
    const scene = await loadFiles({ 'model.glb': model.glb(), ...files });
    expect(scene.warnings).toEqual([expect.stringContaining(`"wäll.png" ${problem}`)]);
    expect(scene.materials[0].baseColorTexture).toBeUndefined();
    expect(scene.instances).toHaveLength(1);
  });
});

test.each([
  ['no default scene', { scene: undefined }],
  ['no default scene, and an empty first one', { scene: undefined, scenes: [{}, { nodes: [0] }] }],
  ['a default scene that does not exist', { scene: 3 }],
  ['no scenes', { scene: undefined, scenes: undefined }],
  ['no nodes', { scene: undefined, scenes: undefined, nodes: undefined }],
  ['a node listed twice', { scenes: [{ nodes: [0, 1] }], nodes: [{ children: [1, 1] }, { mesh: 0 }] }],
])('a file with %s', (_, members) => {
  const odd = triangleModel().textured(redPng);
  Object.assign(odd.json, members);
  return expectClean({ 'model.glb': odd.glb() });
});
