import { constants } from '../../wgsl/occlusion/pyramidEntry.wesl';
import { createMemory, type Format, type Memory, type Ring } from '../gpu/memory.ts';
import type { Resources } from './bindGroups.ts';
import { frameBytes } from './frameConstants.ts';
import type { Pair } from './grid.ts';
import type { OcclusionSettings } from './types.ts';

export const topLevel = constants.TOP_LEVEL;

/** The textures that one pass hands to the next; see signals.wesl. */
export interface Signals {
  surface: GPUTexture;
  bounce: GPUTexture;
  bent: GPUTexture;
}

export const signalsIn = ({ surface, bounce, bent }: Signals): Resources => ({
  surfaceIn: surface,
  bounceIn: bounce,
  bentIn: bent,
});

export const signalsOut = ({ surface, bounce, bent }: Signals): Resources => ({
  surfaceOut: surface,
  bounceOut: bounce,
  bentOut: bent,
});

/** A mip chain, and each of its levels alone. */
export interface Pyramid {
  whole: GPUTexture;
  levels: GPUTextureView[];
  /** Compatibility mode cannot bind two levels of one texture, so there levels from 1 are made in these, and copied. */
  apart: GPUTexture[];
}

/** One layer's; see pyramidEntry.wesl. */
export type Pyramids = Record<'depths' | 'lights' | 'normals', Pyramid>;

/** All GPU memory for one size and one set of features. What a feature does not need is a few bytes. */
export interface Targets {
  memory: Memory;
  constants: Ring;
  pyramidSize: Pair;
  visible: Pyramids;
  hidden: Pyramids;
  /** Of the points that cells shade. At full resolution the depth pyramid is read, and nothing is written. */
  shadedDepths: { read: GPUTexture; written: GPUTexture };
  output: Signals;
  /** Passes write to these in turn, the last to the first. At full resolution that is `output`. */
  relay: [Signals, Signals];
  /** The list of refine/unmatched.wesl, and room to blur those pixels in. Both are for a reduced resolution. */
  unmatched: GPUBufferBinding;
  spare: Signals;
  /** For even and odd frames. */
  history: GPUTexture[];
}

export function keepsHistory({ temporal, bleed, ambientBounce, multiBounce }: OcclusionSettings): boolean {
  return temporal || (bleed && (ambientBounce || multiBounce));
}

/** Equal for settings that can share targets. */
export function targetsKey([width, height]: Pair, stride: number, settings: OcclusionSettings): string {
  const { bleed, bentNormals, secondLayer } = settings;
  return [width, height, stride, bleed, bentNormals, secondLayer, keepsHistory(settings)].join();
}

export function createTargets(device: GPUDevice, size: Pair, stride: number, settings: OcclusionSettings): Targets {
  const cells: Pair = [Math.ceil(size[0] / stride), Math.ceil(size[1] / stride)];
  // Every level then halves the one before exactly, and a uv means the same cell in all.
  const roundUp = (value: number): number => Math.ceil(value / 2 ** topLevel) * 2 ** topLevel;
  const pyramidSize: Pair = [roundUp(cells[0]), roundUp(cells[1])];

  const memory = createMemory(device, 'occlusion');
  // A count, and then a word for each pixel.
  const unmatchedBytes = Math.min(
    4 + 4 * (stride > 1 ? size[0] * size[1] : 1),
    device.limits.maxStorageBufferBindingSize,
  );
  const unmatched = memory.buffer('unmatched pixels', unmatchedBytes, GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST);

  const texture = (name: string, format: Format, extent: Pair | false, mipLevelCount?: number): GPUTexture =>
    memory.texture(name, format, extent || [1, 1], mipLevelCount);
  function pyramid(name: string, format: Format, needed: boolean): Pyramid {
    const whole = texture(name, format, needed && pyramidSize, needed ? topLevel + 1 : 1);
    const levelsApart = needed && !device.features.has('core-features-and-limits') ? topLevel : 0;
    const apart = Array.from({ length: levelsApart }, (_, finer) =>
      texture(name, format, [whole.width >> (finer + 1), whole.height >> (finer + 1)]),
    );
    const level = (index: number): GPUTextureView =>
      apart[index - 1]?.createView() ?? whole.createView({ baseMipLevel: index, mipLevelCount: 1 });
    const levels = Array.from({ length: topLevel + 1 }, (_, index) =>
      // A pass reads one level and writes the next, so two stand-ins take turns.
      needed ? level(index) : (index % 2 ? texture(name, format, false) : whole).createView(),
    );
    return { whole, levels, apart };
  }
  const pyramids = (name: string, normals: boolean): Pyramids => ({
    depths: pyramid(`${name} depths`, 'r32float', true),
    lights: pyramid(`${name} lights`, 'rgba16float', settings.bleed),
    normals: pyramid(`${name} normals`, 'rgba8unorm', normals),
  });
  const signals = (name: string, extent: Pair): Signals => ({
    surface: texture(`${name} visibility`, 'rgba8unorm', extent),
    bounce: texture(`${name} bounce`, 'rgba16float', settings.bleed && extent),
    bent: texture(`${name} bent normal`, 'rgba8unorm', settings.bentNormals && extent),
  });

  const output = signals('output', size);
  const visible = pyramids('visible', settings.bleed);
  const written = texture('shaded depths', 'r32float', stride > 1 && pyramidSize);
  return {
    ...{ memory, pyramidSize, output, visible },
    constants: memory.ring('constants', frameBytes),
    unmatched: { buffer: unmatched },
    spare: stride > 1 ? signals('spare', size) : output,
    hidden: settings.secondLayer ? pyramids('hidden', true) : visible,
    shadedDepths: { read: stride > 1 ? written : visible.depths.whole, written },
    relay: stride === 1 ? [output, signals('odd', size)] : [signals('even', pyramidSize), signals('odd', pyramidSize)],
    history: keepsHistory(settings)
      ? [0, 1].map(() => texture('history', 'rgba32uint', cells))
      : [texture('history', 'rgba32uint', false)],
  };
}
