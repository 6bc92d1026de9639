import { stage } from '../session.ts';
import { picture, room, settings } from '../worlds.ts';

/** `change` alters the plain scene, in StandardMaterial unless told otherwise, before the effect is attached. */
export async function occludedIn(engine, change, { world = room, chosen = settings, ...options } = {}) {
  const show = await stage(engine, world, { standard: true, ...options });
  await change(show.scene, show.camera);
  await show.ready();
  const before = await picture(engine, show, world.camera);
  const effect = await show.attach(chosen);
  const after = await picture(engine, show, world.camera);
  return { ...show, effect, before, after };
}
