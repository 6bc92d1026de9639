/** GPU times of one frame, in milliseconds. */
export interface FrameTiming {
  /** By pass name, in recording order. Passes that share a name are summed; one with a faulty reading is left out. */
  passes: Record<string, number>;
  /** From the first pass's beginning to the last one's end. Passes can overlap, so this is not their sum. */
  frameMs: number;
}

export interface PassTimer {
  /** False on a device without `timestamp-query`; the other members then do nothing. */
  readonly supported: boolean;
  /** The `timestampWrites` for a render or compute pass of the current frame. */
  pass(name: string): GPUComputePassTimestampWrites | undefined;
  /** Ends the frame. Call it after the last pass. */
  resolve(encoder: GPUCommandEncoder): void;
  /** Call it after submitting; do not wait for it before drawing on. Gives `undefined` for a frame that went untimed. */
  read(): Promise<FrameTiming | undefined>;
  destroy(): void;
}

const maxPasses = 128;
const bytesPerPass = 16;
/** With this many read-backs under way a frame goes untimed, so that nothing ever waits. */
const readBackCount = 4;

/** `stamps` holds the beginning and end of each named pass, in nanoseconds. */
export function timingFromStamps(names: readonly string[], stamps: BigUint64Array): FrameTiming | undefined {
  const passes: Record<string, number> = {};
  const faulty: string[] = [];
  let first: bigint | undefined;
  let last = 0n;
  names.forEach((name, index) => {
    const begin = stamps[2 * index];
    const end = stamps[2 * index + 1];
    // A stamp that the driver left unwritten is 0. An empty pass can lack either or both.
    if (end < begin || (begin === 0n && end > 0n)) faulty.push(name);
    else passes[name] = (passes[name] ?? 0) + Number(end - begin) / 1e6;
    if (end < begin || begin === 0n) return;
    if (first === undefined || begin < first) first = begin;
    if (end > last) last = end;
  });
  for (const name of faulty) delete passes[name];
  return first === undefined ? undefined : { passes, frameMs: Number(last - first) / 1e6 };
}

export function createPassTimer(device: GPUDevice): PassTimer {
  if (!device.features.has('timestamp-query')) {
    return { supported: false, pass: () => undefined, resolve() {}, read: async () => undefined, destroy() {} };
  }
  const label = 'pass timer';
  const size = maxPasses * bytesPerPass;
  const querySet = device.createQuerySet({ label, type: 'timestamp', count: 2 * maxPasses });
  const resolved = device.createBuffer({ label, size, usage: GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC });
  const readBacks = Array.from({ length: readBackCount }, () =>
    device.createBuffer({ label, size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST }),
  );
  const idle = [...readBacks];
  let names: string[] = [];
  let unread: { buffer: GPUBuffer; names: string[] } | undefined;

  return {
    supported: true,
    pass(name) {
      if (names.length === maxPasses) return undefined;
      const index = 2 * (names.push(name) - 1);
      return { querySet, beginningOfPassWriteIndex: index, endOfPassWriteIndex: index + 1 };
    },
    resolve(encoder) {
      if (unread) idle.push(unread.buffer);
      const buffer = names.length ? idle.pop() : undefined;
      unread = buffer && { buffer, names };
      if (buffer) {
        encoder.resolveQuerySet(querySet, 0, 2 * names.length, resolved, 0);
        encoder.copyBufferToBuffer(resolved, 0, buffer, 0, names.length * bytesPerPass);
      }
      names = [];
    },
    async read() {
      const frame = unread;
      unread = undefined;
      if (!frame) return undefined;
      try {
        await frame.buffer.mapAsync(GPUMapMode.READ);
      } catch {
        return undefined; // The timer was destroyed or the device lost.
      }
      const timing = timingFromStamps(frame.names, new BigUint64Array(frame.buffer.getMappedRange()));
      frame.buffer.unmap();
      idle.push(frame.buffer);
      return timing;
    },
    destroy() {
      for (const resource of [querySet, resolved, ...readBacks]) resource.destroy();
    },
  };
}
