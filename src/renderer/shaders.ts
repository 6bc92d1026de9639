import { compileShader, overridesFor, type Overrides, type Shader } from '../gpu/shader.ts';
import { remembered } from './bindings.ts';

/** An entry point of a compiled shader. Given the values of overrides, it describes a pipeline's stage. */
export type Stage = (overrides?: Overrides) => GPUProgrammableStage;

const modules = new WeakMap<GPUDevice, Map<Shader, Promise<GPUShaderModule>>>();

/** Each shader is compiled once for a device, however many pipelines use it. */
export async function compileStage(
  device: GPUDevice,
  label: string,
  shader: Shader,
  entryPoint = 'main',
): Promise<Stage> {
  const compiled = remembered(modules, device, () => new Map());
  const module = await remembered(compiled, shader, () => compileShader(device, label, shader));
  return (overrides = {}) => ({ module, entryPoint, constants: overridesFor(shader, overrides) });
}

export function uniformBuffer(device: GPUDevice, label: string, size: number): GPUBuffer {
  return device.createBuffer({ label, size, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
}
