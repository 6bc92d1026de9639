// What materials do with light that is traced across the whole scene.
import { BoxGeometry, PlaneGeometry } from 'three';
import { describe, expect, test } from 'vitest';
import { sharedEngines } from '../engines.ts';
import { beforeAndAfter, failOnComplaints } from '../session.ts';
import { floor, room, surface, withSurfaces } from '../worlds.ts';

failOnComplaints();

const recipe = { traced: true, reach: 'scene', bleed: true };
const middle = [0, 0, 0];

/** The sun is on the horizon, so the floor has no light but what the wall behind the camera sends. */
const wall = surface(new PlaneGeometry(40, 3).rotateY(Math.PI).translate(0, 1.5, 2));
const yard = (ground) =>
  withSurfaces([{ ...floor, ...ground }, wall], {
    camera: { ...room.camera, eye: [0, 2, 1], target: middle },
    ambient: 0,
    sun: { direction: [0, 0, -1], strength: 0.8 },
  });
/** The mean radiance that reaches the floor: the wall fills (1 - 2 / √13) / 2 of its cosine-weighted view. */
const fromWall = 0.8 * 0.8 * ((1 - 2 / Math.sqrt(13)) / 2);

describe.each(await sharedEngines())('%s', (_, engine) => {
  async function traced(world) {
    const { show, draw, before } = await beforeAndAfter(engine, world, recipe);
    await show.ready();
    for (let frame = 0; frame < 7; frame++) await draw();
    const after = await draw();
    show.close();
    return { before, after };
  }

  test('a metal with no sky to reflect shows the bounce', async () => {
    const { before, after } = await traced(yard({ kind: 'metal' }));
    expect(before.at(middle)[1]).toBeLessThan(0.01);
    // A rough metal reflects a little less than its colour.
    expect(after.at(middle)[1] / (0.8 * fromWall)).toBeGreaterThan(0.55);
    expect(after.at(middle)[1] / (0.8 * fromWall)).toBeLessThan(1.2);
  });

  test('a light map that holds the bounce does not get it twice, and a dimmer one is made up to it', async () => {
    for (const share of [1.2, 0.3]) {
      const { after } = await traced(yard({ lightMap: share * fromWall }));
      expect(Math.abs(after.at(middle)[1] / (0.8 * fromWall) - Math.max(share, 1.07))).toBeLessThan(0.17);
    }
  });

  test('a shadow catcher stays dark under a low roof whose underside the camera cannot see', async () => {
    const roof = surface(new BoxGeometry(3, 1, 3).translate(0, 0.7, -1));
    const camera = { ...room.camera, eye: [0, 0.3, 2], target: [0, 0.1, 0] };
    const { after } = await traced(
      withSurfaces([{ ...floor, kind: 'shadowCatcher' }, roof], { camera, isTransparent: true }),
    );
    // 0.5 inside the roof's edge and 0.2 under it, about 0.04 of the sky is open.
    expect(after.at(middle)[3]).toBeGreaterThan(0.85);
  });
});
