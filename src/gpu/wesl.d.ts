// What scripts/shaders/plugin.ts makes of a shader file.

declare module '*.wesl' {
  /** The layout of each struct in the linked shader, for `packStruct`. */
  export const structs: Record<string, import('./struct.ts').StructLayout>;
  /** Its module-scope numbers: each `const`, and each `override`'s default. */
  export const constants: Record<string, number>;
  const shader: import('./shader.ts').Shader;
  export default shader;
}

/** `file.wesl?if=A,B&linked` is the file with `@if(A)` and `@if(B)` true. */
declare module '*&linked' {
  export * from '*.wesl';
  export { default } from '*.wesl';
}
