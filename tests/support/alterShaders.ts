/** Rewrites every shader on its way to the compiler, as a faulty driver might. Returns a function that ends this. */
export function alterShaders(pattern, replacement) {
  const { createShaderModule } = GPUDevice.prototype;
  GPUDevice.prototype.createShaderModule = function (descriptor) {
    return createShaderModule.call(this, { ...descriptor, code: descriptor.code.replace(pattern, replacement) });
  };
  return () => void (GPUDevice.prototype.createShaderModule = createShaderModule);
}
