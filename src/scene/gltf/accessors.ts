import type { GLTF, GLTFAccessor } from '@loaders.gl/gltf';
import type { Bytes } from '../files/bytes.ts';
import { checkLimit, formatCount, limits } from '../limits.ts';
import { memoize } from '../memoize.ts';
import type { Pace } from '../pacing.ts';
import type { Buffers } from './buffers.ts';
import { invalid, item, wholeNumber } from './json.ts';

/** `one` is the stored value that a normalised accessor reads as 1. */
const componentTypes = {
  5120: { Stored: Int8Array, one: 127 },
  5121: { Stored: Uint8Array, one: 255 },
  5122: { Stored: Int16Array, one: 32767 },
  5123: { Stored: Uint16Array, one: 65535 },
  5125: { Stored: Uint32Array, one: 4294967295 },
  5126: { Stored: Float32Array, one: 1 },
};
type ComponentType = (typeof componentTypes)[keyof typeof componentTypes];
const widths: Record<string, number> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 };

/** `width` numbers an element, tightly packed. */
export interface Values {
  data: Float32Array;
  width: number;
}

export interface Accessors {
  /** Shared between callers, who must not change it. */
  floats(index: number): Promise<Values>;
  integers(index: number): Promise<Uint32Array>;
}

/** `count` elements in a buffer view. `offset` and `stride` are in bytes. */
interface Run {
  bufferView: number;
  offset: number;
  stride: number;
  count: number;
  width: number;
  type: ComponentType;
}

function componentTypeOf(code: number, owner: string): ComponentType {
  if (!Object.hasOwn(componentTypes, code)) throw invalid(`${owner} has the unknown component type ${code}`);
  return componentTypes[code as keyof typeof componentTypes];
}

/** Where an accessor's data lies; throws unless all of it is inside its buffer views. */
function runsOf(json: GLTF, index: number): { dense?: Run; sparse?: { indices: Run; values: Run } } {
  const accessor = item(json, 'accessors', index);
  const owner = `accessor ${index}`;
  if (!Object.hasOwn(widths, accessor.type)) throw invalid(`${owner} has the unknown type ${accessor.type}`);
  const run = (at: { bufferView?: number; byteOffset?: number }, count: number, width: number, code: number): Run => {
    const view = item(json, 'bufferViews', at.bufferView);
    const type = componentTypeOf(code, owner);
    const elementBytes = width * type.Stored.BYTES_PER_ELEMENT;
    const stride = wholeNumber(view.byteStride || elementBytes, `the stride of ${owner}`);
    if (stride < elementBytes || stride % type.Stored.BYTES_PER_ELEMENT !== 0) {
      throw invalid(`the elements of ${owner} do not fit its stride of ${stride} bytes`);
    }
    const offset = wholeNumber(at.byteOffset ?? 0, `the offset of ${owner}`);
    const needed = wholeNumber(count, `the count of ${owner}`) && offset + (count - 1) * stride + elementBytes;
    if (needed > view.byteLength) {
      const sizes = `it needs ${formatCount(needed)} bytes, and buffer view ${at.bufferView} has ${formatCount(view.byteLength)}`;
      throw invalid(`${owner} is larger than its buffer: ${sizes}`);
    }
    return { bufferView: at.bufferView as number, offset, stride, count, width, type };
  };
  const { count, componentType, sparse } = accessor;
  const width = widths[accessor.type];
  componentTypeOf(componentType, owner);
  wholeNumber(count, `the count of ${owner}`);
  return {
    dense: accessor.bufferView === undefined ? undefined : run(accessor, count, width, componentType),
    sparse: sparse && {
      indices: run(sparse.indices, sparse.count, 1, sparse.indices.componentType),
      values: run(sparse.values, sparse.count, width, componentType),
    },
  };
}

export function checkAccessors(json: GLTF): void {
  json.accessors?.forEach((_, index) => runsOf(json, index));
}

export const decodedBytesOf = ({ count, type }: GLTFAccessor): number => count * widths[type] * 4;

/** Turns stored integers into the fractions that they stand for, if the accessor is normalised. */
export function normalizeInPlace(data: Float32Array, { normalized, componentType }: GLTFAccessor): void {
  const { one } = componentTypeOf(componentType, 'an accessor');
  if (!normalized || one === 1) return;
  for (let index = 0; index < data.length; index++) data[index] = Math.max(data[index] / one, -1);
}

function unpack(bytes: Bytes, { offset, stride, count, width, type }: Run, target: Float32Array | Uint32Array): void {
  if (count === 0) return;
  const size = type.Stored.BYTES_PER_ELEMENT;
  const step = stride / size;
  const length = (count - 1) * step + width;
  const range = bytes.subarray(offset, offset + length * size);
  const aligned = range.byteOffset % size === 0 ? range : range.slice();
  const source = new type.Stored(aligned.buffer, aligned.byteOffset, length);
  if (step === width) return target.set(source);
  for (let element = 0; element < count; element++) {
    for (let lane = 0; lane < width; lane++) target[element * width + lane] = source[element * step + lane];
  }
}

export function createAccessors(json: GLTF, buffers: Buffers, pace: Pace): Accessors {
  async function read<Target extends Float32Array | Uint32Array>(
    index: number,
    Target: new (length: number) => Target,
  ): Promise<Target> {
    const accessor = item(json, 'accessors', index);
    checkLimit(`Accessor ${index}`, decodedBytesOf(accessor), 'bytes when unpacked', limits.fileBytes);
    const readRun = async <Out extends Float32Array | Uint32Array>(
      run: Run,
      Out: new (length: number) => Out,
    ): Promise<Out> => {
      const bytes = await buffers.view(run.bufferView);
      return pace(() => {
        const values = new Out(run.count * run.width);
        unpack(bytes, run, values);
        return values;
      });
    };
    const { dense, sparse } = runsOf(json, index);
    const width = widths[accessor.type];
    const data = dense ? await readRun(dense, Target) : new Target(accessor.count * width);
    if (sparse) {
      const places = await readRun(sparse.indices, Uint32Array);
      const values = await readRun(sparse.values, Target);
      places.forEach((place, entry) => {
        if (place >= accessor.count)
          throw invalid(`sparse accessor ${index} sets element ${place} of ${accessor.count}`);
        for (let lane = 0; lane < width; lane++) data[place * width + lane] = values[entry * width + lane];
      });
    }
    return data;
  }

  return {
    floats: memoize(async (index) => {
      const accessor = item(json, 'accessors', index);
      const data = await read(index, Float32Array);
      if (accessor.normalized) await pace(() => normalizeInPlace(data, accessor));
      return { data, width: widths[accessor.type] };
    }),
    integers: memoize((index) => read(index, Uint32Array)),
  };
}
