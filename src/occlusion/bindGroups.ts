import { createGroup, type Binding } from '../gpu/computePass.ts';

type Resource = GPUBuffer | GPUTexture;

/** Enough for every pass, with the caller's inputs rotating through several sets. */
const capacity = 64;

const identities = new WeakMap<Resource, number>();
let nextIdentity = 0;

function identityOf(resource: Resource): number {
  if (!identities.has(resource)) identities.set(resource, nextIdentity++);
  return identities.get(resource)!;
}

function bindable(resource: Resource, binding: Binding): GPUBindingResource {
  if (!('createView' in resource)) return { buffer: resource, size: binding.buffer?.minBindingSize };
  return resource.createView({ aspect: resource.format.startsWith('depth') ? 'depth-only' : 'all' });
}

export type BindGroupCache = (label: string, bindings: readonly Binding[], resources: Resource[]) => GPUBindGroup;

/** Hands out one bind group for each pass and set of resources, and forgets the least recently used. */
export function createBindGroupCache(device: GPUDevice): BindGroupCache {
  const groups = new Map<string, GPUBindGroup>();
  return (label, bindings, resources) => {
    const key = label + resources.map(identityOf).join();
    const group =
      groups.get(key) ??
      createGroup(
        device,
        label,
        bindings,
        resources.map((resource, index) => bindable(resource, bindings[index])),
      );
    groups.delete(key);
    groups.set(key, group);
    if (groups.size > capacity) groups.delete(groups.keys().next().value!);
    return group;
  };
}
