export type AdapterFacts = Pick<GPUAdapterInfo, 'vendor' | 'architecture' | 'description' | 'isFallbackAdapter'>;

/** Whether the CPU stands in for a graphics card, as with SwiftShader, lavapipe or WARP. */
export function isSoftwareAdapter(info: AdapterFacts | undefined): boolean {
  if (!info) return false;
  return info.isFallbackAdapter || /swiftshader|llvmpipe|basic render/i.test(info.architecture + info.description);
}

export function adapterName(info: AdapterFacts): string {
  return info.description || [info.vendor, info.architecture].filter(Boolean).join(' ') || 'unnamed adapter';
}

/** Deno panics if an adapter is collected while its device is in use. */
const adaptersInUse = new WeakMap<GPUDevice, GPUAdapter>();

/** A device on a fresh adapter, with timestamps where it has them and with its largest buffers. */
export async function requestDevice(): Promise<GPUDevice> {
  if (!navigator.gpu) throw new Error('This browser has no WebGPU.');
  const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new Error('WebGPU found no graphics adapter.');
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const device = await adapter.requestDevice({
    requiredFeatures: adapter.features.has('timestamp-query') ? ['timestamp-query'] : [],
    requiredLimits: { maxBufferSize, maxStorageBufferBindingSize },
  });
  adaptersInUse.set(device, adapter);
  return device;
}
