/**
 * Lets the GPU skip passes by what watch.wesl finds in this very frame's inputs, which the CPU learns only later.
 * Their dispatches become indirect, and gate.wesl empties those whose conditions do not hold.
 */
import { constants as conditions } from '../../wgsl/traced/conditions.wesl';
import { constants, structs } from '../../wgsl/traced/gate.wesl';
import type { Memory } from '../gpu/memory.ts';
import { packStruct } from '../gpu/struct.ts';
import type { Pair } from '../occlusion/grid.ts';

export interface Gate {
  /** By their names in the shaders. */
  resources: Record<'conditions' | 'signatures' | 'gate' | 'dispatchesOut', GPUBufferBinding>;
  /** Begins a frame, and returns the offset at which `end` will put its `Gate`. */
  begin(encoder: GPUCommandEncoder): number;
  /** An encoder whose compute passes run only if the inputs have changed, if they have untraced surfaces, or both. */
  onlyIf(encoder: GPUCommandEncoder, needs: { change: boolean; untraced: boolean }): GPUCommandEncoder;
  /** With `reportsChange`, changed inputs lead to a call of `onChange` once the GPU has got that far. */
  end(reportsChange: boolean): void;
}

const dispatchBytes = 16;

/** `target`, with one method replaced. */
function withMethod<Target extends object, Name extends keyof Target>(
  target: Target,
  name: Name,
  method: Target[Name],
): Target {
  return new Proxy(target, {
    get(_, key) {
      const member = target[key as Name];
      return key === name ? method : typeof member === 'function' ? member.bind(target) : member;
    },
  });
}

export function createGate(device: GPUDevice, memory: Memory, cells: Pair, onChange: () => void): Gate {
  const { STORAGE, INDIRECT, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const found = memory.buffer('conditions', 4 * conditions.CONDITION_WORDS, STORAGE | COPY_SRC | COPY_DST);
  const sizes = memory.buffer('dispatches', constants.MOST_DISPATCHES * dispatchBytes, STORAGE | INDIRECT);
  const readBack = memory.buffer('change count', 4, MAP_READ | COPY_DST);
  const ring = memory.ring('gate', structs.Gate.size);
  const dispatches = new Uint32Array(4 * constants.MOST_DISPATCHES);
  let count = 0;
  let knownChanges = 0;
  let isReading = false;
  let isWanted = false;

  async function readChanges(): Promise<void> {
    isWanted = true;
    if (isReading) return;
    isReading = true;
    // After this, a caller that submits where it encodes has done so.
    await Promise.resolve();
    while (isWanted && !memory.isDestroyed) {
      isWanted = false;
      const encoder = device.createCommandEncoder({ label: readBack.label });
      encoder.copyBufferToBuffer(found, 4 * conditions.CHANGE_COUNT, readBack, 0, 4);
      device.queue.submit([encoder.finish()]);
      await readBack.mapAsync(GPUMapMode.READ);
      const [changes] = new Uint32Array(readBack.getMappedRange());
      readBack.unmap();
      if (changes !== knownChanges) onChange();
      knownChanges = changes;
    }
    isReading = false;
  }

  return {
    resources: {
      conditions: { buffer: found },
      signatures: { buffer: memory.buffer('signatures', 4 * cells[0] * cells[1], STORAGE) },
      gate: ring.binding,
      dispatchesOut: { buffer: sizes },
    },
    begin(encoder) {
      count = 0;
      encoder.clearBuffer(found, 0, 4 * conditions.CHANGE_COUNT);
      return ring.next;
    },
    onlyIf(encoder, { change, untraced }) {
      const bits = (Number(change) << conditions.HAS_CHANGED) | (Number(untraced) << conditions.HAS_UNTRACED);
      if (!bits) return encoder;
      return withMethod(encoder, 'beginComputePass', (descriptor) => {
        const pass = encoder.beginComputePass(descriptor);
        return withMethod(pass, 'dispatchWorkgroups', (x, y = 1, z = 1) => {
          dispatches.set([x, y, z, bits], 4 * count);
          return pass.dispatchWorkgroupsIndirect(sizes, dispatchBytes * count++);
        });
      });
    },
    end(reportsChange) {
      ring.write(packStruct(structs.Gate, { dispatches, countsChange: reportsChange }));
      // It fails only once the buffer or the device is gone.
      if (reportsChange) readChanges().catch(() => undefined);
    },
  };
}
