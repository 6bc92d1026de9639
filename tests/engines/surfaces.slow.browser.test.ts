// Foliage, decals, baked maps and metals. Every engine must give the same answer.
import { BoxGeometry, PlaneGeometry, REVISION } from 'three';
import { describe, expect, test } from 'vitest';
import { sharedEngines } from './engines.ts';
import { beforeAndAfter, failOnComplaints } from './session.ts';
import { bleeding, box, difference, expectContactShadow, floor, foot, left, open } from './worlds.ts';
import { surface, whiteBox, withSurfaces } from './worlds.ts';

failOnComplaints();

/** It has the floor's colour, and covers `foot` and the open floor before it. */
const decal = (more, lift = 0) =>
  surface(new PlaneGeometry(1.6, 1.1).rotateX(-Math.PI / 2).translate(-0.5, lift, 1.2), floor.color, more);
/** It stands on the open floor, just behind `open`. */
const card = (more) => surface(new PlaneGeometry(1, 0.8).translate(1.2, 0.4, 1.5), floor.color, more);
const cardFoot = [1.2, 0.08, 1.5];

/** The pictures with the effect of a floor and a box, without and with one more surface. */
async function withoutAndWith(engine, added) {
  const { show, after: plain } = await beforeAndAfter(engine, withSurfaces([floor, whiteBox]));
  show.close();
  return [plain, (await beforeAndAfter(engine, withSurfaces([floor, whiteBox, added]))).after];
}

function describeDecals(engine) {
  test.each([
    ['an opaque one with a depth bias', { depthBias: -4 }, 0],
    ['a blended one with a depth bias', { depthBias: -4, opacity: 0.9, writesDepth: false }, 0],
    ['a blended one just above the floor', { opacity: 0.9 }, 0.03],
  ])("a decal has the floor's shade and no rim: %s", async (_, more, lift) => {
    const [plain, covered] = await withoutAndWith(engine, decal(more, lift));
    expectContactShadow(covered);
    expect(difference(plain.pixels, covered.pixels).mostButFew).toBeLessThan(0.02);
    expect(difference(plain.pixels, covered.pixels).most).toBeLessThan(0.1);
  });
}

