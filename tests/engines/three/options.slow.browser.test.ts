// Each of the library's options, reached through createOcclusionPass, and the pass among three.js's other nodes.
import { bloom } from 'three/addons/tsl/display/BloomNode.js';
import { traa } from 'three/addons/tsl/display/TRAANode.js';
import { ivec2, screenCoordinate } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { expect, test } from 'vitest';
import { readTexture } from '../../../src/gpu/readBack.ts';
import { createOcclusionPass } from '../../../src/engines/three/index.ts';
import { failOnComplaints } from '../complaints.ts';
import { clipRise, expectMotion, watchInputs } from './motion.ts';
import { contact, createStage, device, gradientSky, matte, open, place, settings } from './stage.ts';

failOnComplaints();

const createPass = ({ renderer, scene, camera }, more = {}) =>
  createOcclusionPass(renderer, scene, camera, { ...settings, ...more });

async function settle(stage, node, frames = 4) {
  for (let frame = 1; frame < frames; frame++) await stage.draw(node);
  return stage.draw(node);
}

test('temporal gets the motion of objects, and leaves three.js its own velocity', async () => {
  const stage = await createStage();
  const instances = new THREE.InstancedMesh(stage.ball.geometry, matte(), 1);
  stage.scene.add(instances).remove(stage.ball);
  const ours = await createPass(stage, { temporal: true });
  const velocity = ours.getTextureNode('velocity');
  const given = watchInputs();
  let picture;
  for (const lift of [0, 0.1]) {
    stage.cube.position.y = 0.5 + lift;
    instances.setMatrixAt(0, new THREE.Matrix4().makeTranslation(1, 0.5 + lift, 0));
    instances.instanceMatrix.needsUpdate = true;
    picture = await stage.draw(velocity);
  }
  const rise = clipRise(stage.camera, 0.1);
  expect(picture.at([-0.5, 0.6, 0.5])[1] / rise).toBeCloseTo(1, 1);
  expect(picture.at([1, 0.6, 0])[1] / rise).toBeGreaterThan(0.7);
  await expectMotion(picture, given(), 0.1);
});

test('temporal gets the motion of instances', async () => {
  const stage = await createStage();
  const instances = new THREE.InstancedMesh(stage.cube.geometry, matte(), 1);
  stage.scene.add(instances).remove(stage.cube);
  const ours = await createPass(stage, { temporal: true });
  const given = watchInputs();
  let picture;
  for (const lift of [0, 0.1]) {
    instances.setMatrixAt(0, new THREE.Matrix4().makeTranslation(-0.5, 0.5 + lift, 0));
    instances.instanceMatrix.needsUpdate = true;
    picture = await stage.draw(ours);
  }
  await expectMotion(picture, given(), 0.1);
});

test('secondLayer lifts the halo behind a plate taken to be thick, and keeps the shade beside a box', async () => {
  const stage = await createStage({ reversedDepthBuffer: true });
  stage.ball.geometry = new THREE.BoxGeometry(1, 0.1, 1);
  stage.ball.position.y = 0.65;
  const ours = await createPass(stage, { thickness: 1.5 });
  const leastNearPlate = (picture) =>
    Math.min(...Array.from({ length: 30 }, (_, step) => picture.at([1, 0, 0.4 - step * 0.05])[0]));
  const halo = 1 - leastNearPlate(await stage.draw(ours));
  expect(halo).toBeGreaterThan(0.2);
  await ours.configure({ secondLayer: true });
  await stage.eachMoment(async (moment) => {
    const picture = await stage.draw(ours);
    expect(1 - leastNearPlate(picture), moment).toBeLessThan(halo / 2);
    expect(picture.at(contact)[0], moment).toBeLessThan(0.8);
  });
  expect(stage.cube.material.side).toBe(THREE.FrontSide);
});

