// No material may cost the picture.
import { Line2 } from 'three/addons/lines/webgpu/Line2.js';
import { attribute, builtinAOContext, Discard, Fn, pass, positionLocal, screenUV } from 'three/tsl';
import { texture, varying, vec3, vec4 } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { expect, test } from 'vitest';
import { createOcclusionNode, createOcclusionPass } from '../../../src/engines/three/index.ts';
import { failOnComplaints, takeWarnings } from '../complaints.ts';
import { contact, createStage, cubeFoot, device, place, settings } from './stage.ts';

failOnComplaints();

/** Each adds to the one before. Between them they turn on all that changes the pre-pass. */
const steps = [
  {},
  { bleed: true },
  { ambientBounce: true, multiBounce: true, temporal: true, secondLayer: true, guardBand: 2, bentNormals: true },
];

/** A lit material whose colour is the product of `count` nodes. */
function productOf(count, factor, name = '') {
  const colorNode = Array.from({ length: count }, factor).reduce((product, each) => product.mul(each), vec3(1));
  return new THREE.MeshLambertNodeMaterial({ name, colorNode });
}

/** A lit white material that binds `count` textures. */
function withTextures(count, name) {
  const white = () => {
    const filters = { magFilter: THREE.LinearFilter, needsUpdate: true };
    return texture(Object.assign(new THREE.DataTexture(Uint8Array.of(255, 255, 255, 255)), filters)).rgb;
  };
  return productOf(count, white, name);
}

function objectFor(material) {
  const quad = new THREE.PlaneGeometry(0.8, 0.8);
  if (/Sprite/.test(material.type)) return new THREE.Sprite(material);
  if (/Points/.test(material.type)) return new THREE.Points(quad, material);
  if (/Line2/.test(material.type)) {
    const line = new Line2(undefined, material);
    line.geometry.setPositions([-0.4, 0, 0, 0.4, 0, 0]);
    return line;
  }
  if (/Line/.test(material.type)) return new THREE.Line(quad.toNonIndexed(), material).computeLineDistances();
  return new THREE.Mesh(quad, material);
}

test('every material class that three.js ships is drawn as without the effect, under every option', async () => {
  const stage = await createStage({}, new THREE.OrthographicCamera(-0.5, 7.5, 4.5, -0.5, 0.1, 50));
  const { renderer, scene, camera } = stage;
  scene.remove(stage.floor, stage.cube, stage.ball).background = new THREE.Color(0.1, 0.2, 0.3);
  place(camera, 0, 0, 5).lookAt(0, 0, 0);
  const materials = Object.values(THREE)
    .filter((each) => each?.prototype instanceof THREE.Material && each !== THREE.NodeMaterialInstance)
    .map((Class) => new Class())
    // The others belong to WebGLRenderer.
    .filter((material) => renderer.library.fromMaterial(material));
  const custom = new THREE.NodeMaterial();
  custom.fragmentNode = vec4(1, 0, 0, 1);
  materials.push(custom, new THREE.NodeMaterialInstance(custom));
  expect(materials.length).toBeGreaterThan(30);
  stage.size = [80, 50];
  materials.forEach((material, index) => scene.add(place(objectFor(material), index % 8, Math.floor(index / 8), 0)));
  scene.children.at(-3).userData.castOcclusion = false;

  const wanted = await stage.draw(pass(scene, camera));
  const backdrop = wanted.at([7.45, 4.45, 0]);
  const isShown = ({ position }) => wanted.at(position).some((value, channel) => value !== backdrop[channel]);
  const unseen = scene.children.filter((child) => child.isMesh && !isShown(child));
  expect(unseen.map(({ material }) => material.type).join()).toMatch(/^((Shadow|Volume|Line2)\w+,?)*$/);

  // Everything lies in one plane, so nothing occludes.
  const ours = await createOcclusionPass(renderer, scene, camera, { ...settings, radius: 0.1 });
  for (const step of steps) {
    await ours.configure(step);
    expect((await stage.draw(ours)).off(wanted, 0.03), JSON.stringify(step)).toBe(0);
  }
});

test('a material with no texture slot left goes without, with one warning, and the others keep the effect', async () => {
  const stage = await createStage({ antialias: true });
  const limit = device.limits.maxSampledTexturesPerShaderStage;
  // Multisampling takes the depth too, and bounce takes a third slot.
  stage.floor.material = withTextures(limit - 2, 'roomy');
  stage.cube.material = withTextures(limit, 'full');
  const ours = await createOcclusionPass(stage.renderer, stage.scene, stage.camera, settings);
  for (const [index, step] of steps.entries()) {
    await ours.configure(step);
    const picture = await stage.draw(ours);
    expect(picture.at(cubeFoot)[0]).toBe(1);
    if (index === 0) expect(picture.at(contact)[0]).toBeLessThan(0.8);
    else expect(picture.at(contact)[0]).toBe(1);
    expect(picture.at([1, 0.15, 0.36])[0]).toBeLessThan(0.95);
  }
  expect(takeWarnings()).toEqual([
    expect.stringMatching(`"full".*has ${limit} textures`),
    expect.stringMatching(`"roomy".*has ${limit - 2} textures, the effect needs 3 more.* ${limit}`),
  ]);
});

