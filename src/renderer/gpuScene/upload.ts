/** Milliseconds of work after which the page gets a turn. */
const sliceMs = 25;

/** Owns the buffers and textures of one scene, and paces their making so that the page stays responsive. */
export class Upload {
  private readonly resources: (GPUBuffer | GPUTexture)[] = [];
  private readonly failures: Promise<GPUError | null>[] = [];
  private sliceStart = performance.now();

  constructor(readonly device: GPUDevice) {}

  buffer(label: string, size: number, usage: GPUBufferUsageFlags): GPUBuffer {
    const { maxBufferSize, maxStorageBufferBindingSize } = this.device.limits;
    const limit = usage & GPUBufferUsage.STORAGE ? Math.min(maxStorageBufferBindingSize, maxBufferSize) : maxBufferSize;
    if (size > limit) {
      const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;
      throw new RangeError(
        `The model's ${label} need ${megabytes(size)}; this device allows ${megabytes(limit)} a buffer.`,
      );
    }
    return this.own(() => this.device.createBuffer({ label, size, usage: usage | GPUBufferUsage.COPY_DST }));
  }

  texture(descriptor: GPUTextureDescriptor): GPUTexture {
    return this.own(() => this.device.createTexture(descriptor));
  }

  async breathe(): Promise<void> {
    if (performance.now() - this.sliceStart < sliceMs) return;
    // Unlike a timeout, a message is not held back in a hidden tab.
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
    port1.close();
    this.sliceStart = performance.now();
  }

  async checkMemory(): Promise<void> {
    if ((await Promise.all(this.failures.splice(0))).some(Boolean)) {
      throw new Error('The graphics device has too little memory for this model.');
    }
  }

  destroy(): void {
    for (const resource of this.resources) resource.destroy();
  }

  private own<Made extends GPUBuffer | GPUTexture>(make: () => Made): Made {
    this.device.pushErrorScope('out-of-memory');
    try {
      const resource = make();
      this.resources.push(resource);
      return resource;
    } finally {
      this.failures.push(this.device.popErrorScope().catch(() => null));
    }
  }
}
