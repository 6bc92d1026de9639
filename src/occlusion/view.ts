import { createBindGroupCache } from './bindGroups.ts';
import type { CheckedCamera } from './checkInputs.ts';
import { frameConstants, frameConstantsBytes } from './frameConstants.ts';
import { gridOf, type Pair } from './grid.ts';
import type { Program } from './program.ts';
import { constantSlots, createTargets } from './targets.ts';
import type { OcclusionInputs, OcclusionOutputs, OcclusionSettings } from './types.ts';

/** The memory and history of one camera, at one size. */
export interface View {
  bytes: number;
  /** `follows` is whether this view also drew the frame before. */
  encode(
    encoder: GPUCommandEncoder,
    program: Program,
    inputs: OcclusionInputs,
    camera: CheckedCamera,
    follows: boolean,
  ): OcclusionOutputs;
  destroy(): void;
}

export function createView(device: GPUDevice, size: Pair, initialSettings: OcclusionSettings): View {
  const targets = createTargets(device, size, initialSettings);
  const bindGroup = createBindGroupCache(device);
  let frames = 0;
  let last: { program: Program; camera: CheckedCamera; age: number } | undefined;

  return {
    bytes: targets.bytes,
    destroy: targets.destroy,
    encode(encoder, program, inputs, camera, follows) {
      const { settings, passes } = program;
      const { width, height } = camera.viewport;
      const sameSize = last?.camera.viewport.width === width && last.camera.viewport.height === height;
      const history = follows && !inputs.cut && sameSize && last?.program === program ? last : undefined;
      const age = history ? history.age + 1 : 0;
      last = { program, camera, age };

      const offset = (frames++ % constantSlots) * frameConstantsBytes;
      const state = { settings, inputs, camera, previous: history?.camera, age, pyramid: targets.pyramid };
      device.queue.writeBuffer(targets.constants, offset, frameConstants(state));

      const grid = gridOf(camera.viewport, settings);
      let writesLeft = passes.filter((pass) => pass.writesSignals).length;
      for (const pass of passes) {
        const label = `occlusion ${pass.name}`;
        const from = targets.relay[writesLeft % 2];
        const context = { targets, inputs, from, to: targets.relay[(writesLeft + 1) % 2], parity: frames % 2 };
        if (pass.writesSignals) writesLeft--;
        const textures = (pass.inputs?.(inputs) ?? []).map((texture) => texture ?? targets.blank);
        const { pipeline, inputBindings } = pass.variant(textures);
        const [first, extra] = pass.groups;
        const [threadsX, threadsY] = pass.threads(grid);
        const [groupX, groupY] = pass.workgroupSize ?? [16, 8];

        const compute = encoder.beginComputePass({ label, timestampWrites: inputs.timer?.pass(pass.name) });
        compute.setPipeline(pipeline);
        compute.setBindGroup(0, bindGroup(label, first.bindings, first.resources(context)), [offset]);
        compute.setBindGroup(1, bindGroup(label, inputBindings, textures));
        compute.setBindGroup(2, bindGroup(label, extra?.bindings ?? [], extra?.resources(context) ?? []));
        compute.dispatchWorkgroups(Math.ceil(threadsX / groupX), Math.ceil(threadsY / groupY));
        compute.end();
      }

      const { surface, bounce, bent } = targets.output;
      return {
        visibility: surface,
        ...(settings.bleed && { bounce }),
        ...(settings.bentNormals && { bentNormal: bent }),
      };
    },
  };
}
