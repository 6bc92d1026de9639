import { vec3d } from 'wgpu-matrix';
import shader, { constants, structs } from '../../../wgsl/renderer/passes/lightCull.wesl';
import { dispatchThreads } from '../../gpu/dispatch.ts';
import type { StructValues } from '../../gpu/struct.ts';
import { packStructArray } from '../../gpu/structArray.ts';
import { spotCone } from '../../scene/lights.ts';
import type { Light } from '../../scene/types.ts';
import { createBindings } from '../bindings.ts';
import type { Targets } from '../frame/targets.ts';
import { beginCompute, computePipeline, type FrameContext, type SharedBindings } from './context.ts';

export interface LightCullPass {
  /** Sends the frame's lights to the GPU. Gives the buffers of lights and of each tile's bits, for shading. */
  upload(lights: readonly Light[], view: Float64Array, targets: Targets): GPUBuffer[];
  encode(context: FrameContext, lightCount: number): void;
  destroy(): void;
}

const { blockSize, tileSize, lightsPerWord } = constants;

export const tilesAlong = (pixels: number): number => Math.ceil(pixels / tileSize);
export const lightWords = (lightCount: number): number => Math.ceil(lightCount / lightsPerWord);

function lightValues(light: Light, view: Float64Array): StructValues {
  const { kind, position, direction, intensity, range } = light;
  return {
    position: vec3d.transformMat4(position, view),
    range: kind === 'directional' ? 0 : range,
    intensity,
    direction: vec3d.transformMat4Upper3x3(direction, view),
    ...spotCone(light),
  };
}

export async function createLightCullPass(device: GPUDevice, shared: SharedBindings): Promise<LightCullPass> {
  const label = 'light culling';
  const bindings = createBindings(device, label, GPUShaderStage.COMPUTE, [
    'loaded',
    'readBuffer',
    'writeBuffer',
    'writeBuffer',
  ]);
  const [measure, cull] = await Promise.all(
    ['measureTiles', 'cullLights'].map((entry) =>
      computePipeline(device, label, shader, [shared.frame, bindings], entry),
    ),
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
      const packed = packStructArray(
        structs.Light,
        lights.map((light) => lightValues(light, view)),
      );
      device.queue.writeBuffer(reserve(0, 'lights', structs.Light.size * lightsPerWord * words), 0, packed);
      reserve(1, 'tile depths', structs.TileDepths.size * tiles);
      return [buffers[0], reserve(2, 'tile lights', 8 * tiles * words)];
    },
    encode(context, lightCount) {
      if (!lightCount) return;
      const { targets } = context;
      const [across, down] = [targets.width, targets.height].map(tilesAlong);
      context.encoder.clearBuffer(buffers[1]);
      const pass = beginCompute(context, label);
      pass.setBindGroup(1, bindings.group(targets.get('depth'), ...buffers));
      pass.setPipeline(measure);
      dispatchThreads(pass, shader.workgroupSizes.measureTiles, targets.width / blockSize, targets.height / blockSize);
      pass.setPipeline(cull);
      dispatchThreads(pass, shader.workgroupSizes.cullLights, across, down, lightWords(lightCount));
      pass.end();
    },
    destroy: () => buffers.forEach((buffer) => buffer.destroy()),
  };
}
