// The package's main file is CommonJS marked as a module, which Node refuses. This build of it loads.
declare module 'wgsl_reflect/wgsl_reflect.module.js' {
  export * from 'wgsl_reflect';
}
