import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { linkShader, shaderFolder } from '../../scripts/shaders/link.ts';
import { reflectShader } from '../../scripts/shaders/reflect.ts';
import { packStruct } from '../../src/gpu/struct.ts';

const scratch = mkdtempSync(join(tmpdir(), 'shaders-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function linkLines(lines, conditions?) {
  const file = join(scratch, 'own.wesl');
  writeFileSync(file, lines.join('\r\n'));
  return linkShader(file, conditions);
}

const files = readdirSync(shaderFolder, { recursive: true }).filter((name) => name.endsWith('.wesl'));

test.each(files)('%s links alone, with each condition that it imports by', async (name) => {
  const file = join(shaderFolder, name);
  const own = readFileSync(file, 'utf8');
  // A shader that imports this one needs one of its conditions.
  const shade = own.includes('occlusion::shade::')
    ? readFileSync(join(shaderFolder, 'occlusion/shade.wesl'), 'utf8')
    : '';
  const conditions = [...(own + shade).matchAll(/^@if\((\w+)\) import/gm)].map((match) => [match[1]]);
  for (const chosen of conditions.length ? conditions : [[]]) {
    const { code, origins } = await linkShader(file, chosen);
    expect(code).not.toMatch(/package::|@if/);
    expect(origins.length).toBe(code.split('\n').length);
  }
});

test.each([
  ['an unknown name', ['fn one() -> f32 {', '  return missing(1.0);', '}'], /own\.wesl:2\b.*missing/s],
  ['a missing file', ['// A comment.', 'import package::nowhere::thing;'], /own\.wesl:2: there is no .*nowhere/],
  ['bad syntax', ['const A = 1;', '', 'fn one( {'], /own\.wesl:3\b/],
])('%s is an error with file and line', async (_, lines, message) => {
  await expect(linkLines(lines)).rejects.toThrow(message);
});

test('the docs count the fitted constants, and each says what it stands for', () => {
  const source = readFileSync(join(shaderFolder, 'occlusion/fitted.wesl'), 'utf8');
  const declared = source.match(/^override /gm).length;
  expect(readFileSync(join(shaderFolder, '../docs/methods.md'), 'utf8')).toContain(`${declared} constants fitted`);
  expect(source.match(/^\/\/ .*\noverride /gm).length).toBe(declared);
});

test('a linked line knows the file and line that it came from', async () => {
  const { code, origins } = await linkLines([
    'import package::gpu::maths::largest;',
    'fn one() -> f32 {',
    '  return largest(vec3f(1.0));',
    '}',
  ]);
  const lineOf = (text, part) => text.split('\n').findIndex((line) => line.includes(part));
  const maths = readFileSync(join(shaderFolder, 'gpu/maths.wesl'), 'utf8');
  expect(origins[lineOf(code, 'return largest')]).toMatch(/own\.wesl:3$/);
  expect(origins[lineOf(code, 'fn largest')]).toBe(`wgsl/gpu/maths.wesl:${lineOf(maths, 'fn largest') + 1}`);
});

const { structs, workgroupSizes, overrides } = reflectShader(`const SIDE = 4 * 2;
override FAST = true;
struct Mixed { flag: u32, axis: vec3f, count: i32, turn: mat3x3f, pairs: array<vec2f, 2> }
@group(0) @binding(0) var<storage> mixed: Mixed;
@compute @workgroup_size(SIDE, 2) fn main() { _ = mixed.flag; }`);
const values = { flag: true, axis: [1, 2, 3], count: -5, turn: [1, 2, 3, 4, 5, 6, 7, 8, 9], pairs: [10, 11, 12, 13] };

test('workgroup sizes and overrides are read from the shader', () => {
  expect({ workgroupSizes, overrides }).toEqual({ workgroupSizes: { main: [8, 2, 1] }, overrides: ['FAST'] });
});

test('a workgroup size that an override sets is left out', () => {
  const code = 'override THREADS = 64u;\n@compute @workgroup_size(THREADS) fn main() {}';
  expect(reflectShader(code).workgroupSizes).toEqual({});
});

test("packStruct follows WGSL's alignment rules", () => {
  const bytes = packStruct(structs.Mixed, values);
  const [whole, floats] = [Int32Array, Float32Array].map((Words) => [...new Words(bytes)]);
  expect([whole[0], whole[7]]).toEqual([1, -5]);
  expect(floats.slice(4, 7)).toEqual([1, 2, 3]);
  expect(floats.slice(8)).toEqual([1, 2, 3, 0, 4, 5, 6, 0, 7, 8, 9, 0, 10, 11, 12, 13]);
});

test.each([
  [{ axes: [1, 2, 3] }, /no field "axes"/],
  [{ axis: [1, 2] }, /"axis" takes 3 numbers, not 2/],
  [{ count: undefined }, /"count" takes 1 numbers, not 0/],
])('packStruct refuses %o', (changes, message) => {
  expect(() => packStruct(structs.Mixed, { ...values, ...changes })).toThrow(message);
});
