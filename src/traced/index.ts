import { createEffectOf } from '../occlusion/effect.ts';
import { settingsTable } from '../occlusion/settings.ts';
import type { SettingsTable } from '../occlusion/settingRows.ts';
import { targetsKey } from '../occlusion/targets.ts';
import { createTracer } from '../tracer/tracer.ts';
import { densityOf } from './grid.ts';
import { compileTracedProgram } from './program.ts';
import { raySettingsTable } from './settings.ts';
import type { TracedOcclusion, TracedSettings } from './types.ts';
import { createTracedView } from './view.ts';

export type { TracedLight, TracedMap, TracedMesh, TracedOcclusion, TracedScene, TracedSettings } from './types.ts';

/** Compiles the screen-space effect, and rays that correct it. Until it has a scene, it draws with the screen alone. */
export async function createTracedOcclusion(
  device: GPUDevice,
  settings: Partial<TracedSettings> = {},
): Promise<TracedOcclusion> {
  const { effect, checkAlive, program, latestViews } = await createEffectOf(device, settings, {
    name: 'createTracedOcclusion',
    table: { ...settingsTable, ...raySettingsTable } as SettingsTable<TracedSettings>,
    compile: (chosen) => compileTracedProgram(device, chosen),
    viewKey: (size, stride, resolved) =>
      JSON.stringify([targetsKey(size, stride, resolved), densityOf(size, resolved.rays)]),
    createView: (size, stride, resolved) => createTracedView(device, tracer, size, stride, resolved),
  });
  const tracer = await createTracer(device);
  const encoders = new WeakSet<GPUCommandEncoder>();
  return {
    get settings() {
      return effect.settings;
    },
    get memoryBytes() {
      return effect.memoryBytes + tracer.bytes;
    },
    get settled() {
      const views = latestViews();
      return !tracer.isBuilding && views.length > 0 && views.every((view) => view.isSettled(program()));
    },
    configure: effect.configure,
    encode(encoder, inputs) {
      const outputs = effect.encode(encoder, inputs);
      if (!encoders.has(encoder)) tracer.nextFrame();
      encoders.add(encoder);
      return outputs;
    },
    async setScene(scene) {
      checkAlive();
      return tracer.setScene(scene);
    },
    destroy() {
      effect.destroy();
      tracer.destroy();
    },
  };
}
