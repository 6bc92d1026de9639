import { expect, test } from 'vitest';
import { imageFormatOf, imageSizeOf } from '../../src/scene/files/imageHeader.ts';
import { closeScene } from '../../src/scene/load.ts';
import { sceneTriangles } from '../../src/scene/triangles.ts';
import { ktx2Model } from './support/compressed.ts';
import { encodedImage, firstPixel, redPng, rounded, triangleModel } from './support/model.ts';

async function materialOf(source, image = redPng) {
  const model = triangleModel().textured(image);
  model.json.materials = [source];
  return (await model.load()).materials[0];
}

const expectBlue = (image) =>
  firstPixel(image).forEach((value, lane) => expect(Math.abs(value - (lane < 2 ? 0 : 255))).toBeLessThan(12));

test.each(['png', 'jpeg', 'webp'])('a %s image is decoded, and its header gives its size', async (format) => {
  const bytes = await encodedImage('blue', `image/${format}`, [300, 7]);
  expect([imageFormatOf(bytes), imageSizeOf(bytes, format)]).toEqual([format, [300, 7]]);
  const scene = await triangleModel().textured(bytes).load();
  expectBlue(scene.images[0]);
  closeScene(scene);
  expect(scene.images[0].width).toBe(0);
});

test.each([false, true])('KTX2 with UASTC %s', async (uastc) => {
  const { images } = await (await ktx2Model({ uastc })).load();
  expect([images[0].width, images[0].height]).toEqual([8, 4]);
  expectBlue(images[0]);
});

test("an extension's image is preferred, and the plain one stands in for it", async () => {
  const model = triangleModel().textured(redPng);
  model.json.images.push({ bufferView: model.view(await encodedImage('blue', 'image/webp')) }, { uri: 'absent.webp' });
  model.json.textures[0].extensions = { EXT_texture_webp: { source: 1 } };
  expectBlue((await model.load()).images[0]);
  model.json.textures[0].extensions.EXT_texture_webp.source = 2;
  const { images, warnings } = await model.load();
  expect([images.map(firstPixel), warnings]).toEqual([[[255, 0, 0, 255]], []]);
});

test('no material is the default one', async () => {
  const [material] = (await triangleModel().load()).materials;
  expect(material).toMatchObject({
    baseColor: [1, 1, 1, 1],
    metallic: 1,
    roughness: 1,
    alphaMode: 'opaque',
    doubleSided: false,
  });
});

test('emission, masks, specular-glossiness and unlit', async () => {
  const glowing = {
    emissiveFactor: [1, 0.5, 0],
    extensions: { KHR_materials_emissive_strength: { emissiveStrength: 4 } },
  };
  expect(await materialOf({ ...glowing, alphaMode: 'MASK', alphaCutoff: 0 })).toMatchObject({
    emissive: [4, 2, 0],
    alphaMode: 'mask',
    alphaCutoff: 0,
  });
  const glossy = { diffuseFactor: [0, 1, 0, 1], diffuseTexture: { index: 0 }, glossinessFactor: 0.25 };
  expect(await materialOf({ extensions: { KHR_materials_pbrSpecularGlossiness: glossy } })).toMatchObject({
    baseColor: [0, 1, 0, 1],
    baseColorTexture: { image: 0 },
    specularGlossiness: { specular: [1, 1, 1], glossiness: 0.25 },
  });
  expect((await materialOf({ extensions: { KHR_materials_unlit: {} } })).unlit).toBe(true);
});

test('a lost texture leaves no glow or bare metal', async () => {
  const source = {
    emissiveFactor: [1, 1, 1],
    emissiveTexture: { index: 0 },
    pbrMetallicRoughness: { metallicRoughnessTexture: { index: 0 } },
  };
  expect(await materialOf(source)).toMatchObject({ emissive: [1, 1, 1], metallic: 1 });
  expect(await materialOf(source, 'absent.png')).toMatchObject({ emissive: [0, 0, 0], metallic: 0 });
});

test('a sampler, and a transform on a third UV set', async () => {
  const model = triangleModel().textured(redPng);
  model.primitive.attributes.TEXCOORD_2 = model.accessor([0, 0, 1, 0, 0, 2], 'VEC2');
  model.json.textures[0].sampler = 0;
  model.json.samplers = [{ magFilter: 9728, minFilter: 9985, wrapS: 33071, wrapT: 33648 }];
  const transform = { offset: [10, 20], rotation: Math.PI / 2, scale: [2, 3], texCoord: 2 };
  model.json.materials[0].pbrMetallicRoughness.baseColorTexture.extensions = { KHR_texture_transform: transform };
  const scene = await model.load();
  expect(scene.materials[0].baseColorTexture).toMatchObject({
    wrapU: 'clamp-to-edge',
    wrapV: 'mirror-repeat',
    magFilter: 'nearest',
    minFilter: 'linear',
    mipmapFilter: 'nearest',
  });
  expect(rounded(sceneTriangles(scene, scene.pose()).uvs)).toEqual([10, 20, 10, 18, 16, 20]);
});

test('ignored extensions are named, and glass is blended and blocks no light', async () => {
  const model = triangleModel().textured(redPng);
  model.json.extensionsUsed = ['KHR_materials_sheen', 'KHR_texture_transform', 'KHR_materials_transmission'];
  model.json.materials = [
    {
      pbrMetallicRoughness: { metallicFactor: 0 },
      extensions: { KHR_materials_transmission: { transmissionFactor: 1 } },
    },
  ];
  const scene = await model.load();
  expect(scene.warnings).toEqual([
    expect.stringContaining('KHR_materials_sheen'),
    expect.stringContaining('KHR_materials_transmission'),
  ]);
  expect(scene.materials[0]).toMatchObject({ alphaMode: 'blend', baseColor: [1, 1, 1, 0.25] });
  expect(sceneTriangles(scene, scene.pose()).materials).toHaveLength(0);
});

test('a blended material is opaque wherever its factor, its texture and the vertex colours have an alpha of 1', async () => {
  const blended = (pbrMetallicRoughness) => ({ alphaMode: 'BLEND', pbrMetallicRoughness });
  const textured = blended({ baseColorTexture: { index: 0 } });
  // One faint texel, in the last strip that is read.
  const context = new OffscreenCanvas(1024, 700).getContext('2d');
  context.fillRect(0, 0, 1024, 700);
  const encode = async () => new Uint8Array(await (await context.canvas.convertToBlob()).arrayBuffer());
  const solid = await encode();
  context.clearRect(1023, 699, 1, 1);
  const materials = [
    await materialOf(blended({})),
    await materialOf(textured, solid),
    await materialOf(textured, await encode()),
    await materialOf(blended({ baseColorFactor: [1, 1, 1, 0.9] })),
  ];
  expect(materials.map(({ alphaMode }) => alphaMode)).toEqual(['opaque', 'opaque', 'blend', 'blend']);

  const model = triangleModel();
  model.json.materials = [blended({})];
  model.json.meshes[0].primitives = [1, 0.5].map((alpha) => {
    const COLOR_0 = model.accessor([1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, alpha], 'VEC4');
    return { material: 0, attributes: { ...model.primitive.attributes, COLOR_0 } };
  });
  const scene = await model.load();
  expect(scene.instances.map(({ material }) => scene.materials[material].alphaMode)).toEqual(['opaque', 'blend']);
});
