import { expect, test } from 'vitest';
import { withShade } from '../../src/engines/shade.ts';

/** Stands in for the library's settings alone. Each call of `configure` settles after its `samples` milliseconds. */
const create = async (settings) => ({
  settings,
  unsettle: () => {},
  configure: ({ samples = 0, radius }) =>
    new Promise((resolve, reject) => setTimeout(radius < 0 ? reject : resolve, samples, new Error('radius'))),
});

test.each([
  ['directShare', [-0.1, 1.1, NaN, '1', null]],
  ['tint', ['red', 0xff0000, [1, 1], [0, 0, 2], [0, 0, NaN], new Array(3), { r: 1, g: 1, b: 1 }, null]],
  ['fadeDistance', [0, -1, NaN, '5', null]],
])('a bad %s is refused by name', async (name, values) => {
  const effect = await withShade({}, create);
  for (const value of values) {
    await expect(withShade({ [name]: value }, create)).rejects.toThrow(`"${name}" must be`);
    await expect(effect.configure({ [name]: value })).rejects.toThrow(`"${name}" must be`);
  }
});

test('the last call holds, a refused one changes nothing, and the tint is copied', async () => {
  const tint = [0, 0.5, 1];
  const effect = await withShade({ tint, radius: 2 }, create);
  tint[0] = 1;
  await Promise.all([effect.configure({ directShare: 0.2, samples: 5 }), effect.configure({ directShare: 0.7 })]);
  await expect(effect.configure({ fadeDistance: 3, radius: -1 })).rejects.toThrow('radius');
  const { settings } = effect;
  expect(settings).toEqual({ radius: 2, directShare: 0.7, tint: [0, 0.5, 1], fadeDistance: Infinity });
  await effect.configure({ tint: [0, 0.5, 1], directShare: undefined });
  expect(effect.settings).toBe(settings);
});
