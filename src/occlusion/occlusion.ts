import { createEffectOf } from './effect.ts';
import { compileProgram } from './program.ts';
import { resolveSettings, settingsTable } from './settings.ts';
import { targetsKey } from './targets.ts';
import type { Occlusion, OcclusionSettings } from './types.ts';
import { createView } from './view.ts';

/** Compiles the effect for `device`. Settings left out take their defaults. */
export function createOcclusion(device: GPUDevice, settings: Partial<OcclusionSettings> = {}): Promise<Occlusion> {
  return createEffect(device, settings, {});
}

/** The same, with other values for some constants of wgsl/occlusion/fitted.wesl. */
export async function createEffect(
  device: GPUDevice,
  settings: Partial<OcclusionSettings>,
  fitted: Record<string, number>,
): Promise<Occlusion> {
  const { effect } = await createEffectOf(device, settings, {
    name: 'createOcclusion',
    table: settingsTable,
    compile: (chosen) => compileProgram(device, resolveSettings(chosen), fitted),
    viewKey: targetsKey,
    createView: (size, stride, resolved) => createView(device, size, stride, resolved),
  });
  return effect;
}
