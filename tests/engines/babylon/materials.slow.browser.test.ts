import { Light } from '@babylonjs/core/Lights/light.js';
import { BackgroundMaterial } from '@babylonjs/core/Materials/Background/backgroundMaterial.js';
import { ShadowDepthWrapper } from '@babylonjs/core/Materials/shadowDepthWrapper.js';
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { Color3, Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreatePlane } from '@babylonjs/core/Meshes/Builders/planeBuilder.js';
import '@babylonjs/core/Meshes/instancedMesh.js';
import { ShadowOnlyMaterial, SimpleMaterial } from '@babylonjs/materials/index.js';
import { expect, test } from 'vitest';
import { addSun, everyMaterial, flatTexture, mappedMaterial, nodeMaterial } from './materials.ts';
import { openPbrMaterial, shaderMaterial } from './materials.ts';
import { occludedIn } from './stage.ts';
import { sharedEngine } from '../engines.ts';
import { failOnComplaints, stage, takeWarnings } from '../session.ts';
import { difference, expectContactShadow, foot, open, picture, room, settings } from '../worlds.ts';

failOnComplaints();
const engine = await sharedEngine('Babylon.js');
const occluded = (change, options) => occludedIn(engine, change, options);
const bleeding = { ...settings, bleed: true };
const boxFoot = [-0.9, 0.1, 0.7];
const left = ({ before }, after, point, channel = 1) => after.at(point)[channel] / before.at(point)[channel];

function giveUvs(mesh) {
  mesh.setVerticesData('uv', new Float32Array(2 * mesh.getTotalVertices()));
}

test('every class of material keeps its pixels under every option that changes the pre-pass', async () => {
  console.warn.mockImplementation(() => {});
  const camera = { ...room.camera, eye: [0, 0, 5], target: [0, 0, 0], orthoHeight: 6 };
  const tiles = Object.entries(everyMaterial).map(([name, dress], at) => {
    return { name, dress, centre: [(at % 8) - 3.5, Math.floor(at / 8) - 2, 0] };
  });
  const show = await stage(engine, { surfaces: [], camera, ambient: 0.8, environment: 0.2 });
  show.scene.clearColor = new Color4(0, 0, 1, 1);
  for (const { name, dress, centre } of tiles) {
    const tile = CreatePlane(name, { size: 0.8 }, show.scene);
    tile.position.set(...centre);
    dress(tile);
  }
  await show.ready();
  const namesOf = (matches) => tiles.filter(({ centre }) => matches(centre)).map(({ name }) => name);
  let before;
  async function unseen() {
    before = await picture(engine, show, camera);
    return namesOf((centre) => String(before.at(centre)) === '0,0,1,1');
  }
  // Splats show once a worker has sorted them.
  await expect.poll(unseen, { timeout: 10_000 }).toEqual(['OcclusionMaterial', 'ShadowOnlyMaterial']);

  // The tiles lie in one plane, so nothing is occluded.
  const effect = await show.attach(settings);
  async function expectUnchanged(changes) {
    await effect.configure(changes);
    const after = await picture(engine, show, camera);
    expect(namesOf((centre) => difference(before.at(centre), after.at(centre)).most > 0.03)).toEqual([]);
  }
  await expectUnchanged({});
  await expectUnchanged({ bleed: true, ambientBounce: true, multiBounce: true });
  // These add a mask and a stencil.
  const [standard] = show.scene.meshes;
  standard.metadata = { castOcclusion: false };
  standard.material.stencil.enabled = true;
  await expectUnchanged({ temporal: true });
  await expectUnchanged({ bleed: false });

  const warnings = takeWarnings();
  expect(
    new Set(warnings.filter((text) => /material ".+" .* cannot reach the shader/.test(text))).size,
  ).toBeGreaterThan(5);
  expect(warnings.filter((text) => !text.includes('cannot reach'))).toEqual([]);
  expect(warnings.filter((text) => text.includes('"own shader"'))).toHaveLength(1);
});

test.each([
  ['ShaderMaterial', shaderMaterial],
  ['NodeMaterial', nodeMaterial],
  ['NodeMaterial with logarithmic depth', (scene) => nodeMaterial(scene, { useLogarithmicDepth: true })],
])('a %s casts and bounces, with one warning that it takes no shade', async (name, make) => {
  console.warn.mockImplementation(() => {});
  const change = (scene) => {
    const [floor, box] = scene.meshes;
    box.material = make(scene);
    // The engine clips a large floor with logarithmic depth wrongly where it passes behind the camera.
    floor.scaling.setAll(0.1);
    for (const { material } of scene.meshes) material.useLogarithmicDepth = name.includes('logarithmic');
  };
  const { after } = await occluded(change, { chosen: bleeding });
  expectContactShadow(after);
  expect(after.at(foot)[0]).toBeGreaterThan(after.at(foot)[1] + 0.1);
  expect(takeWarnings()).toEqual([expect.stringContaining(`cannot reach the shader of this ${name.split(' ')[0]}`)]);
});

