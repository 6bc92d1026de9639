import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nextBudget, nextSlice, smallestSlice } from '../../src/reference/slices.ts';

test('slices give each tile each ray once and in order, whatever the budgets', () => {
  const count = (max) => fc.integer({ min: 1, max });
  const property = fc.property(
    count(200),
    count(20),
    fc.array(count(900), { minLength: 1 }),
    (tiles, rays, budgets) => {
      const traced = Array(tiles).fill(0);
      for (let done = 0, step = 0; done < tiles * rays; step++) {
        const budget = budgets[step % budgets.length];
        const { firstTile, tileCount, firstRay, rayCount } = nextSlice(done, budget, tiles, rays);
        if (tileCount * rayCount > budget) return false;
        for (let tile = firstTile; tile < firstTile + tileCount; tile++) {
          if (traced[tile] !== firstRay) return false;
          traced[tile] += rayCount;
        }
        done += tileCount * rayCount;
      }
      return traced.every((each) => each === rays);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('a slice grows at most twofold, shrinks at once, and never vanishes', () => {
  expect(nextBudget(1000, 1000, 0, 25)).toBe(2000);
  expect(nextBudget(1000, 1000, 250, 25)).toBe(100);
  expect(nextBudget(1000, 1000, 1e6, 25)).toBe(smallestSlice);
  expect(nextBudget(1000, 3, 2, 25)).toBe(1000);
});
