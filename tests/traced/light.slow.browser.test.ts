import { expect, test } from 'vitest';
import { upload } from '../occlusion/support/effect.ts';
import { floor, quad, wall } from '../occlusion/support/stage.ts';
import { filledTexture } from '../reference/scenes.ts';
import { testDevice } from '../support/device.ts';
import { everyBounce, lowWallShare, meanAt, meshOf, picture, shiftedBy, shotOf, wholeScene } from './support.ts';

const device = await testDevice();
const ground = meshOf(floor());
const shot = shotOf(device, [floor()], { eye: [0, 1.5, 1.9], target: [0, 0, 1], width: 16, height: 12 });
const filled = (value) => upload(device, shot, new Float32Array(4 * shot.depth.length).fill(value));
const inputs = { ...shot.inputs, ambient: filled(0), albedo: filled(0.5) };
const wallSeen = shot.all.reduce((sum, { world }) => sum + lowWallShare(2 - world[2], 2), 0) / shot.all.length;
const lowWall = (members) => meshOf(wall(2, undefined, { height: 2 }), members);
const ceiling = (members) => meshOf(quad([-400, 3, -400], [800, 0, 0], [0, 0, 800]), members);

async function means(scene, settings = wholeScene, given = inputs) {
  const { visibility, red, green } = await picture(
    device,
    settings,
    { ...scene, meshes: [ground, ...scene.meshes] },
    given,
    16,
  );
  return { visibility: meanAt(visibility, shot.all), red: meanAt(red, shot.all), green: meanAt(green, shot.all) };
}

const expectWithin = (actual, expected, share) => expect(Math.abs(actual / expected - 1)).toBeLessThan(share);

/** The inside of a cube of side 4 around the camera, face by face; the last is the ceiling. */
const cube = (members) =>
  [
    ...[-2, 2].map((x) => quad([x, 0, -2], [0, 4, 0], [0, 0, 4])),
    ...[-2, 2].map((z) => quad([-2, 0, z], [4, 0, 0], [0, 4, 0])),
    ...[0, 4].map((y) => quad([-2, y, -2], [4, 0, 0], [0, 0, 4])),
  ].map((face) => meshOf(face, members));

test('a closed box of albedo 0.5 that emits 1 gives 1, and with multiBounce 2', async () => {
  const scene = { meshes: cube({ albedo: [0.5, 0.5, 0.5], emission: [1, 1, 1] }) };
  for (const [settings, expected] of [
    [wholeScene, 1],
    [everyBounce, 2],
  ]) {
    const { visibility, red } = await picture(device, settings, scene, inputs, 16);
    expect(meanAt(visibility, shot.all)).toBe(0);
    expectWithin(meanAt(red, shot.all), expected, 0.03);
  }
});

test('under an even sky, a white room with one opening is as bright as the open', async () => {
  const scene = { meshes: cube({ albedo: [1, 1, 1] }).slice(0, -1), sky: [1, 1, 1] };
  const { visibility, red } = await picture(device, everyBounce, scene, inputs, 32);
  expect(meanAt(visibility, shot.all)).toBeLessThan(0.3);
  // Paths end after 8 hits, with about a fifth of the light still under way.
  expect(meanAt(visibility, shot.all) + meanAt(red, shot.all)).toBeGreaterThan(0.75);
  expect(meanAt(visibility, shot.all) + meanAt(red, shot.all)).toBeLessThan(1);
});

test('a wall sends on the half of the sky that it sees, whether the scene gives that or `ambient` does', async () => {
  const grey = lowWall({ albedo: [0.6, 0.6, 0.6] });
  expectWithin((await means({ meshes: [grey], sky: [2, 2, 2] }, everyBounce)).red, 0.6 * 2 * 0.5 * wallSeen, 0.05);
  // The floor's blue albedo of 0.25 and ambient light of 0.5 tell of a sky of 2 in blue. Its red bounces no further.
  const blue = meshOf(floor(), { albedo: [0, 0, 0.25] });
  const lit = await picture(device, everyBounce, { meshes: [blue, grey] }, { ...inputs, ambient: filled(0.5) }, 16);
  // The wall also gets a quarter of the sky's light back from the floor, less the floor's shade.
  expect(meanAt(lit.blue, shot.all) / (0.6 * 2 * 0.5 * wallSeen)).toBeGreaterThan(1.1);
  expect(meanAt(lit.blue, shot.all) / (0.6 * 2 * 0.5 * wallSeen)).toBeLessThan(1.3);
});