test('a material without texture slots goes without, with one warning, until the settings leave room', async () => {
  console.warn.mockImplementation(() => {});
  // With 4 shadow maps, the environment and its table, the floor has 14 textures and the ball 16.
  function change(scene) {
    const [floor, box, ball] = scene.meshes;
    for (const mesh of [floor, ball]) giveUvs(Object.assign(mesh, { receiveShadows: true }));
    [floor.material, ball.material] = [mappedMaterial(scene, 8), mappedMaterial(scene, 9)];
    ball.material.lightmapTexture = flatTexture(scene, [0, 0, 0, 255]);
    for (let sun = 0; sun < 4; sun++) addSun(scene, [box]);
  }
  const show = await occluded(change, { world: { ...room, ambient: 0, environment: 0.8 }, standard: false });
  const ballFoot = [1.1, 0.3, 0.46];
  expect(left(show, show.after, foot)).toBeLessThan(0.7);
  expect(left(show, show.after, ballFoot)).toBe(1);
  expect(takeWarnings()).toEqual([expect.stringMatching(/"9 maps" .* 16 textures, .* 2 more, .* 16\./)]);

  async function crowded(changes) {
    await show.effect.configure(changes);
    const after = await picture(engine, show);
    expect([foot, ballFoot].map((point) => left(show, after, point))).toEqual([1, 1]);
    return left(show, after, boxFoot, 0);
  }
  // The floor has no direct light to bounce, so the box keeps its shade.
  expect(await crowded({ bleed: true })).toBeLessThan(0.8);
  expect(await crowded({ ambientBounce: true, multiBounce: true, temporal: true })).toBeGreaterThan(0.8);
  expect(takeWarnings()).toEqual([expect.stringMatching(/"8 maps" .* 14 textures, .* 3 more/)]);

  await show.effect.configure({ bleed: false, ambientBounce: false, multiBounce: false, temporal: false });
  expect(left(show, await picture(engine, show), foot)).toBeLessThan(0.7);
});

test("a mesh without room for `temporal`'s varyings is still drawn, and still casts", async () => {
  console.warn.mockImplementation(() => {});
  // Each shadow takes two varyings.
  function change(scene) {
    const [, box, ball] = scene.meshes;
    box.receiveShadows = true;
    box.material.maxSimultaneousLights = 7;
    for (let sun = 0; sun < 6; sun++) addSun(scene, [ball], 0);
  }
  const show = await occluded(change, { chosen: { ...settings, temporal: true } });
  expectContactShadow(show.after);
  expect(left(show, show.after, boxFoot, 0)).toBe(1);
  expect(takeWarnings()).toEqual([expect.stringContaining('varyings')]);
});

test('an OpenPBRMaterial made after the call is darkened, bounces, and can be cloned after dispose', async () => {
  const show = await occluded(() => {}, { chosen: { ...bleeding, multiBounce: true, ambientBounce: true } });
  const [floor, box] = show.scene.meshes;
  floor.material = openPbrMaterial(show.scene);
  box.material = Object.assign(openPbrMaterial(show.scene), { baseColor: new Color3(0.8, 0.05, 0.05) });
  await show.ready();
  const after = await picture(engine, show);
  expect(after.at(open)[1]).toBeGreaterThan(0.2);
  expect(after.at(foot)[1] / after.at(open)[1]).toBeLessThan(0.72);
  expect(after.at(foot)[0]).toBeGreaterThan(1.1 * after.at(foot)[1]);
  show.effect.dispose();
  expect(box.material.clone('copy').getClassName()).toBe('OpenPBRMaterial');
});

test("the materials library's lit classes are darkened, and send and take bounce", async () => {
  function change(scene) {
    for (const mesh of scene.meshes) {
      mesh.material = Object.assign(new SimpleMaterial('', scene), { diffuseColor: mesh.material.diffuseColor });
    }
  }
  const { after } = await occluded(change, { chosen: { ...bleeding, ambientBounce: true, multiBounce: true } });
  expectContactShadow(after);
  expect(after.at(foot)[0]).toBeGreaterThan(after.at(foot)[1] + 0.05);
});

test('a light map that stands in for a light is not darkened after a hemispheric light', async () => {
  function change(scene) {
    const [floor] = scene.meshes;
    giveUvs(floor);
    floor.material.lightmapTexture = flatTexture(scene, [180, 180, 180, 255]);
    scene.lights[0].intensity = 0.001;
    new DirectionalLight('', Vector3.Down(), scene).lightmapMode = Light.LIGHTMAP_SHADOWSONLY;
  }
  const show = await occluded(change);
  expect(show.before.at(foot)[1]).toBeGreaterThan(0.3);
  expect(left(show, show.after, foot)).toBeGreaterThan(0.98);
});

test("a ShadowDepthWrapper does not take up the pre-pass's shader", async () => {
  function change(scene) {
    const [, box] = scene.meshes;
    box.material.shadowDepthWrapper = new ShadowDepthWrapper(box.material, scene);
    box.resetDrawCache();
    addSun(scene, [box], 0);
  }
  const show = await occluded(change, { chosen: bleeding });
  await show.effect.configure({ temporal: true });
  for (let frame = 0; frame < 3; frame++) expectContactShadow(await picture(engine, show));
});

test('a BackgroundMaterial ground is darkened, and a ShadowOnlyMaterial gets alpha', async () => {
  const show = await occluded(
    (scene) => {
      scene.meshes[0].material = Object.assign(new BackgroundMaterial('', scene), { useRGBColor: false });
      scene.meshes[0].material.primaryColor = new Color3(0.8, 0.8, 0.8);
    },
    { world: { ...room, isTransparent: true } },
  );
  expectContactShadow(show.after);
  show.scene.meshes[0].material = new ShadowOnlyMaterial('', show.scene);
  await show.ready();
  const caught = await picture(engine, show);
  expect(caught.at(open)[3]).toBeLessThan(0.02);
  expect(Math.abs(caught.at(foot)[3] - 0.42)).toBeLessThan(0.12);
});
