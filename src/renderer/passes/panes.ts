import { constants, structs } from '../../../wgsl/renderer/pane.wesl';
import compositeShader from '../../../wgsl/renderer/passes/composite.wesl';
import displayShader from '../../../wgsl/renderer/passes/display.wesl';
import inspectShader from '../../../wgsl/renderer/passes/inspect.wesl';
import toneMapShader from '../../../wgsl/renderer/passes/toneMap.wesl';
import { packStruct } from '../../gpu/struct.ts';
import type { OcclusionOutputs } from '../../index.ts';
import { createBindings, type BindingKind } from '../bindings.ts';
import { lightFormat, pictureFormat } from '../frame/targets.ts';
import { clipped, regionPixels, type Rectangle } from '../regions.ts';
import { uniformBuffer } from '../shaders.ts';
import type { DisplayView, Frame } from '../types.ts';
import type { BlendedPass } from './blended.ts';
import { createExposurePass } from './exposure.ts';
import { beginRender, fullScreenPipeline, gBufferBindings, type FrameContext, type SharedBindings } from './context.ts';

/** From the lit G-buffer to the target: composite, transparents and tone map, or another view; then display. */
export interface PanePasses {
  encode(context: FrameContext, frame: Frame, index: number, outputs: OcclusionOutputs | undefined): void;
  destroy(): void;
}

export const maxPanes = 4;
/** Pixels around a pane's source that anti-aliasing may read. */
const searchBorder = 24;
/** pane.wesl names each view's number: `bentNormalView` for 'bent-normal'. */
const viewNumber = (view: DisplayView): number => constants[`${view.replace('-n', 'N')}View`];

function finish(
  pass: GPURenderPassEncoder,
  pipeline: GPURenderPipeline,
  scissor: Rectangle,
  groups: GPUBindGroup[],
): void {
  pass.setPipeline(pipeline);
  pass.setScissorRect(...scissor);
  groups.forEach((group, index) => pass.setBindGroup(index, group));
  pass.draw(3);
  pass.end();
}

export async function createPanePasses(
  device: GPUDevice,
  shared: SharedBindings,
  format: GPUTextureFormat,
  blended: BlendedPass,
): Promise<PanePasses> {
  const { FRAGMENT, COMPUTE } = GPUShaderStage;
  const inputKinds: BindingKind[] = [...gBufferBindings, 'uniform', ...Array<BindingKind>(6).fill('loaded')];
  const inputs = createBindings(device, 'pane inputs', FRAGMENT | COMPUTE, inputKinds);
  const toneMapInput = createBindings(device, 'tone map', FRAGMENT, ['loaded']);
  const displayInputs = createBindings(device, 'display', FRAGMENT, ['uniform', 'filtered', 'sampler']);
  const overrides = { targetEncodesSrgb: format.endsWith('-srgb') };
  const [composite, inspect, toneMap, display, exposure] = await Promise.all([
    fullScreenPipeline(device, 'composite', compositeShader, [shared.frame, inputs, shared.lighting], lightFormat),
    fullScreenPipeline(device, 'view', inspectShader, [shared.frame, inputs], pictureFormat),
    fullScreenPipeline(
      device,
      'tone map',
      toneMapShader,
      [shared.frame, toneMapInput, shared.adaptation],
      pictureFormat,
    ),
    fullScreenPipeline(device, 'display', displayShader, [displayInputs], format, { overrides }),
    createExposurePass(device, shared, inputs),
  ]);
  const sampler = device.createSampler({ label: 'display', minFilter: 'linear', magFilter: 'linear' });
  // Writes land before the whole submit, so each pane has its own buffer.
  const buffers = Array.from({ length: maxPanes }, () => uniformBuffer(device, 'pane', structs.Pane.size));

  return {
    encode(context, frame, index, outputs) {
      const { targets, frameGroup, lightingGroup } = context;
      const { pictureWidth: width, pictureHeight: height, margin } = targets;
      const { effect, view, adapts, timerPrefix = '', ...regions } = frame.panes[index];
      const source = regionPixels(regions.source, width, height);
      const destination = regionPixels(regions.destination, width, height);
      const optional = [outputs?.visibility, outputs?.bounce, outputs?.bentNormal, frame.reference?.visibility];
      const [hasVisibility, hasBounce, hasBentNormal, hasReference] = optional.map(Boolean);
      const uniforms = packStruct(structs.Pane, {
        ...{ source, destination, hasVisibility, hasBounce, hasBentNormal, hasReference },
        texelSize: [1 / width, 1 / height],
        view: viewNumber(view),
        effectMargin: effect === 'reference' ? 0 : margin,
        antialias: view === 'final' && frame.lighting.antialias,
      });
      device.queue.writeBuffer(buffers[index], 0, uniforms);

      const [radiance, picture] = [targets.get('radiance'), targets.get('picture')];
      const inputGroup = inputs.group(
        ...targets.gBuffer(),
        ...[buffers[index], radiance, targets.get('highlights')],
        // An absent input is never read, but something has to be bound.
        ...optional.map((texture) => texture ?? radiance),
      );
      const begin = (name: string, target: GPUTexture, loadOp?: GPULoadOp): GPURenderPassEncoder =>
        beginRender(context, timerPrefix + name, [target], { loadOp });
      const needed = clipped(source, width, height, searchBorder);
      if (view === 'final') {
        const light = targets.get('composite');
        const inGBuffer: Rectangle = [needed[0] + margin, needed[1] + margin, needed[2], needed[3]];
        const adaptation =
          adapts && frame.lighting.adaptExposure
            ? exposure.encode(context, `${timerPrefix}exposure`, inputGroup)
            : exposure.unadapted;
        finish(begin('composite', light), composite, inGBuffer, [frameGroup, inputGroup, lightingGroup]);
        blended.encode(context, `${timerPrefix}transparents`, inGBuffer, adaptation);
        finish(begin('tone map', picture), toneMap, needed, [frameGroup, toneMapInput.group(light), adaptation]);
      } else {
        finish(begin('view', picture), inspect, needed, [frameGroup, inputGroup]);
      }
      const pass = begin('display', frame.target, index ? 'load' : 'clear');
      finish(pass, display, clipped(destination, width, height), [
        displayInputs.group(buffers[index], picture, sampler),
      ]);
    },
    destroy: () => [...buffers, exposure].forEach((owned) => owned.destroy()),
  };
}
