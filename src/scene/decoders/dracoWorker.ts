import { DracoLoader } from '@loaders.gl/draco';
// loaders.gl would fetch its decoder from a CDN, and exports no path to a copy. three.js exports one.
import wasmUrl from 'three/addons/libs/draco/draco_decoder.wasm?url';
import script from 'three/addons/libs/draco/draco_wasm_wrapper.js?raw';
import { serveDecoder, startEmscripten } from './serveDecoder.ts';

export interface DracoRequest {
  bytes: Uint8Array<ArrayBuffer>;
  /** glTF attribute name → Draco's unique id. */
  attributes: Record<string, number>;
}

export interface DracoResult {
  /** Absent for a point cloud. */
  indices?: Uint32Array;
  /** As stored: integers are not yet normalised. */
  attributes: Record<string, { data: Float32Array; width: number }>;
}

const draco3d = { createDecoderModule: () => startEmscripten(script, 'DracoDecoderModule', wasmUrl) };

async function decode({ bytes, attributes }: DracoRequest, transfer: ArrayBuffer[]): Promise<DracoResult> {
  // Left to itself the loader names attributes by their kind, and a second UV set replaces the first.
  const nameOf = (id: number): string => (id === attributes.POSITION ? 'POSITION' : `attribute ${id}`);
  const extraAttributes = Object.fromEntries(Object.values(attributes).map((id) => [nameOf(id), id]));
  const mesh = await DracoLoader.parse(bytes.buffer, { draco: { extraAttributes }, modules: { draco3d } });
  const result: DracoResult = { indices: mesh.indices?.value as Uint32Array | undefined, attributes: {} };
  if (result.indices) transfer.push(result.indices.buffer as ArrayBuffer);
  for (const [name, id] of Object.entries(attributes)) {
    const attribute = mesh.attributes[nameOf(id)];
    if (!attribute) throw new Error(`it lacks the attribute ${name}`);
    const data = new Float32Array(attribute.value);
    result.attributes[name] = { data, width: attribute.size };
    transfer.push(data.buffer);
  }
  return result;
}

serveDecoder(decode);
