// One set of checks on the pictures of all three engines.
import { describe, expect, test } from 'vitest';
import { trackLiveResources } from '../support/device.ts';
import { sharedEngines } from './engines.ts';
import { beforeAndAfter, failOnComplaints, stage } from './session.ts';
import { boxFoot, difference, expectContactShadow, floor, foot, left, open, picture, room } from './worlds.ts';
import { settings, size, sun, visibilityOf, whiteBox, withSurfaces } from './worlds.ts';

failOnComplaints();
const engines = await sharedEngines();

test('the three engines give one scene the same visibility', async () => {
  const results = [];
  for (const [, engine] of engines) {
    const { before, after } = await beforeAndAfter(engine, room);
    results.push(visibilityOf(before, after));
  }
  for (const [first, second] of [
    [0, 1],
    [0, 2],
    [1, 2],
  ]) {
    const { mean, mostButFew } = difference(results[first], results[second]);
    expect(mean).toBeLessThan(0.01);
    expect(mostButFew).toBeLessThan(0.06);
  }
});

describe.each(engines)('%s', (_, engine) => {
  test('the first frame is right, and so is the first after a move, a resize and a new pixel ratio', async () => {
    const { show, after } = await beforeAndAfter(engine, room);
    expectContactShadow(after);
    const camera = { ...room.camera, eye: [-1.5, 3, 3.2] };
    show.setEye(camera.eye);
    for (const newSize of [size, [83, 71], [60, 40, 2]]) {
      engine.resize(...newSize);
      expectContactShadow(await picture(engine, show, camera));
    }
    expect(engine.canvas.width).toBe(120);
  });

  test('direct light is not darkened', async () => {
    const { before, after } = await beforeAndAfter(engine, { ...room, ambient: 0, sun });
    expect(before.at(foot)[1]).toBeGreaterThan(0.2);
    expect(difference(before.pixels, after.pixels).most).toBeLessThan(0.01);
  });

  test('a sunlit red wall sends the floor the light that its size and brightness give', async () => {
    const world = { ...room, ambient: 0, sun };
    const { effect, show, before } = await beforeAndAfter(engine, world);
    await effect.configure({ bleed: true });
    const after = await picture(engine, show);
    const [red, green] = after.at(foot).map((value, channel) => value - before.at(foot)[channel]);
    const expected = 0.8 * 0.42 * before.at([-0.9, 0.4, 0.7])[0];
    expect(red / expected).toBeGreaterThan(0.6);
    expect(red / expected).toBeLessThan(1.3);
    expect(green).toBeLessThan(red / 5);
    expect(after.at(open)[0]).toBeCloseTo(before.at(open)[0], 1.7);
  });

  test('marks leave a mesh out on any frame, and the nearest one holds', async () => {
    const { show, draw, before } = await beforeAndAfter(engine, withSurfaces([floor, whiteBox]));
    async function shaded(parent, self = {}) {
      show.mark(1, parent, 'parent');
      show.mark(1, self, 'self');
      await show.ready();
      const after = await draw();
      const shares = [foot, boxFoot].map((point) => left(before, after, point));
      return shares.map((share) => (share < 0.8 ? 'shaded' : share > 0.97 ? 'clear' : share));
    }
    const neither = { castOcclusion: false, receiveOcclusion: false };
    expect(await shaded({ castOcclusion: false })).toEqual(['clear', 'shaded']);
    expect(await shaded({}, { receiveOcclusion: false })).toEqual(['shaded', 'clear']);
    expect(await shaded(neither)).toEqual(['clear', 'clear']);
    expect(await shaded(neither, { castOcclusion: true, receiveOcclusion: true })).toEqual(['shaded', 'shaded']);
  });

  test('directShare, tint and fadeDistance shape the shade, and change on any frame', async () => {
    const world = withSurfaces([floor, whiteBox], { ambient: 0.4, sun: { direction: [0, 1, 0], strength: 0.6 } });
    const { effect, draw, before, after } = await beforeAndAfter(engine, world);
    const defaults = { directShare: 0, tint: [0, 0, 0], fadeDistance: Infinity };
    expect(effect.settings).toMatchObject(defaults);
    // In units of what the hidden sky would give.
    async function lossWith(changes) {
      await effect.configure({ ...defaults, ...changes });
      const shaded = await draw();
      expect(left(before, shaded, open)).toBeGreaterThan(0.97);
      return [0, 1, 2].map(
        (at) => (before.at(foot)[at] - shaded.at(foot)[at]) / (before.at(foot)[at] - after.at(foot)[at]),
      );
    }
    const near = (...values) => values.map((value) => expect.closeTo(value, 0.6));
    expect(await lossWith({ directShare: 1 })).toEqual(near(2.5, 2.5, 2.5));
    expect(await lossWith({ directShare: 0.5, tint: [0, 0.5, 1] })).toEqual(near(1.75, 0.875, 0));
    // `foot` lies 3.83 deep.
    expect(await lossWith({ fadeDistance: 3.9 })).toEqual(near(1, 1, 1));
    expect(await lossWith({ fadeDistance: 3.83 / 1.5 })).toEqual(near(0.5, 0.5, 0.5));
    expect(await lossWith({ fadeDistance: 1.9 })).toEqual([0, 0, 0]);
    await expect(effect.configure({ tint: 'blue' })).rejects.toThrow('"tint" must be');
  });

  test('dispose restores the picture and frees what the effect made', async () => {
    const show = await stage(engine, { ...room, sun });
    const before = await picture(engine, show);
    const live = trackLiveResources(engine.device);
    const counts = [];
    for (let round = 0; round < 2; round++) {
      const effect = await show.attach({ ...settings, bleed: true });
      await picture(engine, show);
      expect([...live].some(({ label }) => label.startsWith('occlusion'))).toBe(true);
      effect.dispose();
      expect(difference(before.pixels, (await picture(engine, show)).pixels).most).toBe(0);
      // Engines free things at the end of a later frame, and PlayCanvas makes its scene's target anew.
      for (let frame = 0; frame < 2; frame++) await picture(engine, show);
      const left = [...live].filter(({ label }) => !label.startsWith('SceneColor'));
      expect(left.filter(({ width, label }) => width > 1 || label.startsWith('occlusion'))).toEqual([]);
      counts.push(left.length);
    }
    expect(counts[1]).toBeLessThanOrEqual(counts[0]);
  });
});
