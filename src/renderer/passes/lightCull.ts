import { vec3d } from 'wgpu-matrix';
import lightCullSource from '../../../wgsl/renderer/lightCull.wgsl?raw';
import type { Light } from '../../scene/types.ts';
import { createBindings } from '../bindings.ts';
import { beginCompute, computePipeline, type FrameContext, type SharedBindings } from './context.ts';
import { rendererShader, sources, tileSize } from '../shaders.ts';
import type { Targets } from '../frame/targets.ts';

export interface LightCullPass {
  /** Sends the frame's lights to the GPU. Gives the buffers of lights and of each tile's bits, for shading. */
  upload(lights: readonly Light[], view: Float64Array, targets: Targets): GPUBuffer[];
  encode(context: FrameContext, lightCount: number): void;
  destroy(): void;
}

const floatsPerLight = 12;

export const tilesAlong = (pixels: number): number => Math.ceil(pixels / tileSize);
export const lightWords = (lightCount: number): number => Math.ceil(lightCount / 32);

/** As light.wgsl lays it out. */
function packLight(
  { kind, position, direction, intensity, range, innerCone, outerCone }: Light,
  view: Float64Array,
): number[] {
  const coneScale = kind === 'spot' ? 1 / Math.max(Math.cos(innerCone) - Math.cos(outerCone), 1e-3) : 0;
  return [
    ...[...vec3d.transformMat4(position, view), kind === 'directional' ? 0 : range],
    ...[...intensity, coneScale],
    ...[...vec3d.transformMat4Upper3x3(direction, view), kind === 'spot' ? -Math.cos(outerCone) * coneScale : 1],
  ];
}

export async function createLightCullPass(device: GPUDevice, shared: SharedBindings): Promise<LightCullPass> {
  const label = 'light culling';
  const bindings = createBindings(device, label, GPUShaderStage.COMPUTE, [
    'loaded',
    'readBuffer',
    'writeBuffer',
    'writeBuffer',
  ]);
  const module = rendererShader(device, label, [sources.frame, sources.light, lightCullSource]);
  const [measure, cull] = await Promise.all(
    ['measureTiles', 'cullLights'].map((entry) => computePipeline(device, module, [shared.frame, bindings], entry)),
  );
  /** Lights, tile depths and tile bits. They only grow. */
  const buffers: GPUBuffer[] = [];

  function reserve(index: number, name: string, size: number): GPUBuffer {
    if (buffers[index]?.size >= size) return buffers[index];
    buffers[index]?.destroy();
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
    return (buffers[index] = device.createBuffer({ label: name, size, usage }));
  }

  return {
    upload(lights, view, { width, height }) {
      const tiles = tilesAlong(width) * tilesAlong(height);
      const words = Math.max(lightWords(lights.length), 1);
      const packed = new Float32Array(floatsPerLight * lights.length);
      lights.forEach((light, index) => packed.set(packLight(light, view), floatsPerLight * index));
      device.queue.writeBuffer(reserve(0, 'lights', 4 * floatsPerLight * 32 * words), 0, packed);
      reserve(1, 'tile depths', 8 * tiles);
      return [buffers[0], reserve(2, 'tile lights', 8 * tiles * words)];
    },
    encode(context, lightCount) {
      if (!lightCount) return;
      const { targets } = context;
      const [across, down] = [targets.width, targets.height].map((pixels) => Math.ceil(tilesAlong(pixels) / 8));
      const pass = beginCompute(context, label);
      pass.setBindGroup(1, bindings.group(targets.get('depth'), ...buffers));
      pass.setPipeline(measure);
      pass.dispatchWorkgroups(across, down);
      pass.setPipeline(cull);
      pass.dispatchWorkgroups(across, down, lightWords(lightCount));
      pass.end();
    },
    destroy: () => buffers.forEach((buffer) => buffer.destroy()),
  };
}
