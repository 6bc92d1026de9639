// What createOcclusionPass does to each kind of light, material and mesh.
import { color, pass, reflector, screenUV, vec4 } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { expect, test } from 'vitest';
import { createOcclusionPass } from '../../../src/engines/three/index.ts';
import { failOnComplaints } from '../complaints.ts';
import { contact, createStage, cubeFoot, matte, open, place, settings } from './stage.ts';

failOnComplaints();

async function withPass(stage, more = {}) {
  const { renderer, scene, camera } = stage;
  const ours = await createOcclusionPass(renderer, scene, camera, { ...settings, ...more });
  return { ours, plain: pass(scene, camera), visibility: ours.getVisibilityNode() };
}

test('dims ambient and environment light by visibility, and leaves direct light and emission whole', async () => {
  const stage = await createStage();
  const sun = place(new THREE.DirectionalLight('white', Math.PI * 0.5), 0, 1, 0);
  stage.scene.add(sun).environmentNode = color('white');
  stage.floor.material = new THREE.MeshPhysicalMaterial({
    specularIntensity: 0,
    emissive: new THREE.Color(0.25, 0, 0),
  });
  const { ours, visibility } = await withPass(stage);
  await stage.eachMoment(async (moment) => {
    const [picture, open] = await stage.draw(ours, visibility);
    const [red, green] = picture.at(contact);
    expect(open.at(contact)[0], moment).toBeLessThan(0.8);
    expect(green, moment).toBeCloseTo(0.5 + 2 * open.at(contact)[0], 1);
    expect(red - green, moment).toBeCloseTo(0.25, 2);
  });
});

test("dims a metal's reflection, and a standard material's diffuse light by visibility alone", async () => {
  const stage = await createStage();
  stage.scene.remove(stage.ambient).environmentNode = new THREE.ConstNode(new THREE.Color('white'));
  stage.floor.material = new THREE.MeshPhysicalMaterial({ specularIntensity: 0 });
  stage.cube.material = new THREE.MeshStandardMaterial({ color: '#444', metalness: 1 });
  const ours = await createOcclusionPass(stage.renderer, stage.scene, stage.camera, settings);
  const plain = await stage.draw(pass(stage.scene, stage.camera));
  const [picture, visibility] = await stage.draw(ours, ours.getVisibilityNode());
  const left = (point) => picture.at(point)[0] / plain.at(point)[0];
  expect(left(contact)).toBeCloseTo(visibility.at(contact)[0], 1.5);
  expect(left(cubeFoot)).toBeLessThan(0.85);
});

test('leaves the background, unlit and custom materials, glass, sprites, lines and points untouched', async () => {
  const stage = await createStage();
  stage.scene.backgroundNode = screenUV.y;
  stage.floor.material = new THREE.MeshBasicMaterial({ color: 'tan' });
  stage.floor.scale.setScalar(0.1);
  stage.cube.material = new THREE.MeshBasicMaterial({ color: 'teal' });
  stage.ball.material = Object.assign(new THREE.NodeMaterial(), { fragmentNode: vec4(1, 0, 0, 1) });
  const pane = (material, x) => place(new THREE.Mesh(new THREE.PlaneGeometry(0.5, 0.8), material), x, 0.2, 0.7);
  stage.scene.add(
    pane(matte('white', { transparent: true, opacity: 0.8 }), -0.8),
    pane(new THREE.MeshPhysicalMaterial({ transmission: 0.3 }), -0.2),
    new THREE.Mesh(stage.cube.geometry, matte('white', { wireframe: true })),
    place(new THREE.Sprite(), -1.3, 0.2, 0.3),
    place(new THREE.GridHelper(4, 10), 0, 0.02, 0),
    new THREE.Points(stage.ball.geometry),
  );
  const { ours, plain, visibility } = await withPass(stage, { bleed: true });
  const [picture, open] = await stage.draw(ours, visibility);
  expect(open.at(contact)[0]).toBeLessThan(0.8);
  expect(picture.off(await stage.draw(plain), 0.002)).toBe(0);
});