test('the second layer is peeled by 0.08 radii, culls nothing, and keeps normals as authored', async () => {
  const camera = new THREE.OrthographicCamera(-0.5, 5.5, 0.5, -0.5, 0, 10);
  const stage = await createStage({}, camera);
  stage.scene.remove(stage.floor, stage.cube, stage.ball);
  place(camera, 0, 0, 0).lookAt(0, 0, -1);
  stage.size = [24, 4];
  const sheet = (x, z, material = matte()) => place(new THREE.Mesh(new THREE.PlaneGeometry(), material), x, 0, z);
  const twoSided = (more) => matte('white', { side: THREE.DoubleSide, ...more });
  // Behind a sheet at distance 1, each column holds one of these, and then a wall at 5. The radius is 0.5.
  const columns = [
    [sheet(0, -1.035), 5, 1],
    [sheet(1, -1.045), 1.045, 1],
    [sheet(2, -2).rotateY(Math.PI), 2, -1],
    [sheet(3, -2, twoSided()), 2, 1],
    [sheet(4, -2, twoSided()).rotateY(Math.PI), 2, -1],
    [sheet(5, -2, twoSided({ flatShading: true })).rotateY(Math.PI), 2, -1],
  ];
  columns.forEach(([mesh], x) => stage.scene.add(sheet(x, -1), mesh, sheet(x, -5)));
  const ours = await createPass(stage, { secondLayer: true });
  const given = watchInputs();
  for (const bleed of [false, true]) {
    await ours.configure({ bleed });
    await stage.draw(ours);
    const { depth, normal } = given().secondLayer;
    const [depths, normals] = await Promise.all([depth, normal].map((each) => readTexture(device, each)));
    const found = columns.map((_, x) => 4 * (2 * 24 + 4 * x + 2)).map((at) => [10 * depths[at], normals[at + 2]]);
    expect(found).toEqual(columns.map(([, ...wanted]) => wanted.map((value) => expect.closeTo(value, 2))));
  }
});

test("secondLayer bounces the light of a box's far side", async () => {
  const stage = await createStage();
  stage.ambient.intensity = 0;
  stage.scene.add(place(new THREE.DirectionalLight('white', Math.PI), -1, 0, 0));
  const ours = await createPass(stage, { bleed: true, secondLayer: true });
  expect((await stage.draw(ours)).at([-1.2, 0, 0.4])[0]).toBeGreaterThan(0.04);
});

test('guardBand lets a wall just outside the picture occlude, and moves nothing', async () => {
  const camera = new THREE.OrthographicCamera(-1.6, 1.6, 0.9, -0.9, 0.1, 50);
  const stage = await createStage({ antialias: true }, camera);
  place(camera, 0, 3, 3).lookAt(0, 0, 0);
  // The wall leans away, so that the camera sees its face.
  const wall = place(new THREE.Mesh(new THREE.PlaneGeometry(8, 2), matte()), 1.62, 0, 0);
  stage.scene.add(wall.rotateY(-Math.PI / 2).rotateX(-0.4));
  const ours = await createPass(stage, { guardBand: 16 });
  const [guarded, visibility] = await stage.draw(ours, ours.getVisibilityNode());
  await ours.configure({ guardBand: 0 });
  const bare = await stage.draw(ours);
  const atEdge = [1.58, 0, 1];
  expect(guarded.at(atEdge)[0]).toBeLessThan(bare.at(atEdge)[0] - 0.08);
  for (const point of [contact, [-0.5, 0, 0.7], [1, 0, 0.3]]) {
    expect(Math.abs(guarded.at(point)[0] - bare.at(point)[0])).toBeLessThan(0.06);
    expect(visibility.at(point)[0]).toBeCloseTo(guarded.at(point)[0], 2);
  }
});

