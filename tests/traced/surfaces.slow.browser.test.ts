// The drawn surface and its triangles never quite agree, and the inputs come in many forms.
import { expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import {
  at,
  convert,
  drawFrame,
  largestGap,
  readPicture,
  submitFrame,
  upload,
  wallShare,
} from '../occlusion/support/effect.ts';
import { box, floor, quad, wall } from '../occlusion/support/stage.ts';
import { creationsDuring, testDevice } from '../support/device.ts';
import * as traced from './support.ts';

const {
  afterFrames,
  effectWith,
  meanAt,
  meshOf,
  occlusionOnly,
  picture,
  settle,
  shiftedBy,
  shotOf,
  wholeScene,
  worstGap,
} = traced;
const device = await testDevice();
const ground = meshOf(floor());
const corner = [floor(), wall(0)];
const cornerScene = { meshes: corner.map((face) => meshOf(face)) };
const cornerView = { eye: [0.3, 1.5, 2], target: [0, 0.2, 0.2] };
const cornerVisibility = ({ world }) => 1 - wallShare(Math.max(world[1], world[2]));
const meanGap = (values, points, expected) =>
  at(values, points).reduce((sum, value, index) => sum + Math.abs(value - expected(points[index])), 0) / points.length;

test.each([0.04, 0.001, -0.001, -0.04])('a floor whose triangles lie %d radii above it stays white', async (height) => {
  const { inputs, all } = shotOf(device, [floor()]);
  const meshes = [{ ...ground, matrix: shiftedBy(0, height, 0) }];
  const { visibility } = await picture(device, occlusionOnly, { meshes }, inputs, 4);
  expect(worstGap(visibility, all, () => 1)).toBe(0);
});

test('a floor with tilted normals, with 16-bit depth, or over gentle folds stays white', async () => {
  const shot = shotOf(device, [floor()]);
  const normal = upload(
    device,
    shot,
    shot.normal.map((value, index) => value + (index % 4 ? 0 : 1)),
  );
  const depth = convert(device, shot.inputs.depth, 'depth16unorm');
  const folds = Array.from({ length: 100 }, (_, index) => {
    const rise = index % 2 ? -0.04 : 0.04;
    return meshOf(quad([0.3 * index - 15, -rise / 2, -30], [0.3, rise, 0], [0, 0, 60]));
  });
  for (const [meshes, changes] of [
    [[ground], { normal }],
    [[ground], { depth }],
    [folds, {}],
  ]) {
    const { visibility } = await picture(device, occlusionOnly, { meshes }, { ...shot.inputs, ...changes });
    expect(
      worstGap(
        visibility,
        shot.where(({ world }) => world[2] > -8),
        () => 1,
      ),
    ).toBeLessThan(0.015);
  }
});

test('the floor under a low plate is dark, although the screen shows none of the plate', async () => {
  const plate = quad([-5, 0.06, -5], [10, 0, 0], [0, 0, 10]);
  const shot = shotOf(device, [floor()], {
    eye: [0, 0.05, 0],
    target: [0, -0.2, -1],
    projection: mat4d.perspective(0.3, 4 / 3, 0.01, 50),
  });
  const { visibility } = await picture(device, wholeScene, { meshes: [ground, meshOf(plate)] }, shot.inputs);
  expect(worstGap(visibility, shot.all, () => 0)).toBeLessThan(0.02);
});

test.each([
  { away: 0, by: 'its matrix' },
  { away: 3000, by: 'its matrix' },
  { away: 3000, by: 'its positions' },
])('no light gets into a room with walls 5 mm thick, $away m out by $by', async ({ away, by }) => {
  const shell = (grow, shift) => {
    const [least, side] = [shift.map((value, axis) => value - [2, 0, 2][axis] - grow), 4 + 2 * grow];
    return [...box(least, [side, side, side]), quad(least, [side, 0, 0], [0, 0, side])].map((face) => ({
      ...face,
      centre: undefined,
    }));
  };
  const shift = [away, 0, -away];
  const isBaked = by === 'its positions';
  const faces = [0, 0.005].flatMap((grow) => shell(grow, isBaked ? shift : [0, 0, 0]));
  const room = faces.map((face) =>
    meshOf(face, { albedo: [1, 1, 1], matrix: isBaked ? undefined : shiftedBy(...shift) }),
  );
  const land = meshOf(quad([-5000, -0.01, -5000], [10000, 0, 0], [0, 0, 10000]), { emission: [100, 100, 100] });
  const [eye, target] = [
    [1, 1.5, 1],
    [-2, 0.3, -2],
  ].map((point) => point.map((value, axis) => value + shift[axis]));
  const shot = shotOf(device, shell(0, shift), { eye, target });
  const lights = [{ type: 'directional', direction: [1, -1, 0.7], intensity: 1000 }];
  const inputs = { ...shot.inputs, view: Float32Array.from(shot.view) };
  const { visibility, red } = await picture(device, wholeScene, { meshes: [...room, land], lights }, inputs);
  expect([worstGap(visibility, shot.all, () => 0), worstGap(red, shot.all, () => 0)]).toEqual([0, 0]);
});

test.each([
  ['one cell for 3×3 pixels', { rays: 1024 }, { width: 96, height: 72 }],
  ['an orthographic camera', {}, { projection: mat4d.ortho(-1, 1, -0.75, 0.75, 0.1, 20) }],
  ['reversed depth', {}, { projection: mat4d.perspectiveReverseZ(0.9, 4 / 3, 0.1, 50), reversed: true }],
  ['no normals', {}, {}, () => ({ normal: undefined })],
  [
    'multisampled depth',
    {},
    { sample: [0.375, 0.125] },
    ({ depth }) => ({ depth: convert(device, depth, 'depth32float', 4) }),
  ],
  ['a guard band', { guardBand: 3 }, {}],
])('a corner has the shade of its closed form with %s', async (_, settings, options, changed = () => ({})) => {
  const shot = shotOf(device, corner, { ...cornerView, ...options });
  const inputs = { ...shot.inputs, ...changed(shot.inputs) };
  const { visibility } = await picture(device, { ...occlusionOnly, ...settings }, cornerScene, inputs, 24);
  const shown = shot.where(
    ({ x, y }) => Math.min(x, y, shot.width - 1 - x, shot.height - 1 - y) >= (settings.guardBand ?? 0),
  );
  // Measured: up to 0.013. The shade is only 14 pixels wide here, so the filter rounds it.
  expect(meanGap(visibility, shown, cornerVisibility)).toBeLessThan(0.015);
});

test('it runs in compatibility mode', async () => {
  const compatible = await testDevice({ featureLevel: 'compatibility' });
  const { inputs, all } = shotOf(compatible, corner, cornerView);
  const { visibility } = await picture(compatible, occlusionOnly, cornerScene, inputs, 24);
  expect(meanGap(visibility, all, cornerVisibility)).toBeLessThan(0.012);
});

test('history follows a moving camera, and two views on one encoder each keep their own', async () => {
  const effect = await effectWith(device, occlusionOnly, cornerScene);
  let shots, outputs;
  for (let frame = 0; frame < 20; frame++) {
    shots = [1, -1].map((side) =>
      shotOf(device, corner, { ...cornerView, eye: [side * 0.03 * frame, 1.5, 2 + side * 0.4] }),
    );
    const encoder = device.createCommandEncoder();
    outputs = shots.map(({ inputs }) => effect.encode(encoder, inputs));
    device.queue.submit([encoder.finish()]);
  }
  expect(effect.settled).toBe(false);
  for (const [index, { all }] of shots.entries()) {
    expect(meanGap((await readPicture(device, outputs[index])).visibility, all, cornerVisibility)).toBeLessThan(0.015);
  }
  effect.destroy();
});

test('a jittered projection settles, a cut does not stay settled, and a new size compiles nothing', async () => {
  const effect = await effectWith(device, occlusionOnly, cornerScene);
  const { inputs } = shotOf(device, corner, cornerView);
  for (let frame = 0; frame < 32; frame++) {
    submitFrame(device, effect, { ...inputs, projection: inputs.projection.with(8, (frame % 2) / 32) });
  }
  expect(effect.settled).toBe(true);
  submitFrame(device, effect, { ...inputs, cut: true });
  expect(effect.settled).toBe(false);
  const wider = shotOf(device, corner, { ...cornerView, width: 40 }).inputs;
  const made = await creationsDuring(device, () => submitFrame(device, effect, wider));
  expect(made.filter((call) => /Pipeline|Shader/.test(call))).toEqual([]);
  effect.destroy();
});

test('when a mesh moves, its old shade goes and the rest of the picture stays calm', async () => {
  const shot = shotOf(device, corner, { eye: [0, 3, 3], target: [0, 0, 0.5], width: 64, height: 32 });
  const plate = meshOf(quad([-3, 0.3, 1], [1, 0, 0], [0, 0, 1]));
  const effect = await effectWith(
    device,
    { ...occlusionOnly, rays: 64 * 32 },
    { meshes: [...cornerScene.meshes, plate] },
  );
  const before = await settle(device, effect, shot.inputs);
  const under = shot.where(({ world: [x, , z] }) => Math.abs(x + 2.5) < 0.3 && Math.abs(z - 1.5) < 0.3);
  expect(meanAt(before.visibility, under)).toBeLessThan(0.5);

  await effect.setScene({ meshes: [...cornerScene.meshes, { ...plate, matrix: shiftedBy(-20, 0, 0) }] });
  const elsewhere = shot.where(({ world }) => world[0] > 1);
  const next = await drawFrame(device, effect, shot.inputs);
  expect(largestGap(at(next.visibility, elsewhere), at(before.visibility, elsewhere))).toBeLessThan(0.04);
  expect(worstGap((await afterFrames(device, effect, shot.inputs, 5)).visibility, under, () => 1)).toBeLessThan(0.03);
  effect.destroy();
});

test('the contact shade of a thing a few pixels wide is gone within 6 frames too', async () => {
  const pebble = box([-0.15, 0, -0.15], [0.3, 0.3, 0.3]);
  const [withPebble, without] = [[floor(), ...pebble], [floor()]].map((quads) =>
    shotOf(device, quads, { width: 48, height: 32 }),
  );
  const meshes = [ground, ...pebble.map((face) => meshOf(face))];
  const effect = await effectWith(device, { ...occlusionOnly, rays: 48 * 32 }, { meshes });
  const before = await afterFrames(device, effect, withPebble.inputs, 40);
  expect(worstGap(before.visibility, withPebble.all, () => 1)).toBeGreaterThan(0.15);
  await effect.setScene({ meshes: [ground] });
  const { visibility } = await afterFrames(device, effect, without.inputs, 6);
  expect(worstGap(visibility, without.all, () => 1)).toBeLessThan(0.03);
  effect.destroy();
});
