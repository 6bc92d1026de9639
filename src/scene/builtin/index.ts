import { atrium } from './atrium.ts';
import { cornell } from './cornell.ts';

/** Scenes generated in code. Each call gives the same scene. */
export const builtinScenes = { atrium, cornell };
