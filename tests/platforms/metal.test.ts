import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readWithImports, shaderFolder } from '../../scripts/shaders/link.ts';
import { metalFaults } from '../support/metalRules.ts';

test("every shader, and every piece that goes into an engine's, keeps to Metal's rules", () => {
  const names = readdirSync(shaderFolder, { recursive: true }).filter((name) => /\.w[eg]sl$/.test(name));
  expect(names.length).toBeGreaterThan(70);
  const faults = names.flatMap((name) => {
    const sources = [...readWithImports(join(shaderFolder, name)).values()];
    return metalFaults(sources[0], sources.join('\n')).map((fault) => `${name}: ${fault}`);
  });
  expect(faults).toEqual([]);
});

const declarations = `
  struct Pixel { counts: array<u32, 2>, isShaded: bool, bits: u32 }
  struct Node { low: vec3f, next: u32, turn: mat3x3f }
  struct All { inner: Node }
  var<uniform> everything: All;
  fn isSurface(depth: f32) -> bool { return depth < 1.0; }`;

test.each([
  ['Pixel(array<u32, 2>(1, 2), isSurface(depth) & maskAt(uv).receives, 0u)', 'isSurface(depth) & maskAt(uv).receives'],
  ['Pixel(counts, ((a < b) | c), 0u)', '((a < b) | c)'],
  ['Pixel(counts, select(a, b & c, d), 0u)', 'select(a, b & c, d)'],
  ['array<bool, 2>(a, b | c)', 'b | c'],
  ['array(a, (b > 0) & c)', '(b > 0) & c'],
  ['select(a, isSurface(z) & c, d)', 'isSurface(z) & c'],
  ['let near = z < 1.0; select(near | c, a, d)', 'near | c'],
  ['everything.inner.turn[0]', 'turn'],
  ['var<uniform> sun: vec3f', 'sun'],
  ['bitcast<vec3u>(node.low)', 'node.low'],
  ['struct Chunk { at: vec3i, id: u32 }', 'at'],
  ['sums[atomicAdd(&next, 1u)] += 1', '[atomicAdd(&next, 1u)] +='],
])('the rules catch %s', (code, fault) => expect(metalFaults(`${declarations} ${code};`)).toEqual([fault]));

test.each([
  'Pixel(counts, a && b, bits & 3u)',
  'Pixel(counts, (bits & 1u) != (bits & 2u), (bits << 1u) | 1u)',
  'Pixel(counts, !(a | b), 0u)',
  'Pixel(counts, all((a < b) & (c < d)), 0u)',
  'select((bits >> 1u) & 3u, bits | 1u, (a < b) & c)',
  'everything.inner.turn * everything.inner.low',
  'bitcast<vec3u>(node.low + 1.0)',
  'sums[slotOf(i)] += 1',
])('they pass %s', (code) => expect(metalFaults(`${declarations} ${code};`)).toEqual([]));
