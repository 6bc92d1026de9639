import accumulate from '../../wgsl/traced/accumulate.wesl';
import changes from '../../wgsl/traced/changes.wesl';
import filter from '../../wgsl/traced/filter.wesl';
import gate from '../../wgsl/traced/gate.wesl';
import origins from '../../wgsl/traced/origins.wesl';
import rays from '../../wgsl/traced/rays.wesl';
import resolve from '../../wgsl/traced/resolve.wesl';
import sky from '../../wgsl/traced/sky.wesl';
import watch from '../../wgsl/traced/watch.wesl';
import { compilePass, compileProgram, sharedOverrides, type Compiled, type Program } from '../occlusion/program.ts';
import { defaultSettings } from '../occlusion/settingRows.ts';
import { withDefaults } from '../occlusion/settings.ts';
import { raySettingsTable } from './settings.ts';
import type { TracedSettings } from './types.ts';

const shaders = { watch, gate, origins, sky, changes, rays, accumulate, filter, resolve };

export type ShaderName = keyof typeof shaders;

/** The screen-space passes, and those of the rays. */
export interface TracedProgram extends Program {
  settings: TracedSettings;
  /** The screen-space passes whose result the rays correct. Across the whole scene, that needs no bounce light. */
  guide: Program;
  /** `sky` only with `ambientBounce`. */
  rayShaders: Partial<Record<ShaderName, Compiled>>;
}

export async function compileTracedProgram(device: GPUDevice, chosen: Partial<TracedSettings>): Promise<TracedProgram> {
  const settings = { ...defaultSettings(raySettingsTable), ...withDefaults(chosen) };
  const overrides = { ...sharedOverrides(settings, 1), WHOLE_SCENE: settings.reach === 'scene' };
  const compiling = Object.entries(shaders)
    .filter(([name]) => name !== 'sky' || (settings.bleed && settings.ambientBounce))
    .map(async ([name, shader]) => [name, await compilePass(device, { name, shader }, overrides)]);
  const guideSettings = { ...settings, bleed: settings.bleed && settings.reach === 'radius' };
  const programs = [settings, guideSettings].map((each) => compileProgram(device, each, {}));
  const [[screen, guide], compiled] = await Promise.all([Promise.all(programs), Promise.all(compiling)]);
  return { ...screen, settings, guide, rayShaders: Object.fromEntries(compiled) };
}
