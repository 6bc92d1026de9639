export interface ShaderBinding {
  name: string;
  group: number;
  binding: number;
  kind: GPUBufferBindingType | 'sampler' | 'texture' | 'multisampled' | 'uint' | 'written';
  /** Of a storage texture, whose kind is `written`. */
  format?: GPUTextureFormat;
}

/** A `.wesl` file, linked at build time. */
export interface Shader {
  code: string;
  /** The names of its `override` constants. */
  overrides: string[];
  /** By compute entry point, unless an override sets it. */
  workgroupSizes: Record<string, [x: number, y: number, z: number]>;
  bindings: ShaderBinding[];
  /** "file:line" for each line of `code`. The published library leaves them out. */
  origins?: string[];
}

export type Overrides = Record<string, number | boolean>;

/** Those of `values` that the shader declares, as a pipeline's `constants`. */
export function overridesFor(shader: Shader, values: Overrides): Record<string, number> {
  return Object.fromEntries(
    shader.overrides.filter((name) => name in values).map((name) => [name, Number(values[name])]),
  );
}

/** Rejects with the file and line of each error in the shader's source. */
export async function compileShader(device: GPUDevice, label: string, shader: Shader): Promise<GPUShaderModule> {
  device.pushErrorScope('validation');
  const module = device.createShaderModule({ label, code: shader.code });
  const failure = await device.popErrorScope();
  if (!failure) return module;
  const errors = (await module.getCompilationInfo()).messages.filter(({ type }) => type === 'error');
  const lines = errors.map(({ lineNum, message }) => `${shader.origins?.[lineNum - 1] ?? label}: ${message}`);
  throw new Error(lines.join('\n') || `${label}: ${failure.message}`);
}
