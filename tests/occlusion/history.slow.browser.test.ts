import { describe, expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { flickerBetween } from '../../bench/measures/flicker.ts';
import { readTexture } from '../../src/gpu/readBack.ts';
import { createOcclusion, presets } from '../../src/index.ts';
import { testDevice } from '../support/device.ts';
import {
  at,
  draw,
  drawFrame,
  everyVariant,
  expectSamePicture,
  inputsOf,
  mean,
  methods,
  most,
  rmsGap,
  submitFrame,
  upload,
} from './support/effect.ts';
import { box, floor, quad, room, stage, wall } from './support/stage.ts';

const device = await testDevice();
const inputs = inputsOf(device, stage(room));
const uniform = (scene, value) => upload(device, scene, new Float32Array(scene.radiance.length).fill(value));

/** Where a world point lies in a scene's picture, in widths and heights. */
function placeIn(scene, world) {
  const [x, y] = vec3d.transformMat4(world, mat4d.multiply(scene.projection, scene.view));
  return [x / 2 + 0.5, 0.5 - y / 2];
}

describe.each(everyVariant)('temporal $method at $resolution resolution', (variant) => {
  const settings = {
    ...variant,
    samples: 8,
    blurRadius: 2,
    radius: 1,
    blurKernel: 'auto',
    bleed: true,
    temporal: true,
  };

  test('still frames approach the converged picture', async () => {
    const converged = await draw(device, settings, inputs, 48);
    const [first, settled] = [await draw(device, settings, inputs), await draw(device, settings, inputs, 24)];
    expect(rmsGap(settled.visibility, converged.visibility)).toBeLessThan(
      0.5 * rmsGap(first.visibility, converged.visibility),
    );
    // One frame's mean bounce is itself noisy, so the yardstick is the mean of several patterns without history.
    const singles = await Promise.all(
      [0, 1, 2, 3, 4, 5, 6, 7].map((seed) => draw(device, { ...settings, temporal: false, seed }, inputs)),
    );
    const meanOf = (channel) => mean(singles.map((single) => mean(single[channel])));
    // A frame whose samples all miss pulls the history up, which is the price of leaving no trail.
    expect(Math.abs(mean(settled.visibility) - meanOf('visibility'))).toBeLessThan(0.003);
    // Limiting history to the range of the present frame cuts off rare bright samples: up to 2% and 3.7%.
    expect(Math.abs(mean(settled.red) / meanOf('red') - 1)).toBeLessThan(variant.resolution === 'full' ? 0.025 : 0.042);
  });

  test('a cut, a resize and a change of settings each start afresh', async () => {
    const fresh = await draw(device, settings, inputs);
    const occlusion = await createOcclusion(device, settings);
    const smaller = inputsOf(device, stage(room, { width: 40 }));
    const resets = [
      () => ({ cut: true }),
      () => void submitFrame(device, occlusion, smaller),
      () => occlusion.configure({ radius: 2 }).then(() => occlusion.configure({ radius: 1 })),
    ];
    for (const reset of resets) {
      for (let frame = 0; frame < 5; frame++) submitFrame(device, occlusion, inputs);
      expectSamePicture(await drawFrame(device, occlusion, { ...inputs, ...(await reset()) }), fresh, 1e-6);
    }
  });
});

describe.each(['full', 'half'])('temporal balanced at %s resolution', (resolution) => {
  const settings = { ...presets.balanced, resolution, samples: 8, radius: 1, bleed: true };

  // The upsample follows the accumulation, so edges at half resolution keep some of their flicker.
  const flickerShare = resolution === 'full' ? 0.5 : 0.75;

  test(`flicker on a slow camera path is at most ${flickerShare} of that without it`, async () => {
    const posts = [-1.6, -1.1, -0.6, -0.1].flatMap((x) => box([x, 0, 0.2 * x], [0.12, 0.8, 0.12]));
    const camera = {
      width: 160,
      height: 100,
      projection: mat4d.perspectiveReverseZ(0.9, 1.6, 0.5, 50),
      reversed: true,
    };
    const path = Array.from({ length: 22 }, (_, frame) =>
      stage([...room, ...posts], { ...camera, eye: [0.4 + 0.01 * frame, 2, 3] }),
    );
    const flicker = async (temporal) => {
      const occlusion = await createOcclusion(device, { ...settings, temporal });
      const shots = [];
      for (const scene of path) {
        const frame = inputsOf(device, scene);
        const textures = [submitFrame(device, occlusion, frame).visibility, frame.depth];
        const [visibility, depth] = await Promise.all(textures.map((texture) => readTexture(device, texture)));
        shots.push({ ...scene, visibility, depth, sceneToClip: mat4d.multiply(scene.projection, scene.view) });
      }
      return mean(shots.slice(17).map((shot, frame) => flickerBetween(shots[16 + frame], shot)));
    };
    expect(await flicker(true)).toBeLessThan(flickerShare * (await flicker(false)));
  });

  test('a moving box leaves no trail on the floor after 4 frames', async () => {
    const occlusion = await createOcclusion(device, { ...settings, radius: 0.6, temporal: true });
    // The box last touches the measured floor 3 frames before the end.
    const places = [...new Array(20).fill(-1.5), -1, -0.5, 0, 0.5, 1];
    const scenes = places.map((x) => stage([floor(), ...box([x, 0, -0.4], [0.6, 0.6, 0.6], [1, 0, 0])]));
    let picture;
    for (const [frame, scene] of scenes.entries()) {
      const moved = places[frame] - (places[frame - 1] ?? places[0]);
      const motion = scene.points.flatMap((point) => {
        if (!point || point.world[1] < 1e-6) return [0, 0, 0, 0];
        const [now, before] = [0, moved].map((back) => placeIn(scene, vec3d.subtract(point.world, [back, 0, 0])));
        return [now[0] - before[0], now[1] - before[1], 0, 0];
      });
      picture = await drawFrame(device, occlusion, {
        ...inputsOf(device, scene),
        motion: upload(device, scene, Float32Array.from(motion)),
      });
    }
    const left = scenes.at(-1).where(({ world: [x, y] }) => y < 1e-6 && x < -0.5);
    // History may differ from the frame by its least tolerance and some noise: three steps of 8 bits, and 0.005 of red.
    expect(most(at(picture.visibility, left).map((value) => 1 - value))).toBeLessThan(3.01 / 255);
    expect(most(at(picture.red, left))).toBeLessThan(0.006);
  });
});

describe('history goes on while', () => {
  const settings = { ...presets.balanced, samples: 2, radius: 1, temporal: true };
  const [width, height, frames] = [96, 64, 12];
  const still = upload(device, { width, height }, new Float32Array(4 * width * height));
  /** The room in a corner of the same textures. */
  function inViewport(scale) {
    const viewport = { x: 0, y: 0, width: Math.round(scale * width), height: Math.round(scale * height) };
    const small = stage(room, { ...viewport, projection: inputs.projection });
    const padded = (values, channels) => {
      const whole = new Float32Array(channels * width * height);
      const row = channels * viewport.width;
      for (let y = 0; y < viewport.height; y++)
        whole.set(values.subarray(y * row, (y + 1) * row), y * channels * width);
      return upload(device, { width, height }, whole);
    };
    return { ...inputs, viewport, depth: padded(small.depth, 1), normal: padded(small.normal, 4) };
  }

  // Each is a function of the frames that are left. At 10% a frame, z in the old unit would fail the depth test.
  test.each([
    ['the radius sways', (left) => ({ changes: { radius: 1 + 0.1 * Math.sin((left * Math.PI) / 2) } })],
    ['the power eases', (left) => ({ changes: { power: 1 + 0.005 * left } })],
    ['the viewport grows', (left) => ({ frame: inViewport(1 - 0.02 * left) })],
    ['it grows under motion vectors', (left) => ({ frame: { ...inViewport(1 - 0.02 * left), motion: still } })],
  ])('%s', async (_, stepAt) => {
    const occlusion = await createOcclusion(device, settings);
    let picture;
    for (let left = frames - 1; left >= 0; left--) {
      const { changes = {}, frame = inputs } = stepAt(left);
      await occlusion.configure(changes);
      picture = await drawFrame(device, occlusion, frame);
    }
    const [first, converged] = [await draw(device, settings, inputs), await draw(device, settings, inputs, 64)];
    const errorOf = ({ visibility }) => rmsGap(visibility, converged.visibility);
    // Starting afresh gives 1.
    expect(errorOf(picture)).toBeLessThan(0.8 * errorOf(first));
  });
});

test('motion vectors carry history along with a moving surface', async () => {
  // The whole room slides under a still camera, four pixels a frame.
  const projection = mat4d.ortho(-3, 3, -2, 2, 0.5, 50);
  const slid = (frame) => ({
    ...stage(room, { projection, eye: [-frame / 4, 2, 3], target: [-frame / 4, 0, 0] }),
    view: stage([]).view,
  });
  const frames = Array.from({ length: 9 }, (_, frame) => inputsOf(device, slid(frame - 8)));
  const settings = { ...presets.balanced, samples: 2, radius: 1, temporal: true };
  const converged = await draw(device, settings, frames[8], 64);
  const errorWith = async (shift) => {
    const motion = upload(
      device,
      slid(0),
      new Float32Array(96 * 64 * 4).map((_, index) => (index % 4 ? 0 : shift)),
    );
    const occlusion = await createOcclusion(device, settings);
    for (const frame of frames.slice(0, 8)) submitFrame(device, occlusion, { ...frame, motion });
    return rmsGap((await drawFrame(device, occlusion, { ...frames[8], motion })).visibility, converged.visibility);
  };
  expect(await errorWith(4 / 96)).toBeLessThan(0.7 * (await errorWith(-4 / 96)));
});

describe.each(methods)('%s', (method) => {
  test("ambient light bounces, scaled by the emitter's visibility", async () => {
    const scene = stage([floor(), wall(0)]);
    const dark = inputsOf(device, scene);
    const settings = { method, bleed: true };
    const { visibility } = await draw(device, settings, dark);
    const dimmed = upload(
      device,
      scene,
      scene.radiance.map((_, index) => visibility[index >> 2]),
    );
    const wanted = await draw(device, settings, { ...dark, radiance: dimmed });
    expect(mean(wanted.red)).toBeGreaterThan(0.01);
    expectSamePicture(
      await draw(device, { ...settings, ambientBounce: true }, { ...dark, ambient: uniform(scene, 1) }, 2),
      wanted,
    );
  });

  test('a closed white room gains from further bounces, and settles', async () => {
    const white = [1, 1, 1];
    const shaft = [-0.4, 0.4].flatMap((side) => [
      quad([side, -1, -3], [0, 2, 0], [0, 0, 9], white),
      quad([-1, side, -3], [2, 0, 0], [0, 0, 9], white),
    ]);
    const scene = stage([...shaft, quad([-1, -1, -3], [2, 0, 0], [0, 2, 0], white)], {
      width: 48,
      height: 48,
      eye: [0, 0, -1],
      target: [0, 0, -3],
    });
    const lit = { ...inputsOf(device, scene), albedo: uniform(scene, 1) };
    const settings = { method, bleed: true, multiBounce: true, radius: 1.5, bleedStrength: 3 };
    const [once, settled, later] = await Promise.all([1, 40, 120].map((frames) => draw(device, settings, lit, frames)));
    expect(mean(settled.red)).toBeGreaterThan(1.15 * mean(once.red));
    expect(mean(later.red) / mean(settled.red)).toBeCloseTo(1, 2);
  });
});
