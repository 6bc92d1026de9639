import type { TracedMesh } from '../../traced/types.ts';
import type { Look } from './looks.ts';

/** How to read an engine's geometry. Each array is a copy, or undefined where the CPU has none. */
export interface GeometryReader<Geometry> {
  /** A number that changes whenever its vertices or indices do. */
  versionOf(geometry: Geometry): number;
  positionsOf(geometry: Geometry): Float32Array | undefined;
  uvsOf(geometry: Geometry, set: number): Float32Array | undefined;
  colorsOf(geometry: Geometry): Float32Array | undefined;
  /** The vertex at each corner of the triangles that a draw of this range makes. */
  indicesOf(geometry: Geometry, first: number, count: number): Uint32Array | undefined;
}

type Arrays = Pick<TracedMesh, 'positions' | 'indices' | 'uvs' | 'colors'>;

/** A range of a geometry, with the attributes that one kind of material reads. */
export interface Shape {
  owner: Shapes<unknown>;
  first: number;
  count: number;
  /** -1 for none. */
  uvSet: number;
  hasColors: boolean;
  /** Absent while nothing is traced, and if the geometry cannot be read. */
  arrays?: Arrays;
}

/** A geometry that has changed casts through the screen until it has rested this long, as it may change again. */
const restFrames = 8;

/** The shapes of one geometry. Their arrays are kept, because the tracer knows a hierarchy by them. */
export class Shapes<Geometry> {
  readonly geometry: Geometry;
  frame = -1;
  /** Frames until it goes back into the rays' scene. */
  restLeft = 0;
  #version?: number;
  #last?: Shape;
  #known?: Map<string, Shape>;
  #attributes?: Map<string, Float32Array | undefined>;

  constructor(geometry: Geometry) {
    this.geometry = geometry;
  }

  /** Call it once on each frame. */
  update(version: number): void {
    if (this.restLeft) this.restLeft--;
    if (version === this.#version) return;
    if (this.#version !== undefined) this.restLeft = restFrames;
    this.#version = version;
    this.#last = this.#known = this.#attributes = undefined;
  }

  /** Without a reader, the shape has no arrays. */
  find(look: Look, first: number, count: number, reader?: GeometryReader<Geometry>): Shape {
    const uvSet = look.hasMaps ? look.uvSet : -1;
    const hasColors = look.hasVertexColors;
    const last = this.#last;
    if (last?.first === first && last.count === count && last.uvSet === uvSet && last.hasColors === hasColors) {
      return last;
    }
    const key = `${first} ${count} ${uvSet} ${hasColors}`;
    let shape = this.#known?.get(key);
    if (!shape) {
      shape = { owner: this, first, count, uvSet, hasColors, arrays: undefined };
      if (reader) shape.arrays = this.#read(shape, reader);
      (this.#known ??= new Map()).set(key, shape);
    }
    return (this.#last = shape);
  }

  #read(shape: Shape, reader: GeometryReader<Geometry>): Arrays | undefined {
    const { first, count, uvSet, hasColors } = shape;
    const { geometry } = this;
    const attributes = (this.#attributes ??= new Map());
    function once(name: string, read: () => Float32Array | undefined): Float32Array | undefined {
      if (!attributes.has(name)) attributes.set(name, read());
      return attributes.get(name);
    }
    const positions = once('positions', () => reader.positionsOf(geometry));
    const indices = positions && reader.indicesOf(geometry, first, count);
    if (!positions || !indices) return undefined;
    const vertexCount = positions.length / 3;
    if (!indices.length || indices.some((index) => index >= vertexCount)) return undefined;
    const uvs = uvSet < 0 ? undefined : once(`uvs ${uvSet}`, () => reader.uvsOf(geometry, uvSet));
    const colors = hasColors ? once('colors', () => reader.colorsOf(geometry)) : undefined;
    return {
      positions,
      indices: indices.subarray(0, indices.length - (indices.length % 3)),
      uvs: uvs?.length === 2 * vertexCount ? uvs : undefined,
      colors: colors?.length === 3 * vertexCount || colors?.length === 4 * vertexCount ? colors : undefined,
    };
  }
}

/** For `indicesOf`. Without `indices`, the range is one of vertices. `base` is added to each. */
export function indicesIn(indices: ArrayLike<number> | undefined, first: number, count: number, base = 0): Uint32Array {
  const corners = new Uint32Array(Math.max(count, 0));
  for (let at = 0; at < count; at++) corners[at] = base + (indices ? indices[first + at] : first + at);
  return corners;
}
