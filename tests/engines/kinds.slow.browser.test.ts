// What applications do beyond a plain scene. Every engine must give the same answer.
import { BoxGeometry, PlaneGeometry } from 'three';
import { describe, expect, test } from 'vitest';
import { toLinear } from '../../bench/engines/world.ts';
import { sharedEngines } from './engines.ts';
import { beforeAndAfter, failOnComplaints, stage } from './session.ts';
import { difference, expectContactShadow, foot, locate, open, picture, room, settings, size } from './worlds.ts';
import { ball, bleeding, box, boxFoot, floor, left, surface, whiteBox, withSurfaces } from './worlds.ts';

failOnComplaints();

describe.each(await sharedEngines())('%s', (_, engine) => {
  test('environment light is darkened', async () => {
    const { before, after } = await beforeAndAfter(engine, { ...room, ambient: 0, environment: 1 });
    expect(before.at(open)[1]).toBeGreaterThan(0.5);
    expectContactShadow(after, before.at(open)[1]);
  });

  test('ambient light bounces on request, and accumulates over frames', async () => {
    const world = { ...room, ambient: 0.6 };
    const { effect, show, after } = await beforeAndAfter(engine, world, { ...settings, bleed: true });
    expect(after.at(foot)[0]).toBeCloseTo(after.at(foot)[1], 1.7);
    await effect.configure({ ambientBounce: true, multiBounce: true, temporal: true });
    for (let frame = 0; frame < 2; frame++) await picture(engine, show);
    const [red, green] = (await picture(engine, show)).at(foot);
    expect(red).toBeGreaterThan(green + 0.05);
    expect(green).toBeCloseTo(after.at(foot)[1], 1);
  });

  test('an orthographic camera works, with most of its range behind it', async () => {
    const camera = { ...room.camera, orthoHeight: 3.5, near: -100, far: 50 };
    expectContactShadow((await beforeAndAfter(engine, { ...room, camera })).after);
  });

  test('nothing shows through fog', async () => {
    const { before, after } = await beforeAndAfter(engine, { ...room, fog: 0.5 }, { ...settings, bleed: true });
    expect(before.at(foot)[1]).toBeCloseTo(0.5, 1);
    expect(difference(before.pixels, after.pixels).most).toBeLessThan(0.01);
  });

  test('a transparent pane neither casts occlusion nor takes that of what lies behind it', async () => {
    const pane = surface(new PlaneGeometry(3, 2).translate(0, 1, 1.2), [0.8, 0.8, 0.8], { opacity: 0.5 });
    const { before, after } = await beforeAndAfter(engine, { ...room, surfaces: [...room.surfaces, pane] });
    const besidePane = [0.8, 0, 1.3];
    expect(after.at(besidePane)[1]).toBeCloseTo(before.at(besidePane)[1], 1.5);
    // Only the floor's half of the pixel is dimmed, by about 0.42.
    const dimming = 1 - after.at(foot)[1] / before.at(foot)[1];
    expect(dimming).toBeGreaterThan(0.13);
    expect(dimming).toBeLessThan(0.28);
  });

  test('a viewport with a post-process is shaded in place', async () => {
    const { after } = await beforeAndAfter(engine, { ...room, viewport: [0.3, 0, 0.7, 0.8] });
    expectContactShadow(after);
  });

  test('a picture drawn into a texture of another size is shaded, and so is the canvas afterwards', async () => {
    const { show, draw } = await beforeAndAfter(engine, room);
    const [width, height] = [144, 96];
    expectContactShadow(locate(toLinear(await show.capture(width, height), engine.decode), { width, height }));
    expectContactShadow(await draw());
  });

  test("a weapon drawn with cleared depth takes none of the world's shade, and casts none on it", async () => {
    // It lies just under the shaded floor, and stands on the open floor.
    const blade = surface(new BoxGeometry(0.6, 0.02, 0.3).translate(-0.9, -0.02, 0.8), [0, 0, 0.8]);
    const hilt = surface(new BoxGeometry(0.4, 0.6, 0.2).translate(1.2, 0.3, 1.4), [0, 0, 0.8]);
    const weapon = [blade, hilt].map((part) => ({ ...part, isOverlay: true }));
    const { before, after } = await beforeAndAfter(engine, withSurfaces([floor, box, ...weapon]));
    expect(before.at(foot)[1]).toBeLessThan(0.05);
    expect(after.at(foot)[2]).toBeCloseTo(before.at(foot)[2], 2);
    expect(left(before, after, open)).toBeGreaterThan(0.97);
    expect(left(before, after, [-0.35, 0, 0.8])).toBeLessThan(0.85);
  });

  test('a mesh casts shade where a stencil shape shows it, and none while it is hidden', async () => {
    const shape = surface(new PlaneGeometry(3, 3).translate(-0.9, 1, 1.2), floor.color, { stencil: 'shape' });
    const world = withSurfaces([shape, floor, { ...box, stencil: 'inside' }]);
    const { show, draw, after } = await beforeAndAfter(engine, world);
    expectContactShadow(after);
    show.moveSurface(0, [0, 50, 0]);
    const hidden = await draw();
    for (const point of [foot, boxFoot, [-0.1, 0, 0]]) expect(hidden.at(point)[1]).toBeCloseTo(0.8, 1.5);
  });

  test('transmissive glass casts nothing', async () => {
    const { before, after } = await beforeAndAfter(engine, withSurfaces([floor, { ...whiteBox, kind: 'glass' }]));
    expect(before.at(foot)[1]).toBeGreaterThan(0.7);
    expect(difference(before.pixels, after.pixels).most).toBeLessThan(0.03);
  });

  test('temporal anti-aliasing leaves no light fringe', async () => {
    const world = withSurfaces([floor, whiteBox, ball]);
    const { show, after } = await beforeAndAfter(engine, world);
    const still = after.pixels;
    show.close();
    const { draw } = await beforeAndAfter(engine, { ...world, hasTaa: true });
    const row = 4 * size[0];
    const around = [-row, 0, row].flatMap((y) => [y - 4, y, y + 4]);
    for (let frame = 0; frame < 4; frame++) {
      const jittered = await draw();
      expectContactShadow(jittered);
      const isFringe = (value, at) => value > Math.max(...around.map((step) => still[at + step] ?? 1)) + 0.1;
      expect(jittered.pixels.filter(isFringe).length).toBe(0);
    }
  });

  test('a light map is not dimmed, and its light bounces', async () => {
    const surfaces = [floor, box].map((each) => ({ ...each, lightMap: 0.5 }));
    const { effect, draw, before, after } = await beforeAndAfter(engine, withSurfaces(surfaces, { ambient: 0 }));
    expect(before.at(foot)[1]).toBeCloseTo(0.4, 1);
    expect(difference(before.pixels, after.pixels).most).toBeLessThan(0.01);
    await effect.configure({ bleed: true });
    // The wall fills 0.42 of the floor's sky.
    const gain = ((await draw()).at(foot)[0] - before.at(foot)[0]) / (0.8 * 0.42 * before.at(boxFoot)[0]);
    expect(gain).toBeGreaterThan(0.6);
    expect(gain).toBeLessThan(1.3);
  });

  test('highlights do not bounce', async () => {
    const sun = { direction: [-0.3, 0.1, 1], strength: 1 };
    const world = withSurfaces([floor, { ...box, kind: 'metal' }], { ambient: 0, sun });
    const { before, after } = await beforeAndAfter(engine, world, bleeding);
    expect(before.at([-0.9, 0.4, 0.7])[0]).toBeGreaterThan(0.1);
    expect(after.at(foot)[0] - before.at(foot)[0]).toBeLessThan(0.005);
  });

  test('a shadow catcher gets contact shade, darkens what stands on it, and sends no light', async () => {
    // An unlit floor lies beyond the radius under it, and shows through.
    const backdrop = surface(new PlaneGeometry(60, 60).rotateX(-Math.PI / 2).translate(0, -3, 0));
    const sun = { direction: [0, 1, 0], strength: 0.2 };
    const world = withSurfaces([backdrop, { ...floor, kind: 'shadowCatcher' }, whiteBox], { ambient: 0.8, sun });
    const { before, after } = await beforeAndAfter(engine, world, bleeding);
    expect(before.at(foot)[1]).toBeCloseTo(0.8, 1);
    expect(left(before, after, open)).toBeGreaterThan(0.97);
    // An engine that blends in gamma space makes 0.58 into 0.3.
    expect(left(before, after, foot)).toBeLessThan(0.7);
    expect(left(before, after, foot)).toBeGreaterThan(0.2);
    expect(left(before, after, boxFoot)).toBeLessThan(0.75);
  });

  test("over a transparent canvas, a shadow catcher's contact shade is black with alpha", async () => {
    const world = withSurfaces([{ ...floor, kind: 'shadowCatcher' }, box], { isTransparent: true });
    const { before, after } = await beforeAndAfter(engine, world);
    expect([before.at(foot)[3], after.at(boxFoot)[3]]).toEqual([0, 1]);
    expect(after.at(open)[3]).toBeLessThan(0.02);
    expect(Math.abs(after.at(foot)[3] - 0.42)).toBeLessThan(0.12);
    expect(after.at(foot)[1]).toBeLessThan(0.01);
  });

  test('the call returns settings, showVisibility, cut and onTiming, and disposes twice', async () => {
    const show = await stage(engine, room);
    const effect = await show.attach({ ...settings, temporal: true });
    const draw = () => picture(engine, show);
    expect(effect).toMatchObject({ settings: { radius: 0.8, bleed: false }, showVisibility: false, onTiming: null });
    const first = await draw();
    expect(difference(first.pixels, (await draw()).pixels).most).toBeGreaterThan(0);
    effect.cut();
    expect(difference(first.pixels, (await draw()).pixels).most).toBe(0);

    const timings = [];
    Object.assign(effect, { showVisibility: true, onTiming: (timing) => timings.push(timing) });
    await show.ready();
    const alone = await draw();
    expectContactShadow(alone, 1);
    expect(alone.at(boxFoot)[1]).toBe(alone.at(boxFoot)[0]);
    effect.showVisibility = false;
    expectContactShadow(await draw());
    await expect.poll(() => timings[0]?.passes.estimate).toBeGreaterThan(0);

    await effect.configure({ radius: 0.5 });
    expect(effect.settings.radius).toBe(0.5);
    effect.dispose();
    expect(() => effect.dispose()).not.toThrow();
  });
});

describe.each(await sharedEngines({ antialias: true }))('%s with multisampling', (_, engine) => {
  test('an outline in front of a dark corner stays clean', async () => {
    // A thin open card hangs before the box's foot. The floor is black, so only the card's share of a pixel shows.
    const card = surface(new PlaneGeometry(0.5, 0.12).rotateZ(0.3).translate(-0.25, 1.15, 2.05));
    const unlit = room.surfaces.map((each) => ({ ...each, color: [0, 0, 0] }));
    const show = await stage(engine, { ...room, surfaces: [...unlit, card] });
    const before = await picture(engine, show);
    await show.attach(settings);
    const after = await picture(engine, show);
    expect(before.pixels.some((value) => value > 0.1 && value < 0.5)).toBe(true);
    expect(before.at(foot)[1]).toBeGreaterThan(0.5);
    expect(difference(before.pixels, after.pixels).most).toBeLessThan(0.04);
  });
});
