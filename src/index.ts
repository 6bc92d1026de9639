export { createPassTimer, type FrameTiming, type PassTimer } from './gpu/passTimer.ts';
export type { Occlusion, OcclusionInputs, OcclusionOutputs, OcclusionSettings } from './occlusion/types.ts';