test('ambientBounce returns ambient light, and multiBounce adds further bounces', async () => {
  const stage = await createStage();
  stage.cube.material.color.set('red');
  const ours = await createPass(stage, { bleed: true, ambientBounce: true });
  const once = (await settle(stage, ours.getBounceNode())).at(contact);
  // The wall hides about 0.4 of the sky, and itself sees 0.5 to 1 of it.
  expect(once[0]).toBeGreaterThan(0.15);
  expect(once[0]).toBeLessThan(0.45);
  expect(once[1]).toBeLessThan(0.03);
  await ours.configure({ multiBounce: true });
  const many = (await settle(stage, ours.getBounceNode())).at(contact);
  expect(many[0] / once[0]).toBeGreaterThan(1.1);
  expect(many[0] / once[0]).toBeLessThan(1.8);
});

test("bentNormals turns a wall's environment light away from the floor that hides it", async () => {
  const stage = await createStage();
  stage.ambient.intensity = 0;
  stage.scene.environment = gradientSky(0, 1);
  stage.cube.material = new THREE.MeshStandardMaterial();
  const ours = await createPass(stage);
  const straight = await stage.draw(ours);
  await ours.configure({ bentNormals: true });
  const bent = await stage.draw(ours);
  const gain = (y) => bent.at([-0.5, y, 0.5])[0] / straight.at([-0.5, y, 0.5])[0];
  expect(gain(0.08)).toBeGreaterThan(1.2);
  expect(gain(0.08)).toBeLessThan(2);
  expect(gain(0.85)).toBeCloseTo(1, 1);
});

test('composes with TRAA and bloom, and reports pass times', async () => {
  const stage = await createStage();
  stage.ball.material.emissive.setRGB(0, 0, 8);
  const ours = await createPass(stage, { temporal: true });
  const timings = [];
  ours.onTiming = (timing) => timings.push(timing);
  const smooth = traa(ours, ours.getTextureNode('depth'), ours.getTextureNode('velocity'), stage.camera);
  const output = smooth.add(bloom(ours.getTextureNode('emissive'), 0.2));
  await stage.eachMoment(async (moment) => {
    const picture = await settle(stage, output, 2);
    expect(picture.at(contact)[0], moment).toBeLessThan(0.8);
    expect(picture.at(open)[0], moment).toBeGreaterThan(0.97);
    expect(picture.at([1, 0, 1])[2] - picture.at([1, 0, 1])[0], moment).toBeGreaterThan(0.05);
  });
  await expect.poll(() => timings.length).toBeGreaterThan(0);
  expect(timings[0].passes.estimate).toBeGreaterThan(0);
});

test('meshes in a BundleGroup follow a resize and a change of settings', async () => {
  const stage = await createStage({ antialias: true });
  stage.scene.add(new THREE.BundleGroup().add(stage.floor, stage.cube));
  const ours = await createPass(stage);
  await stage.eachMoment(async (moment) => expect((await stage.draw(ours)).at(contact)[0], moment).toBeLessThan(0.8));
  stage.cube.material.emissive.set('red');
  await ours.configure({ bleed: true });
  const [red, green] = (await stage.draw(ours)).at(contact);
  expect(red - green).toBeGreaterThan(0.15);
});

test("follows the pass's layers, resolution scale and viewport, also after compileAsync", async () => {
  const stage = await createStage();
  const ours = await createPass(stage);
  await ours.compileAsync(stage.renderer);
  const whole = await stage.draw(ours);
  expect(whole.at(contact)[0]).toBeLessThan(0.8);
  // The top right quarter of a picture twice as large.
  ours.setResolutionScale(2).setViewport(64, 0, 64, 36);
  const quarter = ours.getTextureNode().load(ivec2(screenCoordinate).add(ivec2(128, 0)));
  expect((await stage.draw(quarter)).off(whole, 0.02)).toBe(0);
  stage.cube.layers.set(1);
  stage.camera.layers.enable(1);
  ours.setLayers(new THREE.Layers());
  expect((await stage.draw(quarter)).at(contact)[0]).toBeGreaterThan(0.97);
});
