import type { Work } from './work.ts';

/** A storage buffer of blocks that lie end to end. Its layout never changes, so frames can go on using it while the next is filled. */
export interface Arena<Key> {
  /** One object for as long as the buffer lasts, so that bind groups can be cached by it. */
  binding: GPUBufferBinding;
  /** In bytes. */
  blocks: Map<Key, { offset: number; size: number }>;
}

/** A binding must hold one element of its array, even where the scene has none. */
const leastBytes = 256;

export function createStorage(device: GPUDevice, name: string, bytes: number): GPUBufferBinding {
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
  checkSize(device, name, bytes);
  return { buffer: device.createBuffer({ label: `tracer ${name}`, size: Math.max(bytes, leastBytes), usage }) };
}

export function checkSize(device: GPUDevice, name: string, bytes: number): void {
  const limit = Math.min(device.limits.maxStorageBufferBindingSize, device.limits.maxBufferSize);
  if (bytes <= limit) return;
  throw new RangeError(
    `The scene is too large to trace: its ${name} take ${Math.ceil(bytes / 2 ** 20)} MB, and this device's limit ` +
      `(maxStorageBufferBindingSize) is ${Math.floor(limit / 2 ** 20)} MB.`,
  );
}

/** Whether the arena has all these blocks, and is not mostly of others. */
export function holds<Key>(arena: Arena<Key>, sizes: Map<Key, number>): boolean {
  let used = 0;
  for (const [key, size] of sizes) {
    if ((arena.blocks.get(key)?.size ?? -1) < size) return false;
    used += size;
  }
  return arena.binding.buffer.size <= Math.max(4 * used, leastBytes);
}

/** A new arena of just these blocks, in this order. Those that `last` has are copied on the GPU; `fill` writes the others. */
export function* rearranged<Key>(
  device: GPUDevice,
  name: string,
  last: Arena<Key> | undefined,
  sizes: Map<Key, number>,
  fill: (key: Key, buffer: GPUBuffer, offset: number) => Work,
): Work<Arena<Key>> {
  const blocks: Arena<Key>['blocks'] = new Map();
  let bytes = 0;
  for (const [key, size] of sizes) {
    blocks.set(key, { offset: bytes, size });
    bytes += size;
  }
  const binding = createStorage(device, name, bytes);
  const encoder = device.createCommandEncoder({ label: binding.buffer.label });
  for (const [key, { offset, size }] of blocks) {
    const kept = last?.blocks.get(key);
    if (kept?.size === size)
      encoder.copyBufferToBuffer(last!.binding.buffer, kept.offset, binding.buffer, offset, size);
    else yield* fill(key, binding.buffer, offset);
  }
  device.queue.submit([encoder.finish()]);
  return { binding, blocks };
}
