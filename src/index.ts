export { createPassTimer, type FrameTiming, type PassTimer } from './gpu/passTimer.ts';
export { createOcclusion } from './occlusion/occlusion.ts';
export { presets } from './occlusion/presets.ts';
export type { Occlusion, OcclusionInputs, OcclusionOutputs, OcclusionSettings } from './occlusion/types.ts';
