// loaders.gl ships the decoder, but its package exports no path to it.
import wasmUrl from '../../../node_modules/@loaders.gl/draco/dist/libs/draco_decoder.wasm?url';
import script from '../../../node_modules/@loaders.gl/draco/dist/libs/draco_wasm_wrapper.js?raw';
import { limits } from '../limits.ts';
import { serveDecoder, startEmscripten } from './serveDecoder.ts';

export interface DracoRequest {
  bytes: Uint8Array;
  /** glTF attribute name → Draco's unique id. */
  attributes: Record<string, number>;
}

export interface DracoResult {
  /** Absent for a point cloud. */
  indices?: Uint32Array;
  /** As stored: integers are not yet normalised. */
  attributes: Record<string, { data: Float32Array; width: number }>;
}

interface DracoGeometry {
  num_points(): number;
  num_faces?(): number;
}

interface DracoAttribute {
  ptr: number;
  num_components(): number;
  data_type(): number;
}

type Decode = (bytes: Uint8Array, length: number, into: DracoGeometry) => { ok(): boolean; error_msg(): string };

interface Draco {
  Decoder: new () => {
    GetEncodedGeometryType(bytes: Uint8Array): number;
    DecodeArrayToMesh: Decode;
    DecodeArrayToPointCloud: Decode;
    GetAttributeByUniqueId(geometry: DracoGeometry, id: number): DracoAttribute;
    GetTrianglesUInt32Array(geometry: DracoGeometry, size: number, pointer: number): boolean;
    GetAttributeDataArrayForAllPoints(
      geometry: DracoGeometry,
      attribute: DracoAttribute,
      type: number,
      size: number,
      pointer: number,
    ): boolean;
  };
  Mesh: new () => DracoGeometry;
  PointCloud: new () => DracoGeometry;
  POINT_CLOUD: number;
  HEAPU8: Uint8Array<ArrayBuffer>;
  _malloc(size: number): number;
  _free(pointer: number): void;
  destroy(object: object): void;
}

/** By Draco's data type number. */
const storedTypes = {
  1: Int8Array,
  2: Uint8Array,
  3: Int16Array,
  4: Uint16Array,
  5: Int32Array,
  6: Uint32Array,
  9: Float32Array,
};

function decode(draco: Draco, { bytes, attributes }: DracoRequest, transfer: ArrayBuffer[]): DracoResult {
  const copyOut = (size: number, fill: (pointer: number) => boolean): ArrayBuffer => {
    const pointer = draco._malloc(size);
    try {
      if (!pointer || !fill(pointer)) throw new Error('it is too large or damaged');
      return draco.HEAPU8.buffer.slice(pointer, pointer + size);
    } finally {
      draco._free(pointer);
    }
  };

  const decoder = new draco.Decoder();
  const isCloud = decoder.GetEncodedGeometryType(bytes) === draco.POINT_CLOUD;
  const geometry = isCloud ? new draco.PointCloud() : new draco.Mesh();
  try {
    const status = decoder[isCloud ? 'DecodeArrayToPointCloud' : 'DecodeArrayToMesh'](bytes, bytes.length, geometry);
    if (!status.ok()) throw new Error(status.error_msg());
    const faces = geometry.num_faces?.() ?? 0;
    if (faces > limits.triangles) throw new Error('it has more triangles than the limit');
    const result: DracoResult = { attributes: {} };
    if (!isCloud) {
      const size = faces * 12;
      const buffer = copyOut(size, (pointer) => decoder.GetTrianglesUInt32Array(geometry, size, pointer));
      result.indices = new Uint32Array(buffer);
      transfer.push(buffer);
    }
    for (const [name, id] of Object.entries(attributes)) {
      const attribute = decoder.GetAttributeByUniqueId(geometry, id);
      const type = (attribute.ptr && attribute.data_type()) as keyof typeof storedTypes;
      if (!(type in storedTypes)) throw new Error(`it lacks the attribute ${name}`);
      const width = attribute.num_components();
      const size = geometry.num_points() * width * storedTypes[type].BYTES_PER_ELEMENT;
      const stored = new storedTypes[type](
        copyOut(size, (pointer) => decoder.GetAttributeDataArrayForAllPoints(geometry, attribute, type, size, pointer)),
      );
      const data = stored instanceof Float32Array ? stored : new Float32Array(stored);
      result.attributes[name] = { data, width };
      transfer.push(data.buffer);
    }
    return result;
  } finally {
    draco.destroy(geometry);
    draco.destroy(decoder);
  }
}

serveDecoder(startEmscripten<Draco>(script, 'DracoDecoderModule', wasmUrl), decode);
