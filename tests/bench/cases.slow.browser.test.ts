import { expect, test, vi } from 'vitest';
import { loadDescription } from '../../bench/cases.ts';

const sound = { width: 4, height: 2, radius: 0.5, projection: new Array(16).fill(1) };

async function describedBy(text) {
  const fetched = vi.spyOn(globalThis, 'fetch').mockResolvedValue(new Response(text));
  return loadDescription('/my%20case').finally(() => fetched.mockRestore());
}

test('case.json may start with a byte-order mark', async () => {
  expect(await describedBy(`\uFEFF${JSON.stringify(sound)}`)).toEqual(sound);
});

test.each([
  ['{"width": 4,', 'is not JSON'],
  ['null', 'needs a positive "width"'],
  [JSON.stringify({ ...sound, radius: '0,5' }), 'needs a positive "radius"'],
  [JSON.stringify({ ...sound, projection: [1, 2] }), 'needs a "projection"'],
])('a case.json of %s is refused by name', async (text, fault) => {
  await expect(describedBy(text)).rejects.toThrow(`/my case/case.json ${fault}`);
});
