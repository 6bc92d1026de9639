import * as pc from 'playcanvas';
import { expect, test } from 'vitest';
import { attachOcclusion, isSupported } from '../../../src/engines/playcanvas/index.ts';
import { sharedEngine } from '../engines.ts';
import { failOnComplaints, stage } from '../session.ts';
import { room, settings } from '../worlds.ts';

failOnComplaints();
const engine = await sharedEngine('PlayCanvas');

test('misuse is refused by name', async () => {
  const { frame, attach } = await stage(engine, room);
  const effect = await attach(settings);
  await expect(attachOcclusion(frame)).rejects.toThrow('already has occlusion');
  await expect(effect.configure({ guardBand: 8 })).rejects.toThrow('`guardBand` is not available in PlayCanvas');
  await expect(attachOcclusion(frame.cameraComponent)).rejects.toThrow('needs a CameraFrame');
  expect(isSupported(frame, settings)).toBe(true);
  for (const given of [undefined, null, 7, {}, frame.cameraComponent]) expect(isSupported(given)).toBe(false);
  const { app } = frame;
  const otherApps = {
    'WebGL.*isSupported': { graphicsDevice: new pc.NullGraphicsDevice(document.createElement('canvas')) },
    'two copies of PlayCanvas': { graphicsDevice: app.graphicsDevice },
    'lacks renderer.renderForward,': Object.create(app, { renderer: { value: {} } }),
  };
  for (const [message, value] of Object.entries(otherApps)) {
    const other = Object.create(frame, { app: { value } });
    expect(isSupported(other)).toBe(false);
    await expect(attachOcclusion(other)).rejects.toThrow(new RegExp(message));
  }
});
