/** Shapes as lists of triangle corners, and models made of them. */

import { triangleModel } from './model.ts';

/** With its faces turned outwards. */
export function box(min, max) {
  return [0, 1, 2].flatMap((axis) =>
    [0, 1].flatMap((side) => {
      const square = ['00', '10', '11', '00', '11', '01'].map((corner) => [...corner].map(Number));
      return (side ? square : square.reverse()).flatMap(([u, v]) =>
        [0, 1, 2].map((lane) => ([side, u, v][(lane - axis + 3) % 3] ? max : min)[lane]),
      );
    }),
  );
}

/** `point` takes two numbers from 0 to 1. */
export function surface(across, down, point) {
  return Array.from({ length: across * down }, (_, cell) =>
    ['00', '01', '11', '00', '11', '10'].flatMap(([u, v]) =>
      point(((cell % across) + Number(u)) / across, (Math.floor(cell / across) + Number(v)) / down),
    ),
  ).flat();
}

export const ground = (side, cells = 1, height = () => 0) =>
  surface(cells, cells, (u, v) => [side * (u - 0.5), height(side * (u - 0.5), side * (v - 0.5)), side * (v - 0.5)]);

/** Facing inwards; `share` of the way from the top to the bottom. */
export const dome = (radius, segments = 16, share = 1) =>
  surface(segments, segments / 2, (u, v) => {
    const [turn, fall] = [2 * Math.PI * u, Math.PI * share * v];
    return [Math.sin(fall) * Math.cos(turn), Math.cos(fall), Math.sin(fall) * Math.sin(turn)].map(
      (part) => radius * part,
    );
  });

export const insideOut = (corners) => corners.map((_, at) => corners[at + [0, 3, -3][Math.floor(at / 3) % 3]]);
export const moved = (corners, by, scale = 1) => corners.map((value, at) => value * scale + by[at % 3]);

/** One unit wide, deep and high, standing on the origin. */
export const stool = [
  ...box([-0.5, 0.9, -0.5], [0.5, 1, 0.5]),
  ...[-0.45, 0.35].flatMap((x) => [-0.45, 0.35].flatMap((z) => box([x, 0, z], [x + 0.1, 0.9, z + 0.1]))),
];

export const unlit = { extensions: { KHR_materials_unlit: {} } };

/** Each part is its corners, or `{ corners, material, node, mode }`, and gets a node and a mesh of its own. */
export function modelOf(...parts) {
  const model = triangleModel();
  const full = parts.map((part) => (Array.isArray(part) ? { corners: part } : part));
  const plain = { pbrMetallicRoughness: { baseColorFactor: [0.7, 0.5, 0.4, 1], metallicFactor: 0 } };
  Object.assign(model.json, {
    scenes: [{ nodes: [...full.keys()] }],
    nodes: full.map(({ node }, mesh) => ({ mesh, ...node })),
    materials: full.map(({ material }) => ({ ...plain, ...material })),
    meshes: full.map(({ corners, mode }, material) => ({
      primitives: [{ attributes: { POSITION: model.accessor(corners, 'VEC3') }, material, mode }],
    })),
  });
  return model;
}

/** The first node grows from nothing to its full size in `seconds`. */
export function growing(model, seconds = 1) {
  const sampler = { input: model.accessor([0, seconds], 'SCALAR'), output: model.accessor([0, 0, 0, 1, 1, 1], 'VEC3') };
  model.json.animations = [{ samplers: [sampler], channels: [{ sampler: 0, target: { node: 0, path: 'scale' } }] }];
  return model;
}
