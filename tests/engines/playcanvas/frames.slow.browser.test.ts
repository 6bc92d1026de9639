import * as pc from 'playcanvas';
import { CameraFrame as CameraFrameScript } from 'playcanvas/scripts/esm/camera-frame.mjs';
import { expect, onTestFinished, test } from 'vitest';
import { openPlayCanvas } from '../../../bench/engines/playcanvas.ts';
import { attachOcclusion, isSupported } from '../../../src/engines/playcanvas/index.ts';
import { sharedEngine } from '../engines.ts';
import { failOnComplaints, stage } from '../session.ts';
import { difference, expectContactShadow, foot, open, picture, room, settings, size } from '../worlds.ts';

failOnComplaints();
const engine = await sharedEngine('PlayCanvas');

/** `change` alters the plain scene before the effect is attached. */
async function occluded(change, { world = room, chosen = settings } = {}) {
  const show = await stage(engine, world);
  change(show);
  show.frame.update();
  const before = await picture(engine, show);
  const effect = await show.attach(chosen);
  return { ...show, effect, before, after: await picture(engine, show) };
}

test.each(
  Object.entries({
    'a scaled render target': ({ frame }) => (frame.rendering.renderTargetScale = 0.75),
    'the colour grab, which splits the scene pass': ({ frame }) => (frame.rendering.sceneColorMap = true),
    "the engine's own SSAO left on": ({ frame }) => (frame.ssao.type = pc.SSAOTYPE_LIGHTING),
    'a stencil buffer and multisampling': ({ frame }) => Object.assign(frame.rendering, { stencil: true, samples: 4 }),
    'bloom and depth of field': ({ frame }) => {
      frame.bloom.intensity = 0.001;
      Object.assign(frame.dof, { enabled: true, focusDistance: 4, focusRange: 20 });
    },
  }),
)('it works with %s', async (_, change) => expectContactShadow((await occluded(change)).after));

test('it follows the frame through a rebuild, and through being switched off and on', async () => {
  const show = await occluded(() => {});
  const { frame, effect, before } = show;
  frame.rendering.stencil = true;
  frame.update();
  expectContactShadow(await picture(engine, show));
  effect.enabled = false;
  frame.update();
  expect(difference(before.pixels, (await picture(engine, show)).pixels).most).toBe(0);
  effect.enabled = true;
  frame.enabled = false;
  frame.enabled = true;
  frame.update();
  expectContactShadow(await picture(engine, show));
});

test('showVisibility is not tone mapped, and the picture afterwards is', async () => {
  const show = await occluded(({ frame }) => (frame.rendering.toneMapping = pc.TONEMAP_ACES));
  show.effect.showVisibility = true;
  expect((await picture(engine, show)).at(open)[1]).toBe(1);
  show.effect.showVisibility = false;
  expect(difference(show.after.pixels, (await picture(engine, show)).pixels).most).toBe(0);
});

test('a wall in shadow sends no bounce light, from the first frame', async () => {
  const world = { ...room, ambient: 0.2, sun: { direction: [0, 0.5, 1], strength: 0.8 } };
  const shade = ({ root }) => {
    Object.assign(root.findComponent('light'), { castShadows: true, shadowResolution: 128, shadowDistance: 20 });
    const screen = new pc.Entity();
    screen.addComponent('render', { type: 'box' });
    screen.setLocalScale(10, 10, 0.1);
    screen.setPosition(0, 5, 5);
    root.addChild(screen);
  };
  const { after } = await occluded(shade, { world, chosen: { ...settings, bleed: true } });
  expect(after.at(foot)[0]).toBeCloseTo(after.at(foot)[1], 2);
  expectContactShadow(after, 0.16);
});

test('a camera in part of the canvas is darkened, and another camera is not', async () => {
  const { before, after } = await occluded(({ frame, root }) => {
    const other = frame.cameraComponent.entity.clone();
    root.addChild(other);
    Object.assign(other.camera, { rect: new pc.Vec4(0, 0, 0.5, 0.5), priority: 1 });
    frame.cameraComponent.rect = new pc.Vec4(0.5, 0.5, 0.5, 0.5);
  });
  const half = 2 * size[0] * size[1];
  const changeIn = (...range) => difference(before.pixels.subarray(...range), after.pixels.subarray(...range));
  expect(changeIn(0, half).most).toBeGreaterThan(0.2);
  expect(changeIn(half).most).toBe(0);
});

test("dispose gives the engine's shader chunks back, also after the frame is destroyed", async () => {
  const show = await stage(engine, room);
  const chunks = pc.ShaderChunks.get(show.app.graphicsDevice, pc.SHADERLANGUAGE_WGSL);
  const plain = [...chunks];
  const effect = await show.attach(settings);
  show.draw();
  expect([...chunks]).not.toEqual(plain);
  show.frame.destroy();
  effect.dispose();
  expect([...chunks]).toEqual(plain);
  await expect(effect.configure({ radius: 1 })).rejects.toThrow('disposed');
  await expect(attachOcclusion(show.frame)).rejects.toThrow('destroyed');
  show.frame.destroy = () => {};
});

test("the engine's cameraFrame script is accepted, also before it is initialised", async () => {
  const show = await stage(engine, room);
  const { entity } = show.frame.cameraComponent;
  show.frame.enabled = false;
  entity.addComponent('script');
  const script = entity.script.create(CameraFrameScript, { enabled: false });
  expect(isSupported(script)).toBe(true);
  const early = await attachOcclusion(script, settings);
  script.enabled = true;
  expectContactShadow(await picture(engine, show));
  await expect(attachOcclusion(script)).rejects.toThrow('already has occlusion');
  early.dispose();
  const late = await attachOcclusion(script, settings);
  onTestFinished(() => late.dispose());
  expectContactShadow(await picture(engine, show));
});

test('dispose is safe after the camera has gone, and after the application has', async () => {
  const own = await openPlayCanvas();
  own.resize(16, 16);
  const shows = [own.show(room), own.show(room)];
  const [first, second] = await Promise.all(shows.map((show) => show.attach(settings)));
  shows[0].root.destroy();
  expect(() => first.dispose()).not.toThrow();
  own.destroy();
  for (const effect of [first, second, second]) expect(() => effect.dispose()).not.toThrow();
  expect(isSupported(shows[1].frame)).toBe(false);
  await expect(shows[1].attach(settings)).rejects.toThrow('destroyed');
});
