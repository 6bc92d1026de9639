import { frameConstantsBytes } from './frameConstants.ts';
import { pyramidLayout, strideOf, type Pair, type PyramidLayout } from './grid.ts';
import type { OcclusionSettings } from './types.ts';

/** Each `encode` writes its constants to the next of these slots, as `writeBuffer` lands before the whole next submit. */
export const constantSlots = 16;

/** The textures that one pass hands to the next; see signals.wgsl. */
export interface Signals {
  surface: GPUTexture;
  bounce: GPUTexture;
  bent: GPUTexture;
}

/** One layer's mip chains; see pyramid.wgsl. */
export interface Pyramids {
  depths: GPUBuffer;
  lights: GPUBuffer;
}

/** All GPU memory for one size and one set of features. What a feature does not need is a few bytes. */
export interface Targets {
  constants: GPUBuffer;
  pyramid: PyramidLayout;
  visible: Pyramids;
  hidden: Pyramids;
  output: Signals;
  /** Passes write to these in turn, the last to the first. At full resolution that is `output`. */
  relay: [Signals, Signals];
  /** Surfaces and bounces, for even and odd frames. */
  history: GPUBuffer[][];
  /** Stands in for an input that the caller left out. */
  blank: GPUTexture;
  bytes: number;
  destroy(): void;
}

export function feedsBack({ bleed, ambientBounce, multiBounce }: OcclusionSettings): boolean {
  return bleed && (ambientBounce || multiBounce);
}

export function keepsHistory(settings: OcclusionSettings): boolean {
  return settings.temporal || feedsBack(settings);
}

/** Equal for settings that can share targets. */
export function targetsKey([width, height]: Pair, settings: OcclusionSettings): string {
  const { resolution, bleed, bentNormals, secondLayer } = settings;
  return [width, height, resolution, bleed, bentNormals, secondLayer, keepsHistory(settings)].join();
}

export function createTargets(device: GPUDevice, size: Pair, settings: OcclusionSettings): Targets {
  const stride = strideOf(settings);
  const cells: Pair = [Math.ceil(size[0] / stride), Math.ceil(size[1] / stride)];
  const pyramid = pyramidLayout(cells);
  const pyramidCells = pyramid.pitch * pyramid.rows;
  const historyCells = keepsHistory(settings) ? pyramid.pitch * cells[1] : 0;
  const largest = Math.max(pyramidCells * (settings.bleed || settings.secondLayer ? 8 : 4), historyCells * 16);
  if (largest > Math.min(device.limits.maxStorageBufferBindingSize, device.limits.maxBufferSize)) {
    throw new RangeError(
      `${size.join('×')} needs a buffer of ${largest} bytes. Use resolution 'half', or raise the device's maxStorageBufferBindingSize and maxBufferSize.`,
    );
  }

  const owned: (GPUBuffer | GPUTexture)[] = [];
  let bytes = 0;
  function buffer(name: string, wanted: number, usage: number = GPUBufferUsage.STORAGE): GPUBuffer {
    const created = device.createBuffer({ label: `occlusion ${name}`, size: Math.max(wanted, 16), usage });
    owned.push(created);
    bytes += created.size;
    return created;
  }
  function texture(name: string, format: 'rgba8unorm' | 'rgba16float', extent: Pair, needed: boolean): GPUTexture {
    const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_SRC;
    const created = device.createTexture({ label: `occlusion ${name}`, size: needed ? extent : [1, 1], format, usage });
    owned.push(created);
    bytes += created.width * created.height * (format === 'rgba8unorm' ? 4 : 8);
    return created;
  }
  const signals = (name: string, extent: Pair): Signals => ({
    surface: texture(`${name} visibility`, 'rgba8unorm', extent, true),
    bounce: texture(`${name} bounce`, 'rgba16float', extent, settings.bleed),
    bent: texture(`${name} bent normal`, 'rgba8unorm', extent, settings.bentNormals),
  });
  const pyramids = (name: string, depths: boolean, lights: boolean): Pyramids => ({
    depths: buffer(`${name} depths`, depths ? pyramidCells * 4 : 0),
    lights: buffer(`${name} lights`, lights ? pyramidCells * 8 : 0),
  });

  const output = signals('output', size);
  const targets = {
    constants: buffer(
      'constants',
      constantSlots * frameConstantsBytes,
      GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
    ),
    pyramid,
    visible: pyramids('visible', true, settings.bleed || settings.secondLayer),
    hidden: pyramids('hidden', settings.secondLayer, settings.secondLayer),
    output,
    relay: [stride === 1 ? output : signals('even', cells), signals('odd', cells)] satisfies Targets['relay'],
    history: [0, 1].map(() => [
      buffer('surface history', historyCells * 16),
      buffer('bounce history', settings.bleed ? historyCells * 8 : 0),
    ]),
    blank: texture('blank input', 'rgba8unorm', size, false),
  };
  return { ...targets, bytes, destroy: () => owned.forEach((resource) => resource.destroy()) };
}
