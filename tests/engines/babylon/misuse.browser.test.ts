import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import '@babylonjs/core/Engines/AbstractEngine/abstractEngine.alpha.js';
import { NullEngine } from '@babylonjs/core/Engines/nullEngine.js';
import { Scene } from '@babylonjs/core/scene.js';
import { expect, test, vi } from 'vitest';
import { attachOcclusion, isSupported } from '../../../src/engines/babylon/index.ts';
import { sharedEngine } from '../engines.ts';
import { failOnComplaints, stage } from '../session.ts';
import { room, settings } from '../worlds.ts';

failOnComplaints();
const engine = await sharedEngine('Babylon.js');

test('misuse is refused by name, and isSupported says no to what the engine cannot do', async () => {
  const { scene, camera, attach } = await stage(engine, room);
  const effect = await attach(settings);
  expect(isSupported(scene, camera, settings)).toBe(true);
  await expect(attachOcclusion(scene, camera)).rejects.toThrow('already has occlusion');
  await expect(effect.configure({ secondLayer: true })).rejects.toThrow('`secondLayer` is not available in Babylon.js');
  await expect(effect.configure({ flipY: false })).rejects.toThrow('sets `flipY` itself');
  await expect(effect.configure({ radius: -1 })).rejects.toThrow('radius');
  effect.dispose();

  async function expectRefusal(call, words) {
    expect(isSupported(...call)).toBe(false);
    await expect(attachOcclusion(...call)).rejects.toThrow(words);
  }
  for (const call of [[], [null, null], [camera, scene]]) await expectRefusal(call, 'attachOcclusion(scene, camera)');
  const webGl = new Scene(new NullEngine());
  await expectRefusal([webGl, new TargetCamera('', camera.position, webGl)], /WebGL.*isSupported/);
  // Another copy's engine has the same members, and none of this copy's classes.
  const foreign = new Proxy(engine.babylon, { getPrototypeOf: () => Object.prototype });
  vi.spyOn(scene, 'getEngine').mockReturnValue(foreign);
  await expectRefusal([scene, camera], 'two copies of Babylon.js');
  scene.getEngine.mockReturnValue(new Proxy(engine.babylon, { has: (_, name) => name !== '_renderEncoder' }));
  await expectRefusal([scene, camera], 'lacks engine._renderEncoder,');
  scene.getEngine.mockRestore();
  vi.spyOn(AbstractEngine, 'Version', 'get').mockReturnValue('10.0.0');
  expect(isSupported(scene, camera)).toBe(true);
});
