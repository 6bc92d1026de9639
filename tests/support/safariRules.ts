/**
 * Calls `report` for each shader module or pipeline, on any device, that Safari 26 might refuse. It fails on an
 * override computed from others, a workgroup array sized by overrides, and a constant that the entry point does not
 * use. No `override` and no `constants` at all rules out the three. Self-contained, so that a page can be given it.
 */
export function watchForOverrides(report = (fault) => reportError(new Error(fault))) {
  const faultsOf = {
    createShaderModule: ({ code }) => code.replace(/\/\/.*/g, '').match(/\boverride\s+\w+/g) ?? [],
    pipeline: ({ compute, vertex, fragment }) =>
      [compute, vertex, fragment].flatMap((stage) => Object.keys(stage?.constants ?? {})),
  };
  for (const method of Object.getOwnPropertyNames(globalThis.GPUDevice?.prototype ?? {})) {
    if (!/^create(ShaderModule|\w+Pipeline(Async)?)$/.test(method)) continue;
    const create = GPUDevice.prototype[method];
    GPUDevice.prototype[method] = function (descriptor) {
      const faults = (faultsOf[method] ?? faultsOf.pipeline)(descriptor);
      if (faults.length) report(`Safari 26 may refuse ${method} "${descriptor.label}": ${faults.join(', ')}`);
      return create.call(this, descriptor);
    };
  }
}
