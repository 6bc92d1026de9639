import { pass } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { expect, test } from 'vitest';
import { createOcclusionNode, createOcclusionPass } from '../../../src/engines/three/index.ts';
import { creationsDuring, trackLiveResources } from '../../support/device.ts';
import { failOnComplaints } from '../complaints.ts';
import { createStage, device, settings } from './stage.ts';

failOnComplaints();

const everything = { ...settings, bleed: true, temporal: true, guardBand: 2 };

test('creating and disposing the pass again and again leaks no texture or buffer', async () => {
  const { renderer, scene, camera, ball, cube, floor } = await createStage();
  scene.remove(ball, cube);
  floor.material = new THREE.MeshBasicMaterial();
  const live = trackLiveResources(device);
  renderer.setSize(16, 9, false);
  const counts = [];
  for (let round = 0; round < 8; round++) {
    const ours = await createOcclusionPass(renderer, scene, camera, everything);
    ours.onTiming = () => {};
    ours.getTextureNode('velocity');
    ours.updateBefore({ renderer });
    const held = live.size;
    ours.dispose();
    expect(live.size).toBeLessThan(held);
    counts.push(live.size);
  }
  expect(new Set(counts).size).toBe(1);
});

test('a steady frame creates nothing', async () => {
  const stage = await createStage();
  const ours = await createOcclusionPass(stage.renderer, stage.scene, stage.camera, everything);
  for (let frame = 0; frame < 2; frame++) await stage.draw(ours);
  const created = await creationsDuring(device, () => stage.draw(ours));
  expect(created.filter((call) => !/read back|^createBindGroup $/.test(call))).toEqual([]);
});

test('dispose is safe twice, and after the renderer has gone', async () => {
  const stage = await createStage();
  const { renderer, scene, camera } = stage;
  const ours = await createOcclusionPass(renderer, scene, camera, settings);
  const node = await createOcclusionNode(
    renderer,
    { camera, depth: pass(scene, camera).getTextureNode('depth') },
    settings,
  );
  ours.showVisibility = true;
  await stage.draw(ours, node);
  await renderer.dispose();
  for (const each of [ours, node, ours, node]) expect(() => each.dispose()).not.toThrow();
});
