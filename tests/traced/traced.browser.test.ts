import { expect, test } from 'vitest';
import { createTracedOcclusion } from '../../src/traced/index.ts';
import { drawFrame, largestGap, submitFrame, upload, wallShare } from '../occlusion/support/effect.ts';
import { box, floor, wall } from '../occlusion/support/stage.ts';
import { testDevice, trackLiveResources } from '../support/device.ts';
import * as traced from './support.ts';

const { afterFrames, effectWith, lowWallShare, meanAt, meshOf, settle, shiftedBy, shotOf, worstGap } = traced;
const device = await testDevice();
const ground = meshOf(floor());
/** The camera looks down at the floor, with its back to this wall. */
const unseenWall = wall(2, undefined, { height: 2 });
const lookingAway = shotOf(device, [floor()], { eye: [0, 1.5, 1.9], target: [0, 0, 1] });
const sun = { type: 'directional', direction: [0, -0.8, 0.6], intensity: Math.PI };

test('a sunlit wall behind the camera tints the floor by what geometry says, and stops within 6 frames', async () => {
  const { inputs, all } = lookingAway;
  const red = meshOf(unseenWall, { albedo: [0.8, 0.1, 0] });
  const effect = await effectWith(device, traced.wholeScene, { meshes: [ground, red], lights: [sun] });
  const share = ({ world }) => lowWallShare(2 - world[2], 2);
  const lit = await settle(device, effect, inputs);
  expect(worstGap(lit.visibility, all, (point) => 1 - share(point))).toBeLessThan(0.025);
  expect(worstGap(lit.red, all, (point) => 0.8 * 0.6 * share(point))).toBeLessThan(0.02);
  expect(meanAt(lit.green, all) / meanAt(lit.red, all)).toBeCloseTo(0.125, 2);

  await effect.setScene({ meshes: [ground, red], lights: [sun] });
  expect(effect.settled).toBe(true);
  await effect.setScene({ meshes: [ground, red] });
  expect(effect.settled).toBe(false);
  expect(Math.max(...(await afterFrames(device, effect, inputs, 6)).red)).toBeLessThan(0.005);
  await effect.setScene({ meshes: [ground, { ...red, matrix: shiftedBy(0, 0, 1000) }] });
  expect(worstGap((await afterFrames(device, effect, inputs, 6)).visibility, all, () => 1)).toBeLessThan(0.02);
  effect.destroy();
});

test('rays end at the radius; without a scene the screen alone draws, and a refused scene leaves the last', async () => {
  const { inputs, all } = lookingAway;
  const live = trackLiveResources(device);
  const effect = await createTracedOcclusion(device, traced.occlusionOnly);
  expect(worstGap((await drawFrame(device, effect, inputs)).visibility, all, () => 1)).toBe(0);
  await effect.setScene({ meshes: [ground, meshOf(unseenWall)] });
  const refusals = [
    [{}, '`meshes` must be an array'],
    [{ meshes: [ground, null] }, '`meshes[1]` must be an object'],
    [{ meshes: [{ positions: [0, 0, 0] }] }, '`meshes[0].positions`'],
    [{ meshes: [{ ...ground, indices: [0, 1, 2] }] }, '`meshes[0].indices`'],
    [{ meshes: [ground, { ...ground, indices: Uint16Array.of(0, 1, 4) }] }, '`meshes[1].indices` holds 4'],
    [{ meshes: [{ ...ground, matrix: shiftedBy(0, NaN, 0) }] }, '`meshes[0].matrix`'],
    [{ meshes: [{ ...ground, albedo: [1, -1, 0] }] }, '`meshes[0].albedo`'],
    [{ meshes: [{ ...ground, colors: new Float32Array(5) }] }, '`meshes[0].colors`'],
    [{ meshes: [{ ...ground, emissionMap: { texture: 'red.png' } }] }, '`meshes[0].emissionMap.texture`'],
    [{ meshes: [], lights: [sun, { type: 'area' }] }, '`lights[1].type`'],
    [{ meshes: [], lights: [{ type: 'spot', position: [0, 0, 0] }] }, '`lights[0].direction`'],
    [{ meshes: [], sky: 1 }, '`sky`'],
    [{ meshes: [{ ...ground, indices: new Uint16Array(9e6) }] }, /take 16\d MB.*limit.* 128 MB/],
  ];
  for (const [scene, message] of refusals) await expect(effect.setScene(scene)).rejects.toThrow(message);
  expect(() => submitFrame(device, effect, { ...inputs, view: undefined })).toThrow('needs `view`');
  await expect(effect.configure({ reach: 'far' })).rejects.toThrow('"reach" must be one of radius, scene');

  const { visibility } = await afterFrames(device, effect, inputs, 16);
  expect(worstGap(visibility, all, ({ world }) => 1 - wallShare(2 - world[2]))).toBeLessThan(0.04);
  effect.destroy();
  expect([...live].map(({ label }) => label)).toEqual([]);
  await expect(effect.setScene({ meshes: [] })).rejects.toThrow('destroyed');
});

test('a marked thing that the scene lacks casts through the screen, also when it comes into a settled view', async () => {
  const crate = box([-0.5, 0, -0.5], [1, 0.8, 1]);
  const [empty, withCrate] = [[floor()], [floor(), ...crate]].map((quads) => {
    const shot = shotOf(device, quads);
    const marks = new Float32Array(4 * shot.depth.length);
    for (const { index } of shot.where(({ world }) => world[1] > 1e-6)) marks[4 * index + 2] = 1;
    return { ...shot, inputs: { ...shot.inputs, mask: upload(device, shot, marks) } };
  });
  const atFoot = withCrate.where(({ world: [x, y, z] }) => y < 1e-6 && Math.abs(x) < 0.4 && z > 0.5 && z < 0.75);
  const effect = await effectWith(device, traced.occlusionOnly, { meshes: [ground] });
  const open = await settle(device, effect, empty.inputs);
  expect(largestGap((await afterFrames(device, effect, empty.inputs, 3)).visibility, open.visibility)).toBe(0);
  expect(effect.settled).toBe(true);

  expect(meanAt((await drawFrame(device, effect, withCrate.inputs)).visibility, atFoot)).toBeLessThan(0.8);
  await expect.poll(() => effect.settled).toBe(false);
  expect(meanAt((await afterFrames(device, effect, withCrate.inputs, 12)).visibility, atFoot)).toBeLessThan(0.8);
  expect(meanAt((await drawFrame(device, effect, empty.inputs)).visibility, atFoot)).toBe(1);
  effect.destroy();
});
