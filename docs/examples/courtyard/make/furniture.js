import * as THREE from 'three';
import { box, compact, instances, lathe, mesh, paint, random, range } from './parts.js';

const [wood, clay, leaf] = ['#b98250', '#cf6b3e', '#6c9c3a'].map((color) => paint(color, 0.75));
const ball = compact(new THREE.SphereGeometry(1, 12, 8));

function pottedShrubs() {
  const pot = lathe([0, 0, 0.2, 0, 0.21, 0.02, 0.3, 0.4, 0.34, 0.41, 0.34, 0.48, 0.28, 0.48, 0.27, 0.4, 0, 0.4]);
  const places = [
    [-2.5, 0, -1.3, 1.2],
    [-1.8, 0, -1.45, 0.75],
    [-3.5, 0, 1.75, 0.9],
    [3.1, 0, -1.2, 1.1],
    [-0.9, 0.2, -3.6, 1],
  ];
  const clumps = places.flatMap(([x, y, z, size]) =>
    range(46).map(() => {
      const offset = new THREE.Vector3().setFromSphericalCoords(
        0.3,
        Math.acos(2 * random() - 1),
        2 * Math.PI * random(),
      );
      const radius = size * (0.09 + 0.06 * random());
      const position = [x + size * offset.x, y + size * (0.8 + 1.2 * offset.y), z + size * offset.z];
      return mesh(ball, leaf, position, [radius, radius, radius]);
    }),
  );
  return [
    instances(
      places.map(([x, y, z, size]) => mesh(pot, clay, [x, y, z], [size, size, size])),
      0.2,
    ),
    instances(clumps, 0.4),
  ];
}

function bench() {
  const legs = [-0.6, 0.6].map((x) => box(wood, [2.2 + x, 0.2, -3.75], [0.1, 0.4, 0.42]));
  const slats = range(4).map((index) => box(wood, [2.2, 0.6, -3.93 + index * 0.12], [1.5, 0.04, 0.1]));
  return instances([...legs, ...slats], 0.2);
}

/** A stone table with oranges under a glass dome, and a pane of tinted glass beside it. */
function table() {
  const [x, z] = [-1.3, 1.7];
  const top = lathe(
    [0.4, 0, 0.39, 0.07, 0.16, 0.14, 0.12, 0.5, 0.2, 0.62, 0.66, 0.64, 0.68, 0.67, 0.66, 0.71, 0.62, 0.71, 0, 0.71],
    28,
  );
  const dome = lathe([0.36, 0, 0.36, 0.2, 0.33, 0.32, 0.24, 0.43, 0.12, 0.48, 0.03, 0.5, 0.05, 0.56, 0, 0.59], 24);
  const glass = new THREE.MeshPhysicalMaterial({ transmission: 1, roughness: 0.03, thickness: 0.04 });
  const tinted = new THREE.MeshStandardMaterial({
    color: '#7fd0d0',
    roughness: 0.05,
    transparent: true,
    opacity: 0.25,
  });
  const orange = paint('#ff8a12', 0.5);
  const fruit = (offsetX, y, offsetZ) => mesh(ball, orange, [x + offsetX, y, z + offsetZ], [0.09, 0.09, 0.09]);
  const stool = lathe([0.17, 0, 0.23, 0.12, 0.24, 0.24, 0.21, 0.38, 0.17, 0.42, 0, 0.42]);
  const glaze = paint('#2563b8', 0.35);
  return [
    mesh(top, paint('#efe9df', 0.6), [x, 0, z]),
    mesh(dome, glass, [x, 0.71, z]),
    instances([
      ...range(4).map((turn) => fruit(0.13 * Math.cos(turn * 1.57), 0.8, 0.13 * Math.sin(turn * 1.57))),
      fruit(0, 0.925, 0),
    ]),
    instances([mesh(stool, glaze, [x + 0.95, 0, z + 0.4]), mesh(stool, glaze, [x - 0.55, 0, z + 0.85])]),
    box(tinted, [-3.02, 1.26, -1.24], [0.02, 0.8, 1.1]),
  ];
}

function crates() {
  const crate = ([x, y, z], turn) =>
    range(3)
      .flatMap((level) =>
        range(4).map((side) => {
          const angle = turn + (side * Math.PI) / 2;
          return box(
            wood,
            [x + 0.28 * Math.sin(angle), y + level * 0.15, z + 0.28 * Math.cos(angle)],
            [0.58, 0.13, 0.03],
            angle,
          );
        }),
      )
      .concat(box(wood, [x, y, z], [0.53, 0.41, 0.53], turn));
  return instances(
    [...crate([2.3, 0, -1.25], 0.1), ...crate([1.62, 0, -1.3], -0.1), ...crate([2, 0.43, -1.28], 0.4)],
    0.3,
  );
}

export const createFurniture = () => new THREE.Group().add(...pottedShrubs(), bench(), ...table(), crates());
