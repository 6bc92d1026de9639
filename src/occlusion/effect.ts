// What every effect does around its passes: it checks settings and inputs, and keeps a program and each camera's view.
import { checkInputs } from './checkInputs.ts';
import { settingsEase } from './easing.ts';
import { gridOf, type Pair } from './grid.ts';
import { ignoredSettingWarnings } from './ignoredSettings.ts';
import type { Program } from './program.ts';
import { checkSettings, type SettingsTable } from './settingRows.ts';
import type { Occlusion, OcclusionOutputs, OcclusionSettings } from './types.ts';
import type { Shot, View } from './view.ts';

/** A view is freed once this many newer encoders have not used it; until then its commands may await their submit. */
const idleEncoderLimit = 4;

export interface ViewOf<OwnProgram> extends Omit<View, 'encode'> {
  encode(encoder: GPUCommandEncoder, shot: Shot & { program: OwnProgram }, follows: boolean): OcclusionOutputs;
}

export interface EffectKind<Settings, OwnProgram, OwnView> {
  /** Of the function that users call, for errors. */
  name: string;
  table: SettingsTable<Settings>;
  compile(chosen: Partial<Settings>): Promise<OwnProgram>;
  /** Equal for sizes and settings that can share a view. */
  viewKey(size: Pair, stride: number, settings: Settings): string;
  createView(size: Pair, stride: number, settings: Settings): OwnView;
}

export interface Effect<Settings extends OcclusionSettings> extends Omit<Occlusion, 'configure'> {
  readonly settings: Readonly<Settings>;
  configure(settings: Partial<Settings>): Promise<void>;
}

/** The effect, and what a kind needs to give it further members. */
export interface EffectParts<Settings extends OcclusionSettings, OwnProgram, OwnView> {
  effect: Effect<Settings>;
  checkAlive(): void;
  program(): OwnProgram;
  /** Those that the newest encoder drew. */
  latestViews(): OwnView[];
}

export async function createEffectOf<
  Settings extends OcclusionSettings,
  OwnProgram extends Omit<Program, 'settings'> & { settings: Settings },
  OwnView extends ViewOf<OwnProgram>,
>(
  device: GPUDevice,
  settings: Partial<Settings>,
  kind: EffectKind<Settings, OwnProgram, OwnView>,
): Promise<EffectParts<Settings, OwnProgram, OwnView>> {
  if (typeof device?.createComputePipeline !== 'function') {
    throw new TypeError(`${kind.name} needs a GPUDevice as its first argument.`);
  }
  let chosen = checkSettings(kind.table, settings);
  const warned = new Set<string>();
  warnOfIgnored();
  let program = await kind.compile(chosen);
  let settingsJumps = 0;
  let newest: Promise<void> | undefined;
  let destroyed = false;

  /** By place in the encoder and by targets: each call in one encoder has its own outputs and history. */
  const views = new Map<string, { view: OwnView; lastEncoder: number }>();
  const encoders = new WeakMap<GPUCommandEncoder, { number: number; calls: number }>();
  let encoderCount = 0;

  function warnOfIgnored(): void {
    for (const warning of ignoredSettingWarnings(chosen)) {
      if (!warned.has(warning)) console.warn(`webgpu-ssao: ${warning}`);
      warned.add(warning);
    }
  }

  function checkAlive(): void {
    if (destroyed) throw new Error(`This occlusion effect was destroyed. Make a new one with ${kind.name}.`);
  }

  function freeViews(upToEncoder: number): void {
    for (const [key, { view, lastEncoder }] of views) {
      if (lastEncoder > upToEncoder) continue;
      view.destroy();
      views.delete(key);
    }
  }

  const effect: Effect<Settings> = {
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
      const key = `${recording.calls++} ${kind.viewKey(size, grid.stride, program.settings)}`;
      const known = views.get(key);
      const view = known?.view ?? kind.createView(size, grid.stride, program.settings);
      views.set(key, { view, lastEncoder: encoderCount });
      freeViews(encoderCount - idleEncoderLimit);
      const shot = { program, settingsJumps, inputs, camera, grid };
      return view.encode(encoder, shot, known?.lastEncoder === recording.number - 1);
    },
    async configure(changes) {
      checkAlive();
      chosen = { ...chosen, ...checkSettings(kind.table, changes) };
      warnOfIgnored();
      const request: Promise<void> = kind.compile(chosen).then((compiled) => {
        // An overtaken call settles with the one that overtook it.
        if (newest !== request) return newest;
        if (!settingsEase(kind.table, program.settings, compiled.settings)) settingsJumps++;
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
  return {
    effect,
    checkAlive,
    program: () => program,
    latestViews: () =>
      [...views.values()].filter(({ lastEncoder }) => lastEncoder === encoderCount).map(({ view }) => view),
  };
}
