import { creases } from './kinds/creases.ts';
import { movement } from './kinds/movement.ts';
import { openSurfaces } from './kinds/openSurfaces.ts';
import { thinThings } from './kinds/thinThings.ts';

export const everyCheck = [...thinThings, ...creases, ...openSurfaces, ...movement];

/** The blur's two kernels give one picture, and `auto` is the quicker on a software adapter. */
export const settingsToCheck = (presets) => ({ defaults: { blurKernel: 'auto' }, ...presets });
