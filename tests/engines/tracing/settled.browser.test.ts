import { describe, expect, test } from 'vitest';
import { sharedEngines } from '../engines.ts';
import { beforeAndAfter, failOnComplaints } from '../session.ts';
import { room, settings } from '../worlds.ts';

failOnComplaints();

describe.each(await sharedEngines())('%s', (_, engine) => {
  test('without history, one frame settles it, and a new setting needs one more', async () => {
    const { effect, draw, show } = await beforeAndAfter(engine, room);
    expect(effect.settled).toBe(true);
    await effect.configure(settings);
    expect(effect.settled).toBe(true);
    for (const change of [{ radius: 0.7 }, { directShare: 0.5 }]) {
      await effect.configure(change);
      expect(effect.settled).toBe(false);
      await show.ready();
      await draw();
      expect(effect.settled).toBe(true);
    }
  });

  test('the settings of rays are checked, and do nothing without `traced`', async () => {
    const { effect } = await beforeAndAfter(engine, room, { ...settings, reach: 'scene' });
    expect(effect.settings).toMatchObject({ traced: false, reach: 'scene', ambientBounce: false });
    await expect(effect.configure({ traced: 1 })).rejects.toThrow('Setting "traced" must be true or false, not 1.');
    await expect(effect.configure({ reach: 'all' })).rejects.toThrow(/"reach" must be one of radius, scene/);
    await effect.configure({ rays: 4096 });
    expect(effect.settings).toMatchObject({ traced: false, reach: 'scene', rays: 4096 });
  });
});
