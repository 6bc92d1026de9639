import { mrt, normalView, output, pass } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { expect, test } from 'vitest';
import { createOcclusionNode, createOcclusionPass, isSupported } from '../../../src/engines/three/index.ts';
import { failOnComplaints } from '../complaints.ts';
import { createStage, settings } from './stage.ts';

failOnComplaints();

test('isSupported answers at once for a renderer that is ready, and never throws', async () => {
  const { renderer, scene, camera } = await createStage();
  expect(isSupported(renderer, scene, camera, settings)).toBe(true);
  expect(isSupported(renderer, { camera, depth: pass(scene, camera).getTextureNode('depth') }, settings)).toBe(true);
  expect(await isSupported(new THREE.WebGPURenderer({ forceWebGL: true }), scene, camera)).toBe(false);
  const wrong = [[], [null], [7], [scene, camera], [{ isRenderer: true }], [renderer, scene, new THREE.ArrayCamera()]];
  for (const given of wrong) expect(isSupported(...given)).toBe(false);
});

test('a renderer of another copy of three.js, or one that lacks a member, is refused in those words', async () => {
  const { renderer, scene, camera } = await createStage();
  const foreign = { ...renderer };
  expect(isSupported(foreign, scene, camera)).toBe(false);
  await expect(createOcclusionPass(foreign, scene, camera)).rejects.toThrow('two copies of three.js');
  const older = Object.assign(Object.create(THREE.Renderer.prototype), { isRenderer: true, lighting: {} });
  await expect(createOcclusionPass(older, scene, camera)).rejects.toThrow(/r\d+ lacks renderer.contextNode, which/);
});

test('misuse is refused with what to change, before anything is drawn', async () => {
  const { renderer, scene, camera } = await createStage();
  const refuses = (promise, message) => expect(promise).rejects.toThrow(message);
  await refuses(createOcclusionPass(scene, camera), /needs a WebGPURenderer/);
  await refuses(createOcclusionPass({ isWebGLRenderer: true }, scene, camera), /needs a WebGPURenderer/);
  await refuses(
    createOcclusionPass(new THREE.WebGPURenderer({ forceWebGL: true }), scene, camera),
    /WebGL.*isSupported/,
  );
  await refuses(createOcclusionPass(renderer, camera, scene), /second argument must be the scene/);
  await refuses(createOcclusionPass(renderer, scene, settings), /`camera` must be/);
  await refuses(createOcclusionPass(renderer, scene, new THREE.ArrayCamera()), /pass of its own/);
  await refuses(createOcclusionPass(renderer, scene, camera, { aoRadius: 1 }), /aoRadius/);
  await refuses(createOcclusionPass(renderer, scene, camera, 'fast'), /object/);
  await refuses(createOcclusionPass(renderer, scene, camera, { normalSpace: 'world' }), /`normalSpace`.*Leave it out/);

  const scenePass = pass(scene, camera).setMRT(mrt({ output, normal: normalView }));
  const inputs = { camera, depth: scenePass.getTextureNode('depth') };
  await refuses(createOcclusionNode(renderer, inputs, { bleed: true }), /needs `radiance`/);
  const unpacked = { ...inputs, normal: scenePass.getTextureNode('normal').mul(2).sub(1) };
  await refuses(createOcclusionNode(renderer, unpacked), /`normal` must be a texture node.*unorm/);
  await refuses(
    (await createOcclusionNode(renderer, inputs, settings)).configure({ secondLayer: true }),
    /secondLayer/,
  );

  const ours = await createOcclusionPass(renderer, scene, camera, settings);
  await refuses(ours.configure({ radius: -1 }), /radius/);
  const draw = () => ours.updateBefore({ renderer });
  ours.camera = null;
  expect(draw).toThrow(/`camera` must be/);
  ours.camera = camera;
  ours.getTextureNode('ao');
  expect(draw).toThrow(/"ao".*getVisibilityNode/);
  ours.dispose();
  expect(draw).toThrow(/destroyed by dispose/);
  expect(renderer.info.render.drawCalls).toBe(0);
});
