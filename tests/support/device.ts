import { afterAll, afterEach, beforeEach, expect } from 'vitest';

/** A real device for one test file, with default limits. Any validation error fails the test that caused it. */
export async function testDevice({ features = [], featureLevel = 'core' } = {}) {
  const adapter = await navigator.gpu.requestAdapter({ featureLevel });
  const device = await adapter.requestDevice({ requiredFeatures: features });
  beforeEach(() => device.pushErrorScope('validation'));
  afterEach(async () => expect((await device.popErrorScope())?.message).toBeUndefined());
  afterAll(() => device.destroy());
  return device;
}

/** The names of the `device.create…` calls for lasting objects that `action` makes. */
export async function creationsDuring(device, action) {
  const kinds = ['Texture', 'Buffer', 'BindGroup', 'Sampler', 'ShaderModule', 'QuerySet'];
  const pipelines = ['ComputePipeline', 'ComputePipelineAsync', 'RenderPipeline', 'RenderPipelineAsync'];
  const methods = [...kinds, ...pipelines].map((kind) => `create${kind}`);
  const calls = [];
  const originals = methods.map((method) => device[method]);
  methods.forEach((method, index) => {
    device[method] = (descriptor) => {
      calls.push(`${method} ${descriptor?.label ?? ''}`);
      return originals[index].call(device, descriptor);
    };
  });
  try {
    await action();
  } finally {
    methods.forEach((method, index) => (device[method] = originals[index]));
  }
  return calls;
}

/** The set of textures and buffers made on `device` from now on and not yet destroyed. */
export function trackLiveResources(device) {
  const live = new Set();
  for (const method of ['createTexture', 'createBuffer']) {
    const create = device[method].bind(device);
    device[method] = (descriptor) => {
      const resource = create(descriptor);
      const destroy = resource.destroy.bind(resource);
      resource.destroy = () => {
        live.delete(resource);
        destroy();
      };
      live.add(resource);
      return resource;
    };
  }
  return live;
}
