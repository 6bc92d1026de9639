import { expect, test } from 'vitest';
import { createOcclusionPass } from '../../../src/engines/three/index.ts';
import { failOnComplaints } from '../complaints.ts';
import { contact, createStage, device, settings } from './stage.ts';

failOnComplaints();

test('bleed and temporal run at 5120×2880 on the default limits', async () => {
  expect(device.limits.maxStorageBufferBindingSize).toBe(128 * 2 ** 20);
  const stage = await createStage();
  // Little but sky, and few samples: in software this many pixels take long.
  stage.floor.scale.setScalar(0.04);
  const cheap = { ...settings, samples: 4, blur: 'none', bleed: true, temporal: true };
  const ours = await createOcclusionPass(stage.renderer, stage.scene, stage.camera, cheap);
  const picture = await stage.draw(ours.setResolutionScale(40).getVisibilityNode());
  const along = Array.from({ length: 20 }, (_, step) => picture.at([-0.75 + step * 0.035, 0, contact[2]])[0]);
  expect(ours.getVisibilityNode().value.width).toBe(5120);
  expect(along.reduce((sum, value) => sum + value) / along.length).toBeLessThan(0.85);
  expect(picture.at([-0.5, 1, 0])[0]).toBeGreaterThan(0.97);
  ours.dispose();
});