test('bounce is indirect light: a glowing wall gives the floor what geometry says, times its albedo', async () => {
  const stage = await createStage();
  stage.ambient.intensity = 0;
  stage.floor.material.color.setScalar(0.5);
  stage.cube.material.setValues({ color: 'black', emissive: 'red' });
  const { ours, visibility } = await withPass(stage, { bleed: true });
  await stage.eachMoment(async (moment) => {
    const [picture, open, bounce] = await stage.draw(ours, visibility, ours.getBounceNode());
    // Whatever the wall hides of the sky, it replaces with a radiance of 1.
    expect(Math.abs(bounce.at(contact)[0] - (1 - open.at(contact)[0])), moment).toBeLessThan(0.12);
    expect(bounce.at(contact)[0], moment).toBeGreaterThan(0.25);
    expect(picture.at(contact)[0], moment).toBeCloseTo(0.5 * bounce.at(contact)[0], 2);
    expect(picture.at(contact)[1], moment).toBe(0);
  });
});

test('a sunlit wall bounces its direct light, not its ambient light or the fog', async () => {
  const stage = await createStage();
  stage.cube.material.color.set('yellow');
  stage.ambient.color.set('lime');
  stage.scene.add(place(new THREE.DirectionalLight('red', Math.PI), 0, 0, 1));
  stage.scene.fog = new THREE.Fog('blue', 0, 6);
  const { ours } = await withPass(stage, { bleed: true });
  const [red, green, blue] = (await stage.draw(ours.getBounceNode())).at(contact);
  expect(red).toBeGreaterThan(0.25);
  expect([green, blue]).toEqual([0, 0]);
});

test('skinned, instanced and alpha-tested meshes occlude where they are drawn', async () => {
  const stage = await createStage();
  const { cube, scene } = stage;
  const { visibility } = await withPass(stage);
  const wanted = await stage.draw(visibility);
  cube.visible = false;

  const geometry = cube.geometry.clone();
  const perVertex = (values) => Array.from({ length: geometry.attributes.position.count }, () => values).flat();
  geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(perVertex([0, 0, 0, 0]), 4));
  geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(perVertex([1, 0, 0, 0]), 4));
  const bone = new THREE.Bone();
  const skinned = new THREE.SkinnedMesh(geometry, matte()).add(bone);
  skinned.bind(new THREE.Skeleton([bone]));
  bone.position.copy(cube.position);

  const instanced = new THREE.InstancedMesh(cube.geometry, matte(), 1);
  instanced.setMatrixAt(0, cube.matrixWorld);

  // The part that is cut away would cover the contact.
  const map = new THREE.DataTexture(Uint8Array.of(255, 255, 255, 0));
  map.needsUpdate = true;
  const cutOut = new THREE.Group().add(
    place(new THREE.Mesh(cube.geometry, matte('white', { alphaTest: 0.5 })), ...cube.position),
    place(new THREE.Mesh(cube.geometry, matte('white', { alphaTest: 0.5, map })), -0.5, 0.5, 0.6),
  );
  for (const [name, standIn] of Object.entries({ skinned, instanced, cutOut })) {
    scene.add(standIn);
    expect((await stage.draw(visibility)).off(wanted, 0.03), name).toBeLessThan(3);
    scene.remove(standIn);
  }
});

test("a mirror's picture takes none of the screen's occlusion, and keeps its lights", async () => {
  const stage = await createStage();
  const mirror = reflector({ bounces: false });
  stage.floor.add(mirror.target.rotateX(-Math.PI / 2));
  stage.floor.material = new THREE.MeshBasicNodeMaterial({ colorNode: mirror.mul(color('white')) });
  const { ours } = await withPass(stage);
  const picture = await stage.draw(ours);
  expect(picture.at(cubeFoot)[0]).toBeLessThan(0.8);
  expect(picture.at(contact)[0]).toBe(1);
  expect(picture.at(open)[0]).toBe(0);
});

test('under antialias, an edge does not take the occlusion of what lies behind it', async () => {
  const stage = await createStage({ antialias: true });
  // A red plate, far in front of the dark crease. Only it has red light to lose.
  for (const mesh of [stage.floor, stage.cube, stage.ball]) mesh.material.color.set('lime');
  const plate = new THREE.Mesh(new THREE.PlaneGeometry(0.2, 0.2), matte('red'));
  plate.position.set(...contact).lerp(stage.camera.position, 0.6);
  stage.scene.add(plate.rotateZ(0.5));
  const { ours, plain } = await withPass(stage);
  const [picture, wanted] = [await stage.draw(ours), await stage.draw(plain)].map((each) => each.channel(0));
  expect(wanted.some((red) => red > 0.2 && red < 0.8)).toBe(true);
  expect(Math.max(...wanted.map((red, index) => red - picture[index]))).toBeLessThan(0.04);
});
