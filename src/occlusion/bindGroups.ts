import type { Kernel } from '../gpu/computePass.ts';
import { rememberedUpTo } from '../gpu/remembered.ts';

export type Resource = GPUBufferBinding | GPUSampler | GPUTexture | GPUTextureView;

/** By the names that the shaders give their bindings. */
export type Resources = Record<string, Resource | undefined>;

/** Enough for every pass, with the caller's inputs rotating through several sets. */
const capacity = 96;

const identities = new WeakMap<object, number>();
let nextIdentity = 0;

function identityOf(resource: object): number {
  if (!identities.has(resource)) identities.set(resource, nextIdentity++);
  return identities.get(resource)!;
}

function bindable(resource: Resource): GPUBindingResource {
  if (!('createView' in resource)) return resource;
  return resource.createView({ aspect: resource.format.startsWith('depth') ? 'depth-only' : 'all' });
}

export type BindGroupCache = (kernel: Kernel, resources: Resources) => GPUBindGroup;

/**
 * Hands out one bind group for each kernel and set of resources, and forgets the least recently used.
 * `blank` stands in for a texture that the caller left out.
 */
export function createBindGroupCache(device: GPUDevice, blank: GPUTexture): BindGroupCache {
  const groups = new Map<string, GPUBindGroup>();
  return ({ label, layout, shader: { bindings } }, resources) => {
    const used = bindings.map(({ name }) => resources[name] ?? blank);
    const key = [layout, ...used].map(identityOf).join();
    return rememberedUpTo(capacity, groups, key, () =>
      device.createBindGroup({
        label,
        layout,
        entries: bindings.map(({ binding }, index) => ({ binding, resource: bindable(used[index]) })),
      }),
    );
  };
}
