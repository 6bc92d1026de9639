import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { zipSync } from 'fflate';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { findSideFiles } from '../../src/scene/modelFiles.ts';
import { lfsPointer, redPng, triangleModel } from './support/model.ts';

let folder, top;
beforeEach(() => {
  top = realpathSync(mkdtempSync(join(tmpdir(), 'model-files-')));
  folder = join(top, 'a/b/model');
});
afterEach(() => rmSync(top, { recursive: true }));

function write(path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}

/** The paths, from the model's folder, that a model with these members is given. */
async function found(members) {
  write('model.gltf', JSON.stringify({ asset: { version: '2.0' }, ...members }));
  const paths = [...(await findSideFiles(join(folder, 'model.gltf'))).values()];
  return paths.map((path) => relative(folder, path).replaceAll('\\', '/'));
}

test.each([
  ['wall%20one.png', 'wall one.png'],
  ['100%.png', '100%.png'],
  ['a%20b.png', 'a%20b.png'],
  ['MAPS\\Wall.PNG', 'maps/wall.png'],
  ['../textures/wall.png', '../textures/wall.png'],
  ['../../shared/wall.png', '../../shared/wall.png'],
  ['D:\\work\\wall.png', 'textures/wall.png'],
  ['wall.dat', 'wall.dat'],
])('the URI %s is the image %s', async (uri, path) => {
  write(path, redPng);
  write('neighbour.png', redPng);
  expect(await found({ images: [{ uri }] })).toEqual([path]);
});

test('a buffer needs its name or its size inside the folder, and both outside', async () => {
  const paths = ['short.bin', 'right.data', 'notes.txt', '../right.bin', '../other.bin', '../outer.data'];
  for (const path of paths) write(path, new Uint8Array(/right|outer/.test(path) ? 36 : 20));
  const buffers = paths.map((uri) => ({ uri, byteLength: 36 }));
  expect(await found({ buffers })).toEqual(['short.bin', 'right.data', '../right.bin']);
});

test("files that are not the model's own are left out", async () => {
  write('notes.png', 'not an image');
  write('.private/photo.png', redPng);
  write('../../../far.png', redPng);
  write('../near.png', redPng);
  try {
    symlinkSync(join(top, 'far.png'), join(folder, 'link.png'));
  } catch (error) {
    // Windows allows links only with special rights.
    if (error.code !== 'EPERM') throw error;
  }
  const near = join(folder, '../near.png');
  const uris = ['notes.png', '.private/photo.png', '../../../far.png', '%2e%2e/%2e%2e/%2e%2e/far.png', 'link.png'];
  const images = [...uris, near, `file://${near}`, '.', '', 'a\0.png', 7].map((uri) => ({ uri }));
  expect(await found({ images })).toEqual([]);
});

test.each([
  ['"model.gltf" is truncated', { 'model.gltf': '{ "asset"' }],
  ['"model.gltf" is a Git LFS pointer', { 'model.gltf': lfsPointer }],
  ['cycle', { 'model.gltf': '{ "asset": { "version": "2.0" }, "nodes": [{ "children": [0] }] }' }],
  ['"data.bin" is missing', {}],
  ['"data.bin" is truncated', { 'data.bin': new Uint8Array(8) }],
  ['"data.bin" is a Git LFS pointer', { 'data.bin': lfsPointer }],
])('a fault is named without a browser: %s', async (message, files) => {
  write('model.gltf', triangleModel().text('data.bin'));
  for (const [path, content] of Object.entries(files)) write(path, content);
  await expect(findSideFiles(join(folder, 'model.gltf'))).rejects.toThrow(message);
});

test('a model in another code page finds its side files', async () => {
  write('大门.png', redPng);
  const text = JSON.stringify({ asset: { version: '2.0' }, images: [{ uri: '\xb4\xf3\xc3\xc5.png' }] });
  write('model.gltf', Buffer.from(text, 'latin1'));
  expect([...(await findSideFiles(join(folder, 'model.gltf'))).values()]).toEqual([join(folder, '大门.png')]);
});

test('an archive has no side files', async () => {
  write('model.zip', zipSync({ 'model.glb': triangleModel().glb() }));
  expect((await findSideFiles(join(folder, 'model.zip'))).size).toBe(0);
});
