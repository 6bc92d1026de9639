import { type GLTF, type GLTFAccessor, GLTFScenegraph } from '@loaders.gl/gltf';
import type { Bytes } from '../files/bytes.ts';
import { checkLimit, formatCount, limits } from '../limits.ts';
import { memoize } from '../memoize.ts';
import type { Pace } from '../pacing.ts';
import type { Buffers } from './buffers.ts';
import { invalid, item, wholeNumber } from './json.ts';

/** `one` is the stored value that a normalised accessor reads as 1. */
const componentTypes = {
  5120: { bytes: 1, one: 127 },
  5121: { bytes: 1, one: 255 },
  5122: { bytes: 2, one: 32767 },
  5123: { bytes: 2, one: 65535 },
  5125: { bytes: 4, one: 4294967295 },
  5126: { bytes: 4, one: 1 },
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
  type: string;
  componentType: number;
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
  const run = (at: { bufferView?: number; byteOffset?: number }, count: number, type: string, code: number): Run => {
    const view = item(json, 'bufferViews', at.bufferView);
    const { bytes } = componentTypeOf(code, owner);
    const elementBytes = widths[type] * bytes;
    const stride = wholeNumber(view.byteStride || elementBytes, `the stride of ${owner}`);
    if (stride < elementBytes || stride % bytes !== 0) {
      throw invalid(`the elements of ${owner} do not fit its stride of ${stride} bytes`);
    }
    const offset = wholeNumber(at.byteOffset ?? 0, `the offset of ${owner}`);
    const needed = wholeNumber(count, `the count of ${owner}`) && offset + (count - 1) * stride + elementBytes;
    if (needed > view.byteLength) {
      const sizes = `it needs ${formatCount(needed)} bytes, and buffer view ${at.bufferView} has ${formatCount(view.byteLength)}`;
      throw invalid(`${owner} is larger than its buffer: ${sizes}`);
    }
    return { bufferView: at.bufferView as number, offset, stride, count, type, componentType: code };
  };
  const { count, type, componentType, sparse } = accessor;
  componentTypeOf(componentType, owner);
  wholeNumber(count, `the count of ${owner}`);
  return {
    dense: accessor.bufferView === undefined ? undefined : run(accessor, count, type, componentType),
    sparse: sparse && {
      indices: run(sparse.indices, sparse.count, 'SCALAR', sparse.indices.componentType),
      values: run(sparse.values, sparse.count, type, componentType),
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

/** Elements that are unpacked between two turns of the page. */
const elementsPerStep = 1 << 14;

/** loaders.gl unpacks the run a piece at a time, each shown to it as the one accessor of a model. */
async function unpack(bytes: Bytes, run: Run, target: Float32Array | Uint32Array, pace: Pace): Promise<void> {
  const { offset, stride, count, type, componentType } = run;
  const range = bytes.subarray(offset, offset + count * stride);
  const { buffer, byteOffset, byteLength } =
    range.byteOffset % componentTypeOf(componentType, 'an accessor').bytes === 0 ? range : range.slice();
  const model = new GLTFScenegraph({
    json: { asset: { version: '2.0' }, bufferViews: [{ buffer: 0, byteLength, byteStride: stride }] },
    buffers: [{ arrayBuffer: buffer, byteOffset, byteLength }],
  });
  for (let first = 0; first < count; first += elementsPerStep) {
    const piece = { bufferView: 0, byteOffset: first * stride, count: Math.min(elementsPerStep, count - first) };
    await pace(() => {
      const values = model.getTypedArrayForAccessor({ ...piece, type, componentType }) as ArrayLike<number>;
      target.set(values, first * widths[type]);
    });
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
      const values = new Out(run.count * widths[run.type]);
      await unpack(bytes, run, values, pace);
      return values;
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
