import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { listConstants } from '../../bench/fit/constants.ts';
import { descend } from '../../bench/fit/descend.ts';
import { planFit, valuesFor } from '../../bench/fit/plan.ts';

const constants = listConstants(`
// A heading.

// In radii:
// how far.
override FAR: f32 = 1.5e-1;
override NEAR = -2.0f; // how near
override STEPS: u32 = 3u;
override CHOICE: bool = true;
`);
const plan = (choices) => planFit(constants, { only: [], vary: [], set: [], bleed: false, ...choices });

test('constants are listed with their values and comments', () => {
  expect(constants).toEqual([
    { name: 'FAR', value: 0.15, isWhole: false, meaning: 'In radii: how far.' },
    { name: 'NEAR', value: -2, isWhole: false, meaning: 'how near' },
    { name: 'STEPS', value: 3, isWhole: true, meaning: 'In radii: how far.' },
  ]);
});

test("each of the library's fitted constants can be varied", () => {
  const source = readFileSync('wgsl/occlusion/fitted.wesl', 'utf8');
  expect(listConstants(source).map(({ name }) => name)).toEqual(source.match(/(?<=^override )\w+/gm));
});

test('rows share a constant, and each has its own value of a setting that applies to it', () => {
  const { rows, variables, start } = plan({ only: ['alchemy', 'fast'], vary: ['FAR', 'power'], set: ['radius=2'] });
  expect(variables.map(({ key }) => key)).toEqual(['FAR', 'fast: power']);
  expect(valuesFor(rows[0], start)).toEqual({ constants: { FAR: 0.15 }, settings: { radius: 2 } });
});

test.each([
  [{ vary: ['far'] }, '"far" is neither'],
  [{ vary: ['constructor'] }, '"constructor" is neither'],
  [{ set: ['FAR=x'] }, 'not NAME=NUMBER'],
  [{ set: ['power=100'] }, 'power'],
  [{ only: ['alchemy'], vary: ['power'] }, 'no effect on alchemy'],
])('%o is refused', (choices, message) => expect(() => plan(choices)).toThrow(message));

test('the descent finds the least cost within the limits, and keeps whole numbers whole', async () => {
  const free = { step: 0.5, min: -9, max: 9, isWhole: false };
  const variables = [
    { ...free, key: 'a' },
    { ...free, key: 'b', min: 0.2 },
    { ...free, key: 'c', isWhole: true },
  ];
  const cost = async ({ a, b, c }) => (a - 2.25) ** 2 + (b + 1) ** 2 + (c - 3.4) ** 2;
  expect(await descend(variables, { a: 0, b: 1, c: 0 }, cost, 2)).toEqual({ a: 2.25, b: 0.2, c: 3 });
});
