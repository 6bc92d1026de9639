import { loadModel } from '../../../src/scene/load.ts';

const componentTypes = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};

export const utf8 = (text) => new TextEncoder().encode(text);
export const bytesOf = (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
export const dataUri = (bytes) =>
  `data:application/octet-stream;base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
export const corners = [0, 0, 0, 1, 0, 0, 0, 1, 0];

/** Builds a small glTF. It starts as one node with one triangle; tests change `json` as they need. */
export function triangleModel(positions = corners) {
  let bin = new Uint8Array();
  const json = {
    asset: { version: '2.0' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    bufferViews: [],
    accessors: [],
  };
  const withBuffer = (uri) => ({ buffers: [{ byteLength: bin.length, uri }], ...json });
  const model = {
    json,
    bin: () => bin,
    view(array, members = {}) {
      const grown = new Uint8Array(bin.length + Math.ceil(array.byteLength / 4) * 4);
      grown.set(bin);
      grown.set(bytesOf(array), bin.length);
      json.bufferViews.push({ buffer: 0, byteOffset: bin.length, byteLength: array.byteLength, ...members });
      bin = grown;
      return json.bufferViews.length - 1;
    },
    accessor(values, type, members = {}) {
      const array = Array.isArray(values) ? Float32Array.from(values) : values;
      const count = array.length / (type === 'SCALAR' ? 1 : type === 'MAT4' ? 16 : Number(type[3]));
      const componentType = componentTypes[array.constructor.name];
      return json.accessors.push({ bufferView: model.view(array), componentType, type, count, ...members }) - 1;
    },
    /** Gives the triangle a base colour texture. */
    textured(image) {
      model.primitive.attributes.TEXCOORD_0 = model.accessor([0, 0, 1, 0, 0, 1], 'VEC2');
      model.primitive.material = 0;
      json.materials = [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }];
      json.textures = [{ source: 0 }];
      json.images = [typeof image === 'string' ? { uri: image } : { bufferView: model.view(image) }];
      return model;
    },
    text: (uri = dataUri(bin)) => JSON.stringify(withBuffer(uri)),
    glb(padding = 32) {
      const text = utf8(JSON.stringify(withBuffer(undefined)));
      const jsonLength = Math.ceil((text.length + 1) / 4) * 4;
      const glb = new Uint8Array(28 + jsonLength + bin.length).fill(padding);
      glb.set(bytesOf(Uint32Array.of(0x46546c67, 2, glb.length, jsonLength, 0x4e4f534a)));
      glb.set(text, 20);
      glb.set(bytesOf(Uint32Array.of(bin.length, 0x004e4942)), 20 + jsonLength);
      glb.set(bin, 28 + jsonLength);
      return glb;
    },
    load: (options) => loadFiles({ 'model.glb': model.glb() }, options),
  };
  model.primitive = { attributes: { POSITION: model.accessor(positions, 'VEC3') } };
  json.meshes = [{ primitives: [model.primitive] }];
  return model;
}

/** `contents` maps paths to text, bytes or blobs. */
export function loadFiles(contents, options) {
  const files = Object.entries(contents).map(([path, content]) => ({
    path,
    blob: content instanceof Blob ? content : new Blob([content]),
  }));
  return loadModel({ files }, options);
}

/** One red pixel. */
export const redPng = Uint8Array.from(
  atob('iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4z8AAAAMBAQDJ/pLvAAAAAElFTkSuQmCC'),
  (letter) => letter.charCodeAt(0),
);

export async function encodedImage(color, type = 'image/png', [width, height] = [5, 3]) {
  const canvas = new OffscreenCanvas(width, height);
  Object.assign(canvas.getContext('2d'), { fillStyle: color }).fillRect(0, 0, width, height);
  return new Uint8Array(await (await canvas.convertToBlob({ type })).arrayBuffer());
}

export function firstPixel(image) {
  if (image instanceof ImageData) return [...image.data.subarray(0, 4)];
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  context.drawImage(image, 0, 0);
  return [...context.getImageData(0, 0, 1, 1).data];
}

export const rounded = (values, digits = 4) => Array.from(values, (value) => Number(value.toFixed(digits)) + 0);
export const lfsPointer = 'version https://git-lfs.github.com/spec/v1\noid sha256:4d7a21\nsize 12345\n';
export const errorPage = '\n<!DOCTYPE html>\n<html><body>Not found</body></html>';
