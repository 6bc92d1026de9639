const texelBytes = { rgba8unorm: 4, r32float: 4, rgba16float: 8, rgba32uint: 16, rgba32float: 16 };
export type Format = keyof typeof texelBytes;

/** A frame writes its uniforms to the next of this many slots. */
const usualSlots = 16;

/** Slots of a uniform buffer that are written in turn, as `writeBuffer` lands before the whole next submit. */
export interface Ring {
  binding: GPUBufferBinding;
  slotBytes: number;
  /** The offset that the next `write` returns. */
  readonly next: number;
  write(bytes: ArrayBuffer): number;
}

/** Makes GPU objects, counts their bytes and frees them together. */
export interface Memory {
  /** Begins the label of each. */
  readonly label: string;
  readonly bytes: number;
  readonly isDestroyed: boolean;
  texture(name: string, format: Format, size: [number, number], mipLevelCount?: number): GPUTexture;
  buffer(name: string, size: number, usage: number): GPUBuffer;
  ring(name: string, size: number, slots?: number): Ring;
  destroy(): void;
}

export function createMemory(device: GPUDevice, label: string): Memory {
  const owned: (GPUBuffer | GPUTexture)[] = [];
  let bytes = 0;
  function own<Resource extends GPUBuffer | GPUTexture>(resource: Resource, size: number): Resource {
    owned.push(resource);
    bytes += size;
    return resource;
  }
  const buffer: Memory['buffer'] = (name, size, usage) =>
    own(device.createBuffer({ label: `${label} ${name}`, size, usage }), size);
  return {
    label,
    get bytes() {
      return bytes;
    },
    get isDestroyed() {
      return !owned.length;
    },
    buffer,
    texture(name, format, size, mipLevelCount = 1) {
      const { STORAGE_BINDING, TEXTURE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
      const usage = STORAGE_BINDING | TEXTURE_BINDING | COPY_SRC | (mipLevelCount > 1 ? COPY_DST : 0);
      const texture = device.createTexture({ label: `${label} ${name}`, size, format, usage, mipLevelCount });
      // Each level is a quarter of the one before.
      const levels = (4 - 4 ** (1 - mipLevelCount)) / 3;
      return own(texture, Math.round(size[0] * size[1] * levels) * texelBytes[format]);
    },
    ring(name, size, slots = usualSlots) {
      // Dynamic offsets are multiples of 256 bytes.
      const slotBytes = Math.ceil(size / 256) * 256;
      const whole = buffer(name, slots * slotBytes, GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST);
      const ring = {
        binding: { buffer: whole, size: slotBytes },
        slotBytes,
        next: 0,
        write(values: ArrayBuffer) {
          const offset = ring.next;
          device.queue.writeBuffer(whole, offset, values);
          ring.next = (offset + slotBytes) % whole.size;
          return offset;
        },
      };
      return ring;
    },
    destroy: () => owned.splice(0).forEach((resource) => resource.destroy()),
  };
}
