import { MeshoptEncoder } from 'meshoptimizer/encoder';
import dracoScript from '../../../node_modules/@loaders.gl/draco/dist/libs/draco_encoder.js?raw';
import basisScript from '../../../node_modules/@loaders.gl/textures/dist/libs/basis_encoder.js?raw';
import basisUrl from '../../../node_modules/@loaders.gl/textures/dist/libs/basis_encoder.wasm?url';
import { startEmscripten } from '../../../src/scene/decoders/serveDecoder.ts';
import { bytesOf, corners, triangleModel } from './model.ts';

/** The triangle, with green byte colours, as Draco data. */
export async function dracoModel() {
  const { draco } = await new Promise((resolve) => {
    new Function(`${dracoScript}\nreturn DracoEncoderModule;`)()({ onModuleLoaded: (draco) => resolve({ draco }) });
  });
  const [builder, mesh, packed] = [new draco.MeshBuilder(), new draco.Mesh(), new draco.DracoInt8Array()];
  builder.AddFacesToMesh(mesh, 1, Uint32Array.of(0, 1, 2));
  const green = Uint8Array.of(0, 255, 0, 0, 255, 0, 0, 255, 0);
  const attributes = {
    POSITION: builder.AddFloatAttribute(mesh, draco.POSITION, 3, 3, Float32Array.from(corners)),
    COLOR_0: builder.AddUInt8Attribute(mesh, draco.COLOR, 3, 3, green),
  };
  const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, packed);
  const model = triangleModel();
  const bufferView = model.view(Int8Array.from({ length }, (_, index) => packed.GetValue(index)));
  model.json.accessors = [
    { componentType: 5126, type: 'VEC3', count: 3 },
    { componentType: 5121, type: 'VEC3', count: 3, normalized: true },
  ];
  model.primitive.attributes.COLOR_0 = 1;
  model.primitive.extensions = { KHR_draco_mesh_compression: { bufferView, attributes } };
  model.json.extensionsRequired = ['KHR_draco_mesh_compression'];
  return model;
}

export async function meshoptModel(extension = 'EXT_meshopt_compression') {
  await MeshoptEncoder.ready;
  const model = triangleModel();
  const packed = MeshoptEncoder.encodeGltfBuffer(bytesOf(Float32Array.from(corners)), 3, 12, 'ATTRIBUTES');
  const range = model.json.bufferViews[model.view(packed)];
  const extensions = { [extension]: { ...range, count: 3, byteStride: 12, mode: 'ATTRIBUTES' } };
  model.json.bufferViews[0] = { buffer: 1, byteLength: 36, byteStride: 12, extensions };
  model.json.buffers = [{ byteLength: model.bin().length }, { byteLength: 36 }];
  model.json.extensionsRequired = [extension];
  return model;
}

/** The triangle with a blue 8 × 4 KTX2 texture. */
export async function ktx2Model({ uastc = false } = {}) {
  const basis = await startEmscripten(basisScript, 'BASIS', basisUrl);
  basis.initializeBasis();
  const encoder = new basis.BasisEncoder();
  encoder.setCreateKTX2File(true);
  encoder.setUASTC(uastc);
  encoder.setQualityLevel(128);
  encoder.setStatusOutput(false);
  encoder.setKTX2UASTCSupercompression(true);
  encoder.setSliceSourceImage(
    0,
    Uint8Array.from({ length: 128 }, (_, index) => (index % 4 < 2 ? 0 : 255)),
    8,
    4,
    0,
  );
  const packed = new Uint8Array(65536);
  const model = triangleModel().textured(packed.subarray(0, encoder.encode(packed)));
  model.json.textures = [{ extensions: { KHR_texture_basisu: { source: 0 } } }];
  model.json.extensionsRequired = ['KHR_texture_basisu'];
  return model;
}
