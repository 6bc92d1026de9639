// One set of checks on traced light in all three engines.
import { BoxGeometry, PlaneGeometry } from 'three';
import { describe, expect, test } from 'vitest';
import { sharedEngines } from '../engines.ts';
import { failOnComplaints, stage, takeWarnings } from '../session.ts';
import { expectContactShadow, floor, foot, picture, room, settings, surface, whiteBox } from '../worlds.ts';
import { withSurfaces } from '../worlds.ts';
import { actionsIn, settle } from './actions.ts';

failOnComplaints();

const recipe = { traced: true, reach: 'scene', bleed: true };

/** The sun is on the horizon, so the floor has no light but what the wall behind the camera sends. */
const wall = surface(new PlaneGeometry(40, 3).rotateY(Math.PI).translate(0, 1.5, 2), [0.8, 0.05, 0.05]);
const yard = withSurfaces([floor, wall], {
  camera: { ...room.camera, eye: [0, 2, 1], target: [0, 0, 0] },
  ambient: 0,
  sun: { direction: [0, 0, -1], strength: 0.8 },
});
/** A long wall of height 3 that is 2 away fills (1 - 2 / √13) / 2 of the floor's cosine-weighted view. */
const fromWall = 0.8 * 0.8 * 0.8 * ((1 - 2 / Math.sqrt(13)) / 2);
const middle = [0, 0, 0];

describe.each(await sharedEngines())('%s', (name, engine) => {
  async function open(world, chosen = recipe) {
    const show = await stage(engine, world);
    const effect = await show.attach(chosen);
    const draw = () => picture(engine, show, world.camera);
    /** Old shade is gone within 6 frames of a change. */
    async function soon() {
      await show.ready();
      for (let frame = 0; frame < 7; frame++) await draw();
      return draw();
    }
    return { show, effect, draw, settled: () => settle(effect, draw), soon, ...actionsIn[name](show, effect) };
  }

  test('a sunlit red wall behind the camera tints the floor by what geometry says, and follows every change', async () => {
    const { show, effect, settled, soon, setVisible, paint, dimSun } = await open(yard);
    expect(effect.settled).toBe(false);
    const share = async (channel) => (await soon()).at(middle)[channel] / fromWall;
    // Light that comes back from the floor adds about 7%.
    const [red, green] = (await settled()).at(middle).map((value) => value / fromWall);
    expect(Math.abs(red - 1.07)).toBeLessThan(0.12);
    expect(green).toBeLessThan(0.1);
    setVisible(1, false);
    expect(await share(0)).toBeLessThan(0.02);
    setVisible(1, true);
    paint(1, [0.05, 0.8, 0.05]);
    dimSun(0.5);
    expect(Math.abs((await share(1)) - 0.535)).toBeLessThan(0.1);
    show.mark(1, { castOcclusion: false }, 'parent');
    expect(await share(1)).toBeLessThan(0.02);
  });

  test('a texture that was never in view colours the bounce', async () => {
    const { soon, cover } = await open(yard);
    // Half as bright, in linear light.
    cover(1, Uint8Array.of(188, 188, 188, 255));
    expect(Math.abs((await soon()).at(middle)[0] / fromWall - 0.52)).toBeLessThan(0.1);
  });

  test('`configure` turns it on and off', async () => {
    const { effect, soon } = await open(yard, { ...recipe, traced: false });
    const share = async () => (await soon()).at(middle)[0] / fromWall;
    expect(await share()).toBeLessThan(0.02);
    await Promise.all([effect.configure({ traced: true, radius: 2 }), effect.configure({ radius: 0.5 })]);
    expect(effect.settings).toMatchObject({ traced: true, radius: 0.5, multiBounce: true });
    expect(await share()).toBeGreaterThan(0.9);
    await effect.configure({ traced: false });
    expect(effect.settings).toMatchObject({ traced: false, multiBounce: false });
    expect(await share()).toBeLessThan(0.02);
  });

  test('a morphed mesh casts through the screen from where it is shown, and leaves no ghost', async () => {
    const away = [0, 0, -30];
    const { soon, morph, rewrite } = await open(withSurfaces([floor, whiteBox]));
    rewrite(1, away);
    const setWeight = morph(1, [0, 0, 30]);
    setWeight(1);
    expect((await soon()).at(foot)[1]).toBeLessThan(0.76);
    rewrite(1, [0, 0, 30]);
    morph(1, away)(1);
    expect((await soon()).at(foot)[1]).toBeCloseTo(0.8, 1.5);
  });

  test('vertices that are rewritten leave no ghost, and are traced again once they rest', async () => {
    const { settled, soon, rewrite } = await open(yard);
    await soon();
    rewrite(1, [0, 0, 2]);
    // From 4 away, the wall fills 0.1.
    expect((await soon()).at(middle)[0] / fromWall).toBeLessThan(0.5);
    expect((await settled()).at(middle)[0] / (0.8 ** 3 * 0.1)).toBeCloseTo(1.07, 0.5);
  });

  test('a closed room under ambient light is not black', async () => {
    const shell = new BoxGeometry(10, 5, 10).translate(0, 2.5, 0).scale(-1, 1, 1);
    shell.computeVertexNormals();
    const { soon } = await open(withSurfaces([surface(shell), whiteBox], { ambient: 0.5 }));
    const [, green] = (await soon()).at([1.2, 0, 1.6]);
    // A tenth of 0.5 lights each hit, and is passed on at an albedo of 0.8: 0.16 if paths had no end.
    expect(green).toBeGreaterThan(0.08);
    expect(green).toBeLessThan(0.2);
  });

  test('a scene that is too large keeps the screen-space effect, with one warning', async () => {
    // Even 40 bytes for each of these triangles would fill a binding.
    const indices = new Uint32Array(3 * Math.ceil(engine.device.limits.maxStorageBufferBindingSize / 40));
    const huge = { ...surface(new PlaneGeometry().translate(0, 0, 500)), indices };
    const { effect, draw, settled } = await open(
      { ...room, surfaces: [...room.surfaces, huge] },
      { ...settings, traced: true },
    );
    await draw();
    expectContactShadow(await settled());
    expect(effect.settings.traced).toBe(false);
    expect(takeWarnings()).toEqual([expect.stringMatching(/goes on in screen space.*\d/)]);
  });

  test('with `temporal` and no rays, it settles when history is full, and again after each change', async () => {
    const { show, effect, settled } = await open(room, { ...settings, temporal: true });
    const changes = [
      () => {},
      () => show.moveSurface(2, [0.1, 0, 0]),
      () => show.setEye([0.5, 2.6, 3.6]),
      () => effect.cut(),
    ];
    for (const change of changes) {
      change();
      expect((await settled()).frames).toBeGreaterThanOrEqual(32);
    }
    expect((await settled()).frames).toBe(1);
  });
});
