// PlayCanvas's kinds of material and mesh. None may cost the picture.
import * as pc from 'playcanvas';
import { expect, onTestFinished, test } from 'vitest';
import { sharedEngine } from '../engines.ts';
import { failOnComplaints, stage, takeWarnings } from '../session.ts';
import { difference, expectContactShadow, foot, picture, room, settings } from '../worlds.ts';

failOnComplaints();
const engine = await sharedEngine('PlayCanvas');

/** Each adds to the one before. Between them they turn on all that changes the pre-pass. */
const steps = [{}, { bleed: true }, { ambientBounce: true, multiBounce: true, temporal: true }];
const [floor, box] = room.surfaces;
const named = (name, material) => Object.assign(material, { name });

function withChunk(name, source) {
  const material = named(name, new pc.StandardMaterial());
  material.getShaderChunks(pc.SHADERLANGUAGE_WGSL).set(name, source);
  material.shaderChunksVersion = pc.version.replace(/\.\d+$/, '');
  return material;
}

/** A white LitMaterial that binds `count` textures of its own. */
function litMaterial(device, name, count) {
  const material = named(name, new pc.LitMaterial());
  const names = Array.from({ length: count }, (_, index) => `map${index}`);
  const white = new pc.Texture(device, { width: 1, height: 1, levels: [Uint8Array.of(255, 255, 255, 255)] });
  for (const each of names) material.setParameter(each, white);
  const product = names.map((each) => ` * textureLoad(${each}, vec2i(0), 0).rgb`).join('');
  material.shaderChunkWGSL = `
    #include "litShaderCorePS"
    ${names.map((each) => `var ${each}: texture_2d<f32>;`).join('\n')}
    fn evaluateFrontend() {
      litArgs_albedo = vec3f(0.8)${product};
      litArgs_ambient = vec3f(1.0);
      litArgs_worldNormal = dVertexNormalW;
      litArgs_opacity = 1.0;
      litArgs_ao = 1.0;
    }`;
  return material;
}

const redShader = () =>
  new pc.ShaderMaterial({
    uniqueName: 'red',
    attributes: { position: pc.SEMANTIC_POSITION },
    vertexWGSL: `
      attribute position: vec3f;
      uniform matrix_model: mat4x4f;
      uniform matrix_viewProjection: mat4x4f;
      @vertex fn vertexMain(input: VertexInput) -> VertexOutput {
        var output: VertexOutput;
        output.position = uniform.matrix_viewProjection * uniform.matrix_model * vec4f(input.position, 1.0);
        return output;
      }`,
    fragmentWGSL: `
      @fragment fn fragmentMain(input: FragmentInput) -> FragmentOutput {
        var output: FragmentOutput;
        output.color = vec4f(1.0, 0.0, 0.0, 1.0);
        return output;
      }`,
  });

function add(root, material, position, scale = [0.3, 0.3, 0.3]) {
  const entity = new pc.Entity();
  material.update();
  entity.addComponent('render', { type: 'box', material });
  entity.setLocalScale(...scale);
  entity.setPosition(...position);
  root.addChild(entity);
  return entity;
}

/** A file of the room's box, twice under one name. Only the first is in sight, and its parent has `extras`. */
function boxFile(extras, meshExtras) {
  const bytes = [box.positions, box.normals, box.indices].map(({ buffer }) => new Uint8Array(buffer));
  const vectors = { componentType: 5126, type: 'VEC3', count: box.positions.length / 3 };
  const file = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0, 2] }],
    nodes: [
      { name: 'marked', children: [1], extras },
      { name: 'box', mesh: 0 },
      { name: 'other', children: [3], translation: [0, 50, 0] },
      { name: 'box', mesh: 0 },
    ],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, NORMAL: 1 }, indices: 2 }], extras: meshExtras }],
    accessors: [
      { bufferView: 0, ...vectors, min: [-2, 0, -1], max: [0, 2, 1] },
      { bufferView: 1, ...vectors },
      { bufferView: 2, componentType: 5125, type: 'SCALAR', count: box.indices.length },
    ],
    bufferViews: bytes.map(({ length }, buffer) => ({ buffer, byteLength: length })),
    buffers: bytes.map((each) => ({
      byteLength: each.length,
      uri: `data:application/octet-stream;base64,${btoa(String.fromCharCode(...each))}`,
    })),
  };
  return URL.createObjectURL(new Blob([JSON.stringify(file)]));
}

async function addFile({ app: { assets }, root }, url) {
  const asset = new pc.Asset('box', 'container', { url, filename: 'box.gltf' });
  assets.add(asset);
  onTestFinished(() => assets.remove(asset));
  assets.load(asset);
  await new Promise((resolve) => asset.ready(resolve));
  const model = asset.resource.instantiateRenderEntity();
  root.addChild(model);
  return model;
}

