/** Compile-time constants. Numbers are abstract, so a whole one serves as `i32`, `u32` or `f32`. A string names a type. */
export type ShaderConstants = Record<string, number | boolean | string>;

/** One module from WGSL files, in any order, and the constants that they refer to. */
export function assembleShader(
  device: GPUDevice,
  label: string,
  sources: readonly string[],
  constants: ShaderConstants = {},
): GPUShaderModule {
  const declarations = Object.entries(constants).map(
    ([name, value]) => `${typeof value === 'string' ? 'alias' : 'const'} ${name} = ${value};`,
  );
  return device.createShaderModule({ label, code: [...sources, ...declarations].join('\n') });
}
