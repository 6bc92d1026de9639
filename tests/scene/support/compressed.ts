import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { blueEtc1s, blueUastc, triangleDraco } from './encoded.ts';
import { bytesOf, corners, triangleModel } from './model.ts';

/** The triangle, with green byte colours and two UV sets, as Draco data. */
export async function dracoModel() {
  const model = triangleModel();
  const bufferView = model.view(triangleDraco);
  const attributes = { POSITION: 0, COLOR_0: 1, TEXCOORD_0: 3, TEXCOORD_1: 2 };
  model.json.accessors = [
    { componentType: 5126, type: 'VEC3', count: 3 },
    { componentType: 5121, type: 'VEC3', count: 3, normalized: true },
    { componentType: 5126, type: 'VEC2', count: 3 },
  ];
  Object.assign(model.primitive.attributes, { COLOR_0: 1, TEXCOORD_0: 2, TEXCOORD_1: 2 });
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
  const model = triangleModel().textured(uastc ? blueUastc : blueEtc1s);
  model.json.textures = [{ extensions: { KHR_texture_basisu: { source: 0 } } }];
  model.json.extensionsRequired = ['KHR_texture_basisu'];
  return model;
}
