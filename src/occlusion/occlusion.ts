import { checkInputs } from './checkInputs.ts';
import { settingsEase } from './easing.ts';
import { gridOf, type Pair } from './grid.ts';
import { ignoredSettingWarnings } from './ignoredSettings.ts';
import { compileProgram } from './program.ts';
import { checkSettings } from './settingRows.ts';
import { resolveSettings, settingsTable } from './settings.ts';
import { targetsKey } from './targets.ts';
import type { Occlusion, OcclusionSettings } from './types.ts';
import { createView, type View } from './view.ts';

/** A view is freed once this many newer encoders have not used it; until then its commands may await their submit. */
const idleEncoderLimit = 4;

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
  if (typeof device?.createComputePipeline !== 'function') {
    throw new TypeError('createOcclusion needs a GPUDevice as its first argument.');
  }
  let chosen = checkSettings(settingsTable, settings);
  const warned = new Set<string>();
  warnOfIgnored();
  let program = await compileProgram(device, resolveSettings(chosen), fitted);
  let settingsJumps = 0;
  let newest: Promise<void> | undefined;
  let destroyed = false;

  /** By place in the encoder and by targets: each call in one encoder has its own outputs and history. */
  const views = new Map<string, { view: View; lastEncoder: number }>();
  const encoders = new WeakMap<GPUCommandEncoder, { number: number; calls: number }>();
  let encoderCount = 0;

  function warnOfIgnored(): void {
    for (const warning of ignoredSettingWarnings(chosen)) {
      if (!warned.has(warning)) console.warn(`webgpu-ssao: ${warning}`);
      warned.add(warning);
    }
  }

  function checkAlive(): void {
    if (destroyed) throw new Error('This occlusion effect was destroyed. Make a new one with createOcclusion.');
  }

  function freeViews(upToEncoder: number): void {
    for (const [key, { view, lastEncoder }] of views) {
      if (lastEncoder > upToEncoder) continue;
      view.destroy();
      views.delete(key);
    }
  }

  return {
    get settings() {
      return program.settings;
    },
    get memoryBytes() {
      return [...views.values()].reduce((sum, { view }) => sum + view.bytes, 0);
    },
    encode(encoder, inputs) {
      checkAlive();
      if (typeof encoder?.beginComputePass !== 'function') {
        throw new TypeError('`encode` needs a GPUCommandEncoder, outside any pass, as its first argument.');
      }
      const camera = checkInputs(inputs, program.settings);
      const recording = encoders.get(encoder) ?? { number: ++encoderCount, calls: 0 };
      encoders.set(encoder, recording);

      const size: Pair = [inputs.depth.width, inputs.depth.height];
      const grid = gridOf(camera.viewport, program.settings);
      const key = `${recording.calls++} ${targetsKey(size, grid.stride, program.settings)}`;
      const known = views.get(key);
      const view = known?.view ?? createView(device, size, grid.stride, program.settings);
      views.set(key, { view, lastEncoder: encoderCount });
      freeViews(encoderCount - idleEncoderLimit);
      const shot = { program, settingsJumps, inputs, camera, grid };
      return view.encode(encoder, shot, known?.lastEncoder === recording.number - 1);
    },
    async configure(changes) {
      checkAlive();
      chosen = { ...chosen, ...checkSettings(settingsTable, changes) };
      warnOfIgnored();
      const request: Promise<void> = compileProgram(device, resolveSettings(chosen), fitted).then((compiled) => {
        // An overtaken call settles with the one that overtook it.
        if (newest !== request) return newest;
        if (!settingsEase(program.settings, compiled.settings)) settingsJumps++;
        if (JSON.stringify(compiled.settings) !== JSON.stringify(program.settings)) program = compiled;
      });
      newest = request;
      return request;
    },
    destroy() {
      destroyed = true;
      freeViews(Infinity);
    },
  };
}