test('every kind of material is drawn under every option, and those that go without are named once', async () => {
  const show = await stage(engine, room);
  const { app, root } = show;
  const device = app.graphicsDevice;
  const limit = engine.device.limits.maxSampledTexturesPerShaderStage;
  const chunks = pc.ShaderChunks.get(device, pc.SHADERLANGUAGE_WGSL);
  // Clustered lights take three textures.
  const materials = [
    new pc.StandardMaterial(),
    Object.assign(new pc.StandardMaterial(), { useLighting: false, emissive: pc.Color.RED, alphaTest: 0.5 }),
    litMaterial(device, 'roomy', 0),
    litMaterial(device, 'full', limit - 3),
    named('own shader', redShader()),
    ...['endPS', 'litForwardDeclarationPS'].map((name) => withChunk(name, chunks.get(name))),
  ];
  // They hang in the open air, where nothing shades them.
  const places = materials.map((_, index) => [0.2 + 0.3 * (index % 4), 1.9 + 0.25 * Math.floor(index / 4), 1.8]);
  const entities = materials.map((material, index) => add(root, material, places[index], [0.2, 0.2, 0.001]));
  for (const entity of entities.slice(1, 5)) entity.tags.add('castOcclusion:false');
  const sparks = new pc.Entity();
  root.addChild(sparks);
  sparks.addComponent('particlesystem', { numParticles: 2, preWarm: true });
  const before = await picture(engine, show);

  const effect = await show.attach(settings);
  for (const step of steps) {
    await effect.configure(step);
    const after = await picture(engine, show);
    expectContactShadow(after);
    for (const place of places) expect(difference(before.at(place), after.at(place)).most).toBeLessThan(0.03);
  }
  expect(takeWarnings().sort()).toEqual([
    expect.stringMatching(`"full".*has ${limit} textures`),
    expect.stringMatching('"litForwardDeclarationPS".*chunks'),
    expect.stringMatching('"own shader".*chunks'),
  ]);
});

test('a ShaderMaterial, a batch and instances cast; a ShaderMaterial bounces its colour', async () => {
  const show = await stage(engine, { ...room, surfaces: [floor] });
  const { app, root } = show;
  const addBox = (material) => add(root, material, [-0.9, 0.7, 0], [1.4, 1.4, 1.4]);
  await show.attach({ ...settings, bleed: true });

  const custom = addBox(redShader());
  custom.tags.add('receiveOcclusion:false');
  const lit = await picture(engine, show);
  expectContactShadow(lit);
  expect(lit.at(foot)[0] - lit.at(foot)[1]).toBeGreaterThan(0.2);
  custom.destroy();

  const batched = addBox(new pc.StandardMaterial());
  const group = app.batcher.addGroup('boxes', false, 100);
  batched.render.batchGroupId = group.id;
  expectContactShadow(await picture(engine, show));
  batched.destroy();
  app.batcher.removeGroup(group.id);

  const instanced = add(root, new pc.StandardMaterial(), [0, 0, 0], [1, 1, 1]);
  const { data } = new pc.Mat4().setTRS(new pc.Vec3(-0.9, 0.7, 0), pc.Quat.IDENTITY, new pc.Vec3(1.4, 1.4, 1.4));
  const format = pc.VertexFormat.getDefaultInstancingFormat(app.graphicsDevice);
  instanced.render.meshInstances[0].setInstancing(new pc.VertexBuffer(app.graphicsDevice, format, 1, { data }));
  expectContactShadow(await picture(engine, show));
});

test('a mesh in a layer after the blended ones casts, and a sky that writes depth is left alone', async () => {
  const show = await stage(engine, { ...room, surfaces: [floor], ambient: 0, environment: 1 });
  const { app, root, frame } = show;
  const { layers, sky } = app.scene;
  const late = new pc.Layer();
  layers.insertOpaque(late, layers.getTransparentIndex(layers.getLayerById(pc.LAYERID_WORLD)) + 1);
  sky.depthWrite = true;
  onTestFinished(() => {
    layers.removeOpaque(late);
    sky.depthWrite = false;
  });
  frame.cameraComponent.layers = [...frame.cameraComponent.layers, pc.LAYERID_SKYBOX, late.id];
  add(root, new pc.StandardMaterial(), [-0.9, 0.7, 0], [1.4, 1.4, 1.4]).render.layers = [late.id];
  const before = await picture(engine, show);
  await show.attach(settings);
  expectContactShadow(await picture(engine, show), before.at(foot)[1]);
});

test('a visible stencil shape that is no solid hides a mesh from the effect too', async () => {
  const show = await stage(engine, { ...room, surfaces: [floor, { ...box, stencil: 'inside' }] });
  show.root.findComponents('render')[1].meshInstances[0].material.stencilFront.func = pc.FUNC_NOTEQUAL;
  const stencilFront = new pc.StencilParameters({ zpass: pc.STENCILOP_REPLACE, ref: 1 });
  const marking = Object.assign(new pc.StandardMaterial(), { stencilFront, depthWrite: false });
  const shape = add(show.root, marking, [-0.9, 1, 1.2], [3, 3, 0.01]);
  shape.render.meshInstances[0].drawBucket = 255;
  await show.attach(settings);
  const hidden = await picture(engine, show);
  for (const point of [foot, [-0.1, 0, 0]]) expect(hidden.at(point)[1]).toBeCloseTo(0.8, 1.5);
  shape.enabled = false;
  expectContactShadow(await picture(engine, show));
});

test("a glTF mesh's extras mark it", async () => {
  const show = await stage(engine, { ...room, surfaces: [floor] });
  await addFile(show, boxFile({}, { castOcclusion: false }));
  await show.attach(settings);
  expect((await picture(engine, show)).at(foot)[1]).toBeCloseTo(0.8, 1.5);
});

test.each(['before', 'after'])("a glTF node's extras mark it, in a file loaded %s the call", async (when) => {
  const show = await stage(engine, { ...room, surfaces: [floor] });
  if (when === 'after') await show.attach(settings);
  const model = await addFile(show, boxFile({ castOcclusion: false }));
  if (when === 'before') await show.attach(settings);
  const isShaded = async () => (await picture(engine, show)).at(foot)[1] < 0.7;

  expect(await isShaded()).toBe(false);
  model.findByName('other').setLocalPosition(0, 0, 0);
  model.findByName('marked').enabled = false;
  expect(await isShaded()).toBe(true);
  model.findByName('other').enabled = false;
  model.findByName('marked').enabled = true;
  model.findByName('marked').tags.add('castOcclusion:true');
  expect(await isShaded()).toBe(true);
});
