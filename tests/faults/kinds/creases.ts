// Contact keeps its right darkness, however large the radius is on screen and wherever it lies in the picture.
import { small, still } from '../support/checks.ts';
import { ball, box, floor, halfSpace, wall } from '../support/shapes.ts';

const ground = floor();
const crease = [ground, wall()];
const corner = [wall(), halfSpace([0, 0, 0], [1, 0, 0])];
const nearCrease = ({ world: [, y, z] }, within) => y + z < within;
const nearCorner = ({ world: [x, , z] }, within) => x + z < within;

const closeUps = [
  ...[4, 2, 1].map((distance) =>
    still(`a crease from ${distance} away`, {
      ...{ shapes: crease, camera: { eye: [0, distance * Math.SQRT1_2, distance * Math.SQRT1_2] } },
      where: (point) => nearCrease(point, 0.05) && Math.abs(point.world[0]) < 0.3,
      ...{ right: 0.53, tolerance: 0.07 },
    }),
  ),
  still('an upright corner from half a radius away', {
    ...{ shapes: corner, camera: { ...small, eye: [0.6, 0.2, 0.8], fovY: 70 }, radius: 2, tolerance: 0.07 },
    where: (point) => nearCorner(point, 0.15) && Math.abs(point.world[1]) < 0.3,
  }),
];

const smallDetail = [
  still('a crease with a radius of 4.6 pixels', {
    ...{ shapes: crease, camera: { eye: [0, 3, 3] }, radius: 0.1, right: 0.69, tolerance: 0.08 },
    where: (point) => nearCrease(point, 0.05) && Math.abs(point.world[0]) < 1,
  }),
  still('a far, slanting crease with a radius of 6 pixels', {
    ...{ shapes: crease, camera: { ...small, eye: [6, 12, 12] }, radius: 1, tolerance: 0.08 },
    where: (point) => nearCrease(point, 0.5) && Math.abs(point.world[0]) < 4,
  }),
];

const besideCube = ([x, , z]) => Math.hypot(Math.max(Math.abs(x + 0.7) - 0.5, 0), Math.max(Math.abs(z) - 0.5, 0));
const hugeRadius = [
  still('a cube with a radius of 100', {
    shapes: [ground, box([-0.7, 0.5, 0], [1, 1, 1]), ball([0.8, 0.5, 0], 0.5)],
    where: ({ shape, world }) => shape === ground && besideCube(world) < 0.2,
    ...{ camera: { eye: [0, 2, 4] }, radius: 100, right: 0.61, tolerance: 0.1 },
  }),
  still('a ball with a radius of 10,000', {
    shapes: [ground, ball([0, 0.5, 0], 0.5)],
    where: ({ shape, world }) => shape === ground && Math.hypot(...world) < 0.5,
    ...{ camera: { ...small, eye: [1, 1, 2.5] }, radius: 10_000, tolerance: 0.1 },
  }),
];

const pictureEdges = [
  still('a crease in the outer columns', {
    ...{ shapes: crease, camera: { eye: [0, 2, 2] }, right: 0.6, tolerance: 0.05 },
    where: (point) => nearCrease(point, 0.15) && (point.x < 3 || point.x >= 317),
  }),
  still('an upright corner in the outer rows', {
    ...{ shapes: corner, camera: { ...small, eye: [2.5, 0, 1.8], fovY: 35 }, radius: 0.7, tolerance: 0.05 },
    where: (point) => nearCorner(point, 0.2) && (point.y < 3 || point.y >= small.height - 3),
  }),
];

export const creases = [...closeUps, ...smallDetail, ...hugeRadius, ...pictureEdges];
