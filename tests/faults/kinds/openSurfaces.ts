// What nothing occludes stays open, whatever its normals say and however the picture's edge cuts it.
import { vec3d } from 'wgpu-matrix';
import { small, still } from '../support/checks.ts';
import { ball, facetedBall, facetedColumn, floor, wall } from '../support/shapes.ts';

const open = (name, shape, camera, others) => still(name, { shapes: [shape], camera, right: 1, ...others });
/** The slope of a normal that waves by up to 30°. */
const wave = (phase) => Math.tan((Math.PI / 6) * Math.sin(phase));
const wavy = ([x, , z]) => vec3d.normalize([wave(20 * x), 1, wave(20 * z)]);
const grainy = ([x, y]) => vec3d.normalize([wave(1e4 * x * y), wave(1e4 * (x + y * y)), 1]);

const normalMaps = [
  open('a floor with wavy normals', floor({ shadingNormal: wavy }), { eye: [0, 2, 2] }, { tolerance: 0.03 }),
  open(
    'a wall with grainy normals',
    wall({ shadingNormal: grainy }),
    { ...small, eye: [1.5, 0.4, 3] },
    { radius: 1, tolerance: 0.03 },
  ),
];

const smooth = { worst: true, tolerance: 0.05 };
const facets = [
  open('a column of 8 sides', facetedColumn(8, 1, Math.PI / 8), { eye: [0, 0, 3] }, smooth),
  open('a ball of 40 faces', facetedBall(40, 1), { ...small, eye: [1, 1, 2.5] }, { ...smooth, radius: 0.8 }),
];

const exact = { worst: true, tolerance: 0.01 };
const cutByEdge = [
  open('a floor to every edge', floor(), { ...small, eye: [0.3, 1, 1] }, exact),
  open('a floor up to the horizon', floor(), { ...small, eye: [0, 0.4, 5] }, { ...exact, radius: 2 }),
  open('a ball cut by one edge', ball([1.9, 0, 0], 0.8), { ...small, eye: [0, 0, 3] }, exact),
  open('a ball cut by every edge', ball([0, 0, 0], 1), { ...small, eye: [0, 0.1, 1.8] }, exact),
];

export const openSurfaces = [...normalMaps, ...facets, ...cutByEdge];
