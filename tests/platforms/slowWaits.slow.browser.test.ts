// Firefox settles both kinds of wait from a 100 ms timer. These tests count work, and time nothing.
import { expect, onTestFinished, test, vi } from 'vitest';
import { createReference } from '../../src/reference/reference.ts';
import { createFrameClock } from '../../src/viewer/stage/frameClock.ts';
import { floorView, quad, sceneOf } from '../reference/scenes.ts';
import { testDevice } from '../support/device.ts';

const device = await testDevice({ features: ['timestamp-query'] });

const delays = { 'by 100 ms': () => 100, 'to the next tick of a 100 ms timer': () => 100 - (performance.now() % 100) };

function delayWaits(delayMs) {
  for (const [owner, name] of [
    [GPUQueue.prototype, 'onSubmittedWorkDone'],
    [GPUBuffer.prototype, 'mapAsync'],
  ]) {
    const original = owner[name];
    const spy = vi.spyOn(owner, name).mockImplementation(async function (...args) {
      await original.apply(this, args);
      await new Promise((resolve) => setTimeout(resolve, Math.ceil(delayMs()) + 1));
    });
    onTestFinished(() => spy.mockRestore());
  }
}

test.each(Object.keys(delays))("with waits delayed %s, a card's ray tracer still takes large slices", async (kind) => {
  delayWaits(delays[kind]);
  const info = vi.spyOn(device, 'adapterInfo', 'get').mockReturnValue({ architecture: 'card', description: 'Card' });
  onTestFinished(() => info.mockRestore());
  const scene = sceneOf([quad([-300, -300, 0], [600, 0, 0], [0, 600, 0])]);
  const reference = await createReference(device, scene, scene.pose());
  // Three tiles: at the smallest slice a step, that is 768 steps.
  reference.setView(floorView(device, { rays: 4096 }));
  let steps = 0;
  while (reference.progress < 1 && ++steps < 70) await reference.step();
  expect(reference.progress).toBe(1);
  reference.destroy();
});

/** How many frames the viewer may submit before it has to wait for one. */
async function framesWithoutWaiting() {
  const clock = await createFrameClock(device, false);
  onTestFinished(clock.timer.destroy);
  await clock.submitted(0);
  await clock.vacancy();
  const readings = [];
  const nextTask = () => new Promise((resolve) => setTimeout(resolve, 0, 'waits'));
  // A wait that never ends leaves only the limit to count.
  const spy = vi.spyOn(device.queue, 'onSubmittedWorkDone').mockReturnValue(new Promise(() => {}));
  while ((await Promise.race([clock.vacancy(), nextTask()])) !== 'waits') readings.push(clock.submitted(0));
  spy.mockRestore();
  return readings.length;
}

test('a card has two frames in flight, and enough for 60 a second where waits take 100 ms', async () => {
  expect(await framesWithoutWaiting()).toBe(2);
  delayWaits(() => 100);
  expect(await framesWithoutWaiting()).toBeGreaterThan(6);
});
