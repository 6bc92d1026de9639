import { zipSync, zlibSync } from 'fflate';
import { KTX2Container, write } from 'ktx-parse';
import { describe, expect, test } from 'vitest';
import { bytesOf, firstPixel, loadFiles, redPng, triangleModel } from './support/model.ts';

/** `text` holds one character a byte. */
const raw = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
/** Swaps a row of # for `bytes`, which must be as long. */
const respelled = (file, bytes) => raw(String.fromCharCode(...file).replaceAll('#'.repeat(bytes.length), () => bytes));

// In the first two, a letter's second byte is a backslash.
const names = [
  ['Shift-JIS', '表ソ', '\x95\x5c\x83\x5c'],
  ['Big5', '功能', '\xa5\x5c\xaf\xe0'],
  ['GBK', '椅子', '\xd2\xce\xd7\xd3'],
  ['EUC-KR', '의자', '\xc0\xc7\xc0\xda'],
  ['Windows-1251', 'стул', '\xf1\xf2\xf3\xeb'],
  ['Windows-1252', 'Stühle', 'St\xfchle'],
];
const archiveOnly = [
  ['GBK that is also valid UTF-8', '木', '\xc4\xbe'],
  ['IBM866', 'стул', '\xe1\xe2\xe3\xab'],
  ['IBM850', 'chão', 'ch\xc6o'],
  ['IBM852', 'krzesło', 'krzes\x88o'],
];

function expectTextured(scene, warnings = []) {
  expect(scene.warnings).toEqual(warnings);
  expect([scene.bounds.max, firstPixel(scene.images[0])]).toEqual([
    [1, 1, 0],
    [255, 0, 0, 255],
  ]);
}

function filesNamed(name, inModel = name) {
  const model = triangleModel().textured(`${inModel}.png`);
  model.json.scenes[0].name = inModel;
  const text = new TextEncoder().encode(model.text(`${inModel}.bin`));
  const sides = { [`${name}.bin`]: model.bin(), [`${name}.png`]: redPng };
  return { model, text, sides };
}

const zipped = (files, folder) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, data]) => [`${folder}/${path}`, data])), { level: 0 });

test.for([...names, ...archiveOnly])('an archive whose names are in %s', async ([, name, bytes]) => {
  const blank = '#'.repeat(bytes.length);
  const { text, sides } = filesNamed(blank, name);
  expectTextured(await loadFiles({ 'a.zip': respelled(zipped({ [`${blank}.gltf`]: text, ...sides }, blank), bytes) }));
});

describe.for(names)('a model whose text is in %s', ([codePage, name, bytes]) => {
  const blank = '#'.repeat(bytes.length);
  const warnings = [expect.stringMatching(`is not UTF-8.* read as ${codePage}`)];

  test('opens, as .gltf and as .glb, and says how it was read', async () => {
    const { model, text, sides } = filesNamed(name, blank);
    for (const file of [text, model.glb()]) {
      const scene = await loadFiles({ 'a.gltf': respelled(file, bytes), ...sides });
      expectTextured(scene, warnings);
      expect(scene.sceneNames).toEqual([name]);
    }
  });

  test('opens from an archive in the same code page', async () => {
    const { text, sides } = filesNamed(blank);
    expectTextured(await loadFiles({ 'a.zip': respelled(zipped({ 'a.gltf': text, ...sides }, 'b'), bytes) }), warnings);
  });
});

test('side files are found even if the likeliest code page is the wrong one', async () => {
  // These bytes of GBK are everyday Korean too.
  const { text, sides } = filesNamed('大门', '####');
  const scene = await loadFiles({ 'a.gltf': respelled(text, '\xb4\xf3\xc3\xc5'), ...sides });
  expectTextured(scene, [expect.stringContaining('not UTF-8')]);
});

test('one stray byte does not spoil the other names of a UTF-8 file', async () => {
  const { model, sides } = filesNamed('Stühle');
  model.json.nodes[0].name = '#';
  const scene = await loadFiles({ 'a.glb': respelled(model.glb(), '\x92'), ...sides });
  expectTextured(scene, [expect.stringContaining('some bytes lost')]);
  expect(scene.sceneNames).toEqual(['Stühle']);
});

test('broken JSON that is not UTF-8 says both', async () => {
  await expect(loadFiles({ 'a.gltf': raw('{ "a": "\x95\x5c" ] }') })).rejects.toThrow(/not valid JSON.*not UTF-8/);
});

describe('KTX2 without Basis Universal', () => {
  function ktx2(vkFormat, texel, supercompressionScheme = 0, pack = (bytes) => bytes) {
    const level = Uint8Array.from(
      Array(6)
        .fill([...bytesOf(texel)])
        .flat(),
    );
    const levels = [{ levelData: pack(level), uncompressedByteLength: level.length }];
    return write({ ...new KTX2Container(), vkFormat, supercompressionScheme, pixelWidth: 3, pixelHeight: 2, levels });
  }
  /** A Zstandard frame of one raw block (RFC 8878). */
  const zstd = (bytes) =>
    Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0x20, bytes.length, (bytes.length << 3) | 1, 0, 0, ...bytes);
  const rgb = Uint8Array.of(255, 51, 0);
  const orange = [255, 51, 0, 255];

  test.for([
    ['R8G8B8', ktx2(23, rgb), orange],
    ['R8G8B8 with Zstandard', ktx2(29, rgb, 2, zstd), orange],
    ['R8G8B8 with zlib', ktx2(29, rgb, 3, zlibSync), orange],
    ['B8G8R8A8', ktx2(50, Uint8Array.of(0, 51, 255, 7)), [255, 51, 0, 7]],
    ['R8', ktx2(9, Uint8Array.of(51)), [51, 51, 51, 255]],
    ['16-bit integers', ktx2(91, Uint16Array.of(65535, 13107, 0, 65535)), orange],
    ['16-bit floats', ktx2(97, Uint16Array.of(0x4000, 0x3266, 0xbc00, 0x3c00)), orange],
    ['32-bit floats', ktx2(106, Float32Array.of(1, 0.2, 0)), orange],
  ])('%s is shown', async ([, file, texel]) => {
    const { images, warnings } = await triangleModel().textured(file).load();
    expect(warnings).toEqual([]);
    expect([images[0].width, ...images[0].data]).toEqual([3, ...Array(6).fill(texel).flat()]);
  });

  test.for([
    ['BC7_SRGB_BLOCK, is not supported', ktx2(146, rgb)],
    ['ASTC_4x4_UNORM_BLOCK, is not supported', ktx2(157, rgb)],
    ['scheme 9 is not supported', ktx2(23, rgb, 9)],
    ['truncated or damaged', ktx2(37, rgb)],
    ['truncated or damaged', ktx2(23, rgb).slice(0, -5)],
    ['truncated or damaged', ktx2(23, rgb, 2)],
    ['truncated or damaged', ktx2(23, rgb, 3)],
  ])('a warning says "%s"', async ([words, file]) => {
    expect((await triangleModel().textured(file).load()).warnings).toEqual([expect.stringContaining(words)]);
  });
});