test("the node's texture takes no material past the limit either", async () => {
  const { renderer, scene, camera, cube, draw } = await createStage();
  cube.material = withTextures(device.limits.maxSampledTexturesPerShaderStage, 'full');
  const depth = pass(scene, camera).getTextureNode('depth');
  const node = await createOcclusionNode(renderer, { camera, depth }, settings);
  const contextNode = builtinAOContext(node.getTextureNode().sample(screenUV).r);
  const picture = await draw(Object.assign(pass(scene, camera), { contextNode }));
  expect(picture.at(cubeFoot)[0]).toBe(1);
  expect(picture.at(contact)[0]).toBeLessThan(0.8);
  expect(takeWarnings()).toEqual([expect.stringMatching('"full".*needs 1 more')]);
});

test('a mesh with no varying or vertex buffer to spare still casts and receives', async () => {
  const { renderer, scene, camera, floor, cube, draw } = await createStage();
  const { maxInterStageShaderVariables, maxVertexBuffers } = device.limits;
  floor.material = productOf(maxInterStageShaderVariables - 2, () => varying(vec4(positionLocal, 1)).w);
  // Position, normal, instance matrix and instance colour take the other four.
  const material = productOf(maxVertexBuffers - 4, (_, index) => {
    cube.geometry.setAttribute(`one${index}`, new THREE.BufferAttribute(new Float32Array(24).fill(1), 1));
    return attribute(`one${index}`);
  });
  const cubes = Object.assign(new THREE.InstancedMesh(cube.geometry, material, 2000), { count: 1 });
  cubes.setColorAt(0, new THREE.Color('white'));
  scene.remove(cube).add(place(cubes, ...cube.position));
  const chosen = { ...settings, temporal: true, secondLayer: true };
  const picture = await draw(await createOcclusionPass(renderer, scene, camera, chosen));
  for (const point of [contact, cubeFoot]) expect(picture.at(point)[0]).toBeCloseTo(0.6, 0.4);
});

test('a visible stencil shape that is no solid hides a mesh from both layers', async () => {
  const { renderer, scene, camera, cube, draw } = await createStage();
  const marking = { stencilWrite: true, stencilRef: 1, stencilZPass: THREE.ReplaceStencilOp, depthWrite: false };
  const shape = new THREE.Mesh(new THREE.PlaneGeometry(2, 3), new THREE.MeshBasicMaterial(marking));
  scene.add(Object.assign(place(shape, -0.5, 1, 1), { renderOrder: -1 }));
  cube.material.setValues({ stencilWrite: true, stencilRef: 1, stencilFunc: THREE.NotEqualStencilFunc });
  const chosen = { ...settings, secondLayer: true };
  const ours = await createOcclusionPass(renderer, scene, camera, chosen, { stencilBuffer: true });
  const hidden = await draw(ours);
  for (const point of [contact, [0.1, 0, 0]]) expect(hidden.at(point)[0]).toBeGreaterThan(0.97);
  shape.visible = false;
  expect((await draw(ours)).at(contact)[0]).toBeLessThan(0.8);
});

test('a fragmentNode casts and bounces, except where it discards', async () => {
  const stage = await createStage();
  const shade = Fn(() => {
    Discard(positionLocal.x.greaterThan(1));
    return vec4(1, 0, 0, 1);
  });
  stage.cube.material = Object.assign(new THREE.NodeMaterial(), { fragmentNode: shade() });
  stage.cube.geometry = new THREE.BoxGeometry(4, 1, 1).translate(1.5, 0, 0);
  stage.ball.visible = false;
  const ours = await createOcclusionPass(stage.renderer, stage.scene, stage.camera, { ...settings, bleed: true });
  const picture = await stage.draw(ours);
  const [red, green] = picture.at(contact);
  expect(green).toBeLessThan(0.8);
  expect(red - green).toBeGreaterThan(0.2);
  expect(picture.at([1.4, 0, 0.55])[1]).toBeGreaterThan(0.97);
});

test('a shadow catcher keeps its shadow colour, premultiplied and beside other outputs', async () => {
  const stage = await createStage();
  stage.scene.add(new THREE.DirectionalLight());
  stage.floor.material = new THREE.ShadowMaterial({ color: 'blue', premultipliedAlpha: true, side: THREE.DoubleSide });
  const ours = await createOcclusionPass(stage.renderer, stage.scene, stage.camera, settings);
  ours.getTextureNode('velocity');
  const [picture, visibility] = await stage.draw(ours, ours.getVisibilityNode());
  const shade = 1 - visibility.at(contact)[0];
  expect(shade).toBeGreaterThan(0.25);
  expect(picture.at(contact)).toEqual([0, 0, expect.closeTo(shade, 2), expect.closeTo(shade, 2)]);
});