test('lights fall off with the square of distance, keep to their cone and range, and cast shadows', async () => {
  const white = lowWall({ albedo: [1, 1, 1] });
  const lamp = { type: 'point', position: [0, 1, -98], intensity: Math.PI * 100 ** 2 };
  const spot = { ...lamp, type: 'spot', direction: [0, 0, 1], innerConeAngle: 0.5, outerConeAngle: 0.6 };
  const screen = meshOf(wall(-50, undefined, { height: 2 }));
  for (const [lights, meshes, radiance] of [
    [[lamp], [], 1],
    [[{ ...lamp, position: [0, 1, -198] }], [], 0.25],
    [[{ ...lamp, decay: 1, intensity: Math.PI * 100 }], [], 1],
    [[{ ...lamp, range: 50 }], [], 0],
    [[spot], [], 1],
    [[{ ...spot, direction: [0, 1, 0] }], [], 0],
    [[lamp], [screen], 0],
    [[{ ...lamp, castsShadow: false }], [screen], 1],
    [[lamp], [{ ...screen, castsShadow: false }], 1],
  ]) {
    const { red } = await means({ meshes: [white, ...meshes], lights });
    expect(Math.abs(red / wallSeen - radiance), JSON.stringify(lights)).toBeLessThan(0.03);
  }
});

test('a hundred lights of three kinds add up', async () => {
  const lights = Array.from({ length: 100 }, (_, index) => {
    const distance = 100 + 5 * index;
    const color = index % 2 ? [1, 0, 0] : [0, 1, 0];
    const [type, falloff] = [
      ['point', distance ** 2],
      ['spot', distance ** 2],
      ['directional', 1],
    ][index % 3];
    return { type, color, position: [0, 1, 2 - distance], direction: [0, 0, 1], intensity: (Math.PI * falloff) / 50 };
  });
  const { red, green } = await means({ meshes: [lowWall({ albedo: [1, 1, 1] })], lights });
  expectWithin(red, wallSeen, 0.1);
  expectWithin(green, wallSeen, 0.1);
});

test('hits take their colours from maps and vertices, and rays pass through holes', async () => {
  // The first column is a green hole, and the second is half red in sRGB.
  const texture = filledTexture(device, [2, 1], 'rgba8unorm', Uint8Array.of(0, 255, 0, 0, 188, 0, 0, 255));
  const stripes = { texture, srgb: true, transform: [4000, 0, 0, 1, 0, 0] };
  const glowing = await means({ meshes: [ceiling({ emission: [2, 2, 2], emissionMap: stripes })] });
  expectWithin(glowing.red, 0.5, 0.04);
  expectWithin(glowing.green, 1, 0.04);
  const withoutUvs = await means({ meshes: [ceiling({ emission: [2, 2, 2], emissionMap: stripes, uvs: undefined })] });
  expectWithin(withoutUvs.red, 0.5, 0.02);

  const cut = { albedo: [1, 1, 1], unlit: true, albedoMap: stripes, alphaCutoff: 0.5 };
  const net = await means({ meshes: [ceiling({ ...cut, colors: new Float32Array(16).fill(0.64) })] });
  expectWithin(net.visibility, 0.5, 0.04);
  expectWithin(net.red, 0.5 * 0.5 * 0.64, 0.04);
  expect(net.green).toBe(0);

  const lights = [{ type: 'directional', direction: [0, 0, 1], intensity: Math.PI }];
  expectWithin(
    (await means({ meshes: [lowWall({ albedo: [1, 1, 1], metalness: 0.75 })], lights })).red,
    wallSeen / 4,
    0.03,
  );
});

test('the strengths apply to the rays too', async () => {
  const scene = { meshes: [lowWall({ emission: [1, 1, 1] })] };
  const { visibility, red } = await means(scene, { ...wholeScene, power: 2, bleedStrength: 3 });
  expectWithin(red, 3 * wallSeen, 0.03);
  expectWithin(visibility, (1 - wallSeen) ** 2, 0.03);
});

test('a mirrored mesh, and one that is scaled to nothing along its normal, still occlude', async () => {
  for (const scale of [-1, 0]) {
    const matrix = shiftedBy(0, 0, 2).with(10, scale);
    const { visibility } = await means({ meshes: [meshOf(wall(0, undefined, { height: 2 }), { matrix })] });
    expectWithin(1 - visibility, wallSeen, 0.03);
  }
});
