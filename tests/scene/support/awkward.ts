/** A stool among the things that real exports hold besides their subject. Each entry is a list of parts for `modelOf`. */

import { box, dome, ground, insideOut, moved, stool, surface, unlit } from './shapes.ts';

const ball = (radius, segments) => insideOut(dome(radius, segments));
const hills = (x, z) => 12 * Math.sin(x / 60) ** 2 * Math.sin(z / 45) ** 2;
const disc = surface(64, 1, (u, v) => [300 * v * Math.cos(-2 * Math.PI * u), 0, 300 * v * Math.sin(-2 * Math.PI * u)]);
const parked = (node) => ({ corners: stool, node });

export const surroundings = {
  'a ground of 1 km': [ground(1000)],
  'a ground of 100 km': [ground(100_000)],
  'a ground of small cells': [ground(60, 100)],
  'a ground of cells as large as the stool': [ground(40, 40)],
  'a round ground': [disc],
  'a thick slab': [box([-20, -1, -20], [20, 0, 20])],
  hills: [ground(1000, 50, hills)],
  'a vast wall': [ground(400), surface(1, 1, (u, v) => [400 * u - 200, 100 - 100 * v, -2])],
  'an unlit dome': [ground(8), { corners: dome(200), material: unlit }],
  'a small unlit dome': [{ corners: dome(4), material: unlit }],
  'a fine unlit dome and a glowing panel': [
    { corners: dome(8, 64), material: unlit },
    { corners: surface(1, 1, (u, v) => [u - 0.5, v, 0]), material: unlit },
  ],
  'a fine lit dome': [ground(400), dome(200, 64, 0.5)],
  'a two-sided dome that faces out': [ground(8), { corners: ball(90, 32), material: { doubleSided: true } }],
  'two domes of 50 km': [
    ground(1000),
    ...[50_000, 45_000].map((radius) => ({ corners: dome(radius), material: unlit })),
  ],
  'a sky box': [ground(8), insideOut(box([-100, -100, -100], [100, 100, 100]))],
  'a copy scaled to zero': [parked({ translation: [0, -500, 0], scale: [0, 0, 0] })],
  'a copy scaled to a speck': [parked({ translation: [30, 0, 0], scale: [1e-4, 1e-4, 1e-4] })],
  'a parked copy': [parked({ translation: [0, -100, 0] })],
  'four parked copies': [0, 1, 2, 3].map((x) => parked({ translation: [999 + x, 0, 0] })),
  'a stray triangle': [[900, 0, 0, 901, 0, 0, 900, 1, 0]],
  'a stray vertex': [[0, 1, 0, 0.1, 1, 0, 300, 200, 0]],
  'a fine stray screw': [moved(ball(0.01, 48), [0, 40, -300])],
  'a stray line': [{ corners: [0, 0, 0, 0, 0, -5000], mode: 1 }],
  'a dome, a ground and a parked copy': [ground(400), dome(200), parked({ translation: [90, 0, 0] })],
};

/** Scenes of which nothing may be left out. */
export const wholeScenes = {
  'stools in a row': [0, 4, 8, 12, 16].map((x) => moved(stool, [x, 0, 0])),
  'a stool on a small floor': [stool, ground(4)],
  'a stool in a room': [stool, insideOut(box([-4, 0, -4], [4, 3, 4]))],
  'a plain house with a fine knob': [box([-10, 0, -10], [10, 8, 10]), moved(ball(0.04, 32), [0, 1, 10.03])],
  'a fine ball with a box left inside': [ball(1, 32), box([0, 0, 0], [0.02, 0.02, 0.02])],
  'a terrain with one steep rock': [ground(100, 80, (x, z) => x / 8 + 2 * Math.exp(-(x * x + z * z) / 3))],
  'a flat sheet': [ground(10, 4)],
};
