import { structs } from '../../wgsl/traced/cells.wesl';
import { constants as changes } from '../../wgsl/traced/changes.wesl';
import { createMemory, type Memory, type Ring } from '../gpu/memory.ts';
import { frameBytes } from '../occlusion/frameConstants.ts';
import type { Pair } from '../occlusion/grid.ts';
import type { RayDensity } from './grid.ts';
import type { TracedSettings } from './types.ts';

/** Cells between the taps of each level of the filter. */
export const filterStrides = [1, 2, 4, 8];
export const retraceStride = changes.RETRACE_STRIDE;

/** What a frame keeps for the next; see accumulate.wesl. */
export type History = Record<'surfaces' | 'means' | 'counts', GPUTexture>;

/** The rays' GPU memory for one size. Members that are bound as they are have their names in the shaders. */
export interface RayTargets {
  memory: Memory;
  frame: Ring;
  rays: Ring;
  /** Slot i holds the number i. */
  stride: Ring;
  sky: GPUBufferBinding;
  /** For even and odd frames. */
  history: [History, History];
  samples: GPUTexture;
  retraced: GPUTexture;
  framesLeft: GPUTexture;
  /** The filter's levels write to these in turn. */
  corrections: [GPUTexture, GPUTexture];
  output: Record<'visibility' | 'bounce', GPUTexture>;
}

export function createRayTargets(
  device: GPUDevice,
  size: Pair,
  { cells }: RayDensity,
  settings: TracedSettings,
): RayTargets {
  const memory = createMemory(device, 'traced');
  const { texture, ring } = memory;
  const history = (): History => ({
    surfaces: texture('surfaces', 'rgba32uint', cells),
    means: texture('means', 'rgba32float', cells),
    counts: texture('counts', 'rgba16float', cells),
  });
  const corrections = (): GPUTexture => texture('corrections', 'rgba32uint', cells);
  const retracedCells: Pair = [Math.floor(cells[0] / retraceStride) + 1, Math.floor(cells[1] / retraceStride) + 1];
  const strideCount = Math.max(...filterStrides) + 1;
  const stride = ring('strides', structs.Stride.size, strideCount);
  for (let value = 0; value < strideCount; value++) stride.write(Uint32Array.of(value).buffer);
  return {
    ...{ memory, stride },
    frame: ring('frame', frameBytes),
    rays: ring('constants', structs.Rays.size),
    sky: { buffer: memory.buffer('sky', 16, GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST) },
    history: [history(), history()],
    samples: texture('samples', 'rgba32uint', cells),
    retraced: texture('retraced', 'rgba32uint', retracedCells),
    framesLeft: texture('frames left', 'r32float', retracedCells),
    corrections: [corrections(), corrections()],
    output: {
      visibility: texture('visibility', 'rgba8unorm', size),
      bounce: texture('bounce', 'rgba16float', settings.bleed ? size : [1, 1]),
    },
  };
}
