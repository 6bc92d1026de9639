import { onTestFinished } from 'vitest';
import { picture, settings, size } from './worlds.ts';

export { failOnComplaints, takeWarnings } from './complaints.ts';

/** Shows a world until the test ends or closes it. Its effects are disposed of then, too. */
export async function stage(engine, world, options) {
  engine.resize(...size);
  const show = engine.show(world, options);
  const effects = [];
  let isOpen = true;
  function close() {
    for (const effect of effects) effect.dispose();
    if (isOpen) show.close();
    isOpen = false;
  }
  onTestFinished(close);
  await show.ready();
  return { ...show, close, attach: async (settings) => effects[effects.push(await show.attach(settings)) - 1] };
}

/** The picture without the effect, and the first frame with it. */
export async function beforeAndAfter(engine, world, chosen = settings) {
  const show = await stage(engine, world);
  const draw = () => picture(engine, show, world.camera, world.viewport);
  const before = await draw();
  const effect = await show.attach(chosen);
  return { show, effect, draw, before, after: await draw() };
}
