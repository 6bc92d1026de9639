import { diffuseColor, mrt, normalView, output, pass, screenUV, uniform, vec4, velocity } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { expect, test } from 'vitest';
import { createOcclusion } from '../../../src/index.ts';
import { readOutputs } from '../../../src/reference/readOutputs.ts';
import { gpuTexture } from '../../../src/engines/three/backend.ts';
import { createOcclusionNode } from '../../../src/engines/three/index.ts';
import { failOnComplaints } from '../complaints.ts';
import { expectMotion, watchInputs } from './motion.ts';
import { contact, createStage, cubeFoot, device, dropFloor, open, place, settings } from './stage.ts';

failOnComplaints();

const bleeding = { ...settings, bleed: true };
const perspective = () => new THREE.PerspectiveCamera(50, 16 / 9, 0.1, 50);
const orthographic = () => new THREE.OrthographicCamera(-2.4, 2.4, 1.35, -1.35, 0.1, 50);

/** One pass that writes every input. `both` has the node's bounce in rgb and its visibility in a. */
async function onePass(stage, outputs = { normal: normalView }, more = {}) {
  stage.cube.material.color.set('red');
  const { renderer, scene, camera } = stage;
  const scenePass = pass(scene, camera).setMRT(mrt({ output, radiance: diffuseColor, ...outputs }));
  const names = ['depth', 'radiance', ...Object.keys(outputs)];
  const inputs = Object.fromEntries(names.map((name) => [name, scenePass.getTextureNode(name)]));
  const node = await createOcclusionNode(renderer, { camera, ...inputs }, { ...bleeding, ...more });
  return { scenePass, inputs, node, both: vec4(node.getBounceNode().rgb, node.getTextureNode().sample(screenUV).r) };
}

const meanDifference = (a, b) => a.reduce((sum, value, index) => sum + Math.abs(value - b[index]), 0) / a.length;

test.for([
  ['with normals', { normal: normalView }],
  ['without', {}],
])('gives what the plain library gives, %s', async ([, outputs]) => {
  const stage = await createStage();
  const { inputs, both } = await onePass(stage, outputs);
  const effect = await createOcclusion(device, bleeding);
  await stage.eachMoment(async (moment) => {
    const drawn = await stage.draw(both);
    const textures = Object.entries(inputs).map(([name, node]) => [name, gpuTexture(stage.renderer, node.value)]);
    const encoder = device.createCommandEncoder();
    const projection = stage.camera.projectionMatrix.elements;
    const results = effect.encode(encoder, { ...Object.fromEntries(textures), projection });
    device.queue.submit([encoder.finish()]);
    const { visibility, bounce } = await readOutputs(device, results);
    const wanted = bounce.map((value, index) => (index % 4 === 3 ? visibility[index - 3] : value));
    expect(meanDifference(drawn.texels, wanted), moment).toBeLessThan(2e-4);
    expect(drawn.at(contact)[3], moment).toBeLessThan(0.8);
    expect(drawn.at(contact)[0], moment).toBeGreaterThan(0.15);
  });
});

test.for([
  ['reversedDepthBuffer', perspective],
  ['logarithmicDepthBuffer', perspective],
  ['logarithmicDepthBuffer', orthographic],
  ['antialias', perspective],
])('%s leaves the picture as it is (%#)', async ([option, createCamera]) => {
  const pictures = [];
  for (const options of [{}, { [option]: true }]) {
    const stage = await createStage(options, createCamera());
    pictures.push((await stage.draw((await onePass(stage)).both)).texels);
  }
  expect(meanDifference(...pictures)).toBeLessThan(option === 'antialias' ? 0.01 : 0.001);
});

test('with one pass for picture and inputs, a clear pane spoils neither normals nor radiance', async () => {
  const stage = await createStage();
  const { both, scenePass } = await onePass(stage);
  const [shown, wanted] = await stage.draw(scenePass, both);
  const clear = new THREE.MeshBasicMaterial({ color: 'blue', transparent: true, opacity: 0, depthWrite: false });
  stage.scene.add(place(new THREE.Mesh(new THREE.PlaneGeometry(3, 3), clear), 0, 1, 1));
  const [shownNow, drawn] = await stage.draw(scenePass, both);
  expect(meanDifference(drawn.texels, wanted.texels)).toBeLessThan(1e-5);
  expect(shownNow.off(shown, 0)).toBe(0);
});

test('with one pass for picture and inputs, antialias draws no outline', async () => {
  const stage = await createStage({ antialias: true });
  dropFloor(stage);
  stage.size = [256, 144];
  const { both } = await onePass(stage);
  expect(Math.min(...(await stage.draw(both)).channel(3))).toBeGreaterThan(0.85);
});

test("follows the pass's camera by itself", async () => {
  const stage = await createStage();
  const { both, scenePass, node } = await onePass(stage);
  await stage.draw(both);
  scenePass.camera = stage.camera = place(orthographic(), 1, 3, 3);
  stage.camera.lookAt(0, 0, 0.5);
  const drawn = await stage.draw(both);
  expect(node.camera).toBe(stage.camera);
  expect(drawn.at(contact)[3]).toBeLessThan(0.8);
  expect(drawn.at(open)[3]).toBeGreaterThan(0.97);
});

test('passes on velocity as motion, and the mask', async () => {
  const stage = await createStage();
  const isCube = uniform(0).onObjectUpdate(({ object }) => Number(object === stage.cube));
  const outputs = { velocity, mask: vec4(0, isCube, 0, 1) };
  const { both, node } = await onePass(stage, outputs, { temporal: true });
  const given = watchInputs();
  await stage.draw(both);
  stage.cube.position.y += 0.05;
  const drawn = await stage.draw(both);
  expect(drawn.at([-0.5, 0.15, 0.5])[3]).toBe(1);
  expect(drawn.at(contact)[3]).toBeLessThan(0.85);
  await expectMotion(drawn, given(), 0.05);
  await expect(node.configure({ ambientBounce: true })).rejects.toThrow(/needs `ambient`/);
});

test('bounce turns black when bleed is switched off', async () => {
  const stage = await createStage();
  const { node, both } = await onePass(stage);
  await stage.draw(both);
  await node.configure({ bleed: false });
  const drawn = await stage.draw(both);
  expect(Math.max(...drawn.channel(0))).toBe(0);
  expect(drawn.at(cubeFoot)[3]).toBeLessThan(0.8);
  node.dispose();
  await expect(node.configure({ samples: 8 })).rejects.toThrow(/destroyed/);
});