describe.each(await sharedEngines())('%s', (name, engine) => {
  describeDecals(engine);

  test('a mesh with a depth bias still casts and receives', async () => {
    const { after } = await beforeAndAfter(
      engine,
      withSurfaces([floor, box].map((each) => ({ ...each, depthBias: 2 }))),
    );
    expectContactShadow(after);
  });

  test.each([
    ['opaque', { writesDepth: false }],
    ['blended', { opacity: 1 }],
  ])('a floating %s card that is not in the pre-pass takes none of the shade behind it', async (_, more) => {
    // From the camera it covers `foot`. It lies parallel to the floor, and the engines draw it last.
    const floating = surface(new BoxGeometry(0.5, 0.01, 0.5).translate(-0.61, 0.5, 1.34), [0, 0, 0.8], more);
    const { before, after } = await beforeAndAfter(engine, withSurfaces([floor, box, floating]));
    expect(before.at(foot)[1]).toBeLessThan(0.05);
    expect(after.at(foot)[2]).toBe(before.at(foot)[2]);
  });

  test.each([{ ambient: 1 }, { ambient: 0, environment: 1 }])(
    'beside a baked map the darker holds, under %o',
    async (light) => {
      for (const [occlusionMap, wanted] of [
        [0.4, 0.4],
        [0.8, 0.58],
      ]) {
        const { show, before, after } = await beforeAndAfter(
          engine,
          withSurfaces([{ ...floor, occlusionMap }, box], light),
        );
        const unbaked = await (show.close(), beforeAndAfter(engine, withSurfaces([floor, box], light)));
        unbaked.show.close();
        // From r188, three.js lightens a baked map by a guess at bounce light.
        const gain = left(unbaked.before, before, foot) / occlusionMap;
        expect(gain).toBeGreaterThan(0.95);
        expect(left(unbaked.before, after, foot) / gain).toBeCloseTo(
          Math.min(wanted, left(unbaked.before, unbaked.after, foot)),
          1,
        );
        expect(left(before, after, open)).toBeGreaterThan(0.97);
      }
    },
  );

  test('a baked map does not dim the bounce', async () => {
    const gains = [];
    for (const occlusionMap of [0.4, 1]) {
      const world = withSurfaces([{ ...floor, occlusionMap }, box], {
        ambient: 0,
        sun: { direction: [0, 0, 1], strength: 1 },
      });
      const { show, after } = await beforeAndAfter(engine, world, bleeding);
      gains.push(after.at(foot)[0]);
      show.close();
    }
    expect(gains[1]).toBeGreaterThan(0.15);
    expect(gains[0] / gains[1]).toBeCloseTo(1, 1);
  });

  // From r188, three.js has only grids of probes.
  test.skipIf(name === 'three.js' && REVISION >= 188)('the far bounce in a light probe counts once', async () => {
    const light = { ambient: 0, probe: 0.5, sun: { direction: [0, 1, 0], strength: 1 } };
    const chosen = { ...bleeding, radius: 0.4, bleedRadius: 8 };
    const { before, after } = await beforeAndAfter(engine, withSurfaces([floor, whiteBox], light), chosen);
    // The sunlit floor gives this wall 0.4, from beyond the radius.
    const wall = [-0.9, 0.8, 0.7];
    expect(before.at(wall)[1]).toBeCloseTo(0.4, 1);
    expect(left(before, after, wall)).toBeCloseTo(1, 1);
  });

  test('marks of true take a blended mesh in, each by itself', async () => {
    const { show, draw, before } = await beforeAndAfter(
      engine,
      withSurfaces([floor, card({ opacity: 1, writesDepth: false })]),
    );
    async function shaded(marks) {
      show.mark(1, marks, 'self');
      await show.ready();
      const after = await draw();
      const shares = [open, cardFoot].map((point) => left(before, after, point));
      return shares.map((share) => (share < 0.85 ? 'shaded' : share > 0.97 ? 'clear' : share));
    }
    expect(await shaded({})).toEqual(['clear', 'clear']);
    expect(await shaded({ castOcclusion: true, receiveOcclusion: true })).toEqual(['shaded', 'shaded']);
    expect(await shaded({ receiveOcclusion: true })).toEqual(['clear', 'shaded']);
    expect(await shaded({ castOcclusion: true, receiveOcclusion: false })).toEqual(['shaded', 'clear']);
  });

  test.each([0, 0.5])(
    'a metal reflects the bounce where the sky is hidden, under an environment of %f',
    async (environment) => {
      const light = { ambient: 0, environment, sun: { direction: [0, 0, 1], strength: 1 } };
      const { effect, draw, after } = await beforeAndAfter(
        engine,
        withSurfaces([{ ...floor, kind: 'metal' }, box], light),
      );
      await effect.configure({ bleed: true });
      const [red, green] = (await draw()).at(foot).map((value, channel) => value - after.at(foot)[channel]);
      // The wall sends 0.8 and fills 0.42 of the sky. The floor reflects up to 0.8.
      expect(red / (0.8 * 0.42 * 0.8)).toBeGreaterThan(0.5);
      expect(red / (0.8 * 0.42 * 0.8)).toBeLessThan(1.2);
      expect(green).toBeLessThan(red / 5);
    },
  );
});

describe.each(await sharedEngines({ antialias: true }))('%s with multisampling', (_, engine) => {
  describeDecals(engine);

  test('alpha to coverage casts nothing where it cuts, and hides no shade', async () => {
    const cutAway = surface(new PlaneGeometry(3, 2).translate(-0.5, 1, 1.2), floor.color, { coverage: 0 });
    const [plain, behindCard] = await withoutAndWith(engine, cutAway);
    expect(difference(plain.pixels, behindCard.pixels).most).toBeLessThan(0.01);
  });

  test('what alpha to coverage leaves casts and receives', async () => {
    const { before, after } = await beforeAndAfter(engine, withSurfaces([floor, card({ coverage: 1 })]));
    for (const point of [open, cardFoot]) expect(left(before, after, point)).toBeLessThan(0.85);
  });
});
