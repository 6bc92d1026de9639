import { inflateSync } from 'node:zlib';

/** A glTF of one unlit square from -1 to 1 in x and y, as a map from paths to contents. */
export function squareModel({ colour = [1, 0, 0], translation = [0, 0, 0], more = {} } = {}) {
  const positions = [-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0];
  const [times, moves] = [
    [0, 1],
    [0, 0, 0, 1, 0, 0],
  ];
  const binary = Buffer.from(new Float32Array([...positions, ...times, ...moves]).buffer);
  const accessor = (byteOffset, count, type, range) => ({
    bufferView: 0,
    componentType: 5126,
    byteOffset,
    count,
    type,
    ...range,
  });
  const json = {
    asset: { version: '2.0' },
    extensionsUsed: ['KHR_materials_unlit'],
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0, translation }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, mode: 5, material: 0 }] }],
    materials: [
      {
        doubleSided: true,
        pbrMetallicRoughness: { baseColorFactor: [...colour, 1] },
        extensions: { KHR_materials_unlit: {} },
      },
    ],
    accessors: [
      accessor(0, 4, 'VEC3', { min: [-1, -1, 0], max: [1, 1, 0] }),
      accessor(48, 2, 'SCALAR', { min: [0], max: [1] }),
      accessor(56, 2, 'VEC3'),
    ],
    bufferViews: [{ buffer: 0, byteLength: binary.length }],
    buffers: [{ uri: 'square.bin', byteLength: binary.length }],
    ...more,
  };
  return { 'square.gltf': Buffer.from(JSON.stringify(json)), 'square.bin': binary };
}

/** A Radiance picture of pure green light. */
export const greenHdr = Buffer.concat([
  Buffer.from('#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n'),
  ...Array(8).fill(Buffer.from([0, 128, 0, 129])),
]);

function paeth(left, up, corner) {
  const distance = (value) => Math.abs(left + up - corner - value);
  return [left, up, corner].reduce((best, value) => (distance(value) < distance(best) ? value : best));
}

/** An 8-bit rgb or rgba PNG, as its size and a reader of pixels at fractions of it. */
export function decodePng(bytes) {
  const [width, height, channels] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20), bytes[25] === 6 ? 4 : 3];
  const chunks = [];
  for (let at = 8; at < bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    if (bytes.toString('latin1', at + 4, at + 8) === 'IDAT')
      chunks.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
  }
  const filtered = inflateSync(Buffer.concat(chunks));
  const stride = width * channels;
  const data = new Uint8Array(stride * height);
  const byte = (x, y) => (x < 0 || y < 0 ? 0 : data[y * stride + x]);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < stride; x++) {
      const [left, up, corner] = [byte(x - channels, y), byte(x, y - 1), byte(x - channels, y - 1)];
      const predictions = [0, left, up, (left + up) >> 1, paeth(left, up, corner)];
      data[y * stride + x] = filtered[y * (stride + 1) + 1 + x] + predictions[filtered[y * (stride + 1)]];
    }
  }
  const at = (x, y) =>
    [0, 1, 2].map((channel) => byte(Math.floor(x * width) * channels + channel, Math.floor(y * height)));
  return { width, height, data, at };
}

/** The mean absolute difference of two pictures' bytes. */
export function pictureDifference(a, b) {
  return a.data.reduce((total, value, index) => total + Math.abs(value - b.data[index]), 0) / a.data.length;
}

/** Which channel stands out from the other two, if any. */
export function hueOf(pixel) {
  const [, middle, top] = pixel.toSorted((a, b) => a - b);
  return top > middle + 50 ? ['red', 'green', 'blue'][pixel.indexOf(top)] : 'grey';
}
