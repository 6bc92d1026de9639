// A check has a `name` and `measure(device, createOcclusion, settings)`, which gives a list of readings. A reading is
// `{ what, value, right, tolerance }`, and passes where `value` is within `tolerance` of `right`.
import { photograph, trace } from './rayCaster.ts';
import { film } from './rig.ts';
import { least, mean, most } from '../../support/numbers.ts';

export const range = (count) => Array.from({ length: count }, (_, index) => index);
export { least, mean, most };
export const at = (values, points) => points.map(({ index }) => values[index]);

/** The camera of a variation: a quarter of the pixels, to keep the suite quick. */
export const small = { width: 144, height: 100 };

export function pointsWhere({ points }, keep) {
  const kept = points.filter(keep);
  if (!kept.length) throw new Error('No pixel shows the place to measure.');
  return kept;
}

/** `prepare` runs once, however many settings are measured. `read` gets its result and a way to draw frames. */
export function check(name, prepare, read, { radius = 0.5 } = {}) {
  let prepared;
  return {
    name,
    measure: (device, createOcclusion, settings) =>
      read((prepared ??= prepare()), (frames, more = {}) =>
        film(device, createOcclusion, { ...settings, radius, ...more }, frames),
      ),
  };
}

/**
 * The mean visibility of one picture's chosen pixels, or with `worst` their least. Without `right`, the ray caster
 * gives the right value. A stated one is held against the ray caster too, which proves the scene.
 */
export function still(name, { shapes, camera, where = () => true, radius = 0.5, worst = false, right, tolerance }) {
  function prepare() {
    const frame = photograph(shapes, camera);
    const points = pointsWhere(frame, where);
    const traced = trace(shapes, points, radius).visibility;
    if (Math.abs(traced - right) > 0.015) throw new Error(`${name}: the scene traces to ${traced}, not ${right}.`);
    return { frame, points, traced };
  }
  async function read({ frame, points, traced }, draw) {
    const [{ visibility }] = await draw([frame]);
    const value = (worst ? least : mean)(at(visibility, points));
    return [{ what: worst ? 'least' : 'mean', value, right: right ?? traced, tolerance }];
  }
  return check(name, prepare, read, { radius });
}

/** `fast` is allowed half as much again. */
export const allowed = ({ tolerance }, settingsName) => (settingsName === 'fast' ? 1.5 : 1) * tolerance;
