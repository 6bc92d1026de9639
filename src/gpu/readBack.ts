import readBackSource from '../../wgsl/gpu/readBack.wgsl?raw';
import { assembleShader } from './shader.ts';

const pipelines = new WeakMap<GPUDevice, GPUComputePipeline>();

function readBackPipeline(device: GPUDevice): GPUComputePipeline {
  let pipeline = pipelines.get(device);
  if (!pipeline) {
    const module = assembleShader(device, 'read back', [readBackSource]);
    pipeline = device.createComputePipeline({ label: 'read back', layout: 'auto', compute: { module } });
    pipelines.set(device, pipeline);
  }
  return pipeline;
}

/** The contents of a buffer with `COPY_SRC` usage, once the work submitted so far is done. */
export async function readBuffer(device: GPUDevice, source: GPUBuffer): Promise<ArrayBuffer> {
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const staging = device.createBuffer({ label: 'read back', size: source.size, usage });
  try {
    const encoder = device.createCommandEncoder({ label: 'read back' });
    encoder.copyBufferToBuffer(source, 0, staging, 0, source.size);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(GPUMapMode.READ);
    return staging.getMappedRange().slice(0);
  } finally {
    staging.destroy();
  }
}

/** Four floats a texel, top row first, from a texture with `TEXTURE_BINDING` usage in a float, unorm or depth format. */
export async function readTexture(device: GPUDevice, texture: GPUTexture): Promise<Float32Array<ArrayBuffer>> {
  const pipeline = readBackPipeline(device);
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC;
  const texels = device.createBuffer({ label: 'read back', size: texture.width * texture.height * 16, usage });
  const view = texture.createView({ aspect: texture.format.startsWith('depth') ? 'depth-only' : 'all' });
  const encoder = device.createCommandEncoder({ label: 'read back' });
  const pass = encoder.beginComputePass({ label: 'read back' });
  const entries = [view, { buffer: texels }].map((resource, binding) => ({ binding, resource }));
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(Math.ceil(texture.width / 8), Math.ceil(texture.height / 8));
  pass.end();
  device.queue.submit([encoder.finish()]);
  try {
    return new Float32Array(await readBuffer(device, texels));
  } finally {
    texels.destroy();
  }
}
