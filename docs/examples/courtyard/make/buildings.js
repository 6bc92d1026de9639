import * as THREE from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { box, compact, instances, lathe, mesh, paint, random, range } from './parts.js';

const [plaster, stone, coral, teal] = ['#f1e7d6', '#cdb99c', '#e2603c', '#1f8f94'].map((color) => paint(color));

function paving() {
  const slabs = range(16).flatMap((row) =>
    range(12).map((column) =>
      box(stone, [-4.4 + column + (row % 2) * 0.5, -0.05, -4.6 + row * 0.7], [0.98, 0.05, 0.68]),
    ),
  );
  return [instances(slabs, 0.16), box(paint('#7f7a58'), [0, -0.11, 0], [200, 0.1, 200])];
}

/** Four arches, 1.8 apart, before a red wall. */
function arcade() {
  const outline = new THREE.Shape().moveTo(-0.9, 0).lineTo(-0.68, 0).absarc(0, 0, 0.68, Math.PI, 0, true);
  outline.lineTo(0.9, 0).lineTo(0.9, 1).lineTo(-0.9, 1);
  const solid = new THREE.ExtrudeGeometry(outline, { depth: 0.4, bevelEnabled: false, curveSegments: 8 });
  const arch = compact(toCreasedNormals(solid.translate(0, 0, -0.2), 0.5));
  const column = lathe([0.21, 0, 0.21, 0.06, 0.16, 0.1, 0.155, 0.16, 0.13, 1.3, 0.135, 1.36, 0.21, 1.48], 16);
  const feet = range(5).map((index) => -4 + 1.8 * index);
  const roofTile = compact(new THREE.CylinderGeometry(0.1, 0.1, 2.5, 8).rotateX(Math.PI / 2 + 0.2));
  const [clay, timber] = [paint('#c4703f'), paint('#6b4429')];
  return [
    instances(feet.slice(1).map((x) => mesh(arch, plaster, [x - 0.9, 1.9, -2.4]))),
    instances(feet.map((x) => mesh(column, plaster, [x, 0.32, -2.4]))),
    instances(feet.flatMap((x) => [0.2, 1.8].map((y) => box(stone, [x, y, -2.4], [0.5, 0.12, 0.5])))),
    instances(
      range(36).map((index) => mesh(roofTile, clay, [-3.95 + index * 0.21, 3.26, -3.15])),
      0.35,
    ),
    instances(range(13).map((index) => box(timber, [-3.9 + index * 0.6, 2.9, -3.15], [0.12, 0.12, 2.2]))),
    box(plaster, [3.31, 1.92, -2.4], [0.22, 0.98, 0.4]),
    box(stone, [-0.3, 0, -3.2], [7.9, 0.2, 2.4]),
    box(stone, [-0.3, 0, -3.05], [8.2, 0.1, 2.7]),
    box(coral, [-0.35, 0, -4.2], [7.7, 3.4, 0.3]),
    box(plaster, [0.5, 0.2, -4.05], [1.3, 2.05, 0.1]),
    instances(
      range(6).map((index) => box(teal, [0.075 + index * 0.17, 0.2, -4], [0.16, 1.9, 0.1])),
      0.2,
    ),
  ];
}

/** A house on the left, with a stair to its door. */
function house() {
  const shutters = [1.9, 2.95].flatMap((z) =>
    range(9).map((slat) => box(teal, [-3.97, 1.2 + slat * 0.12, z], [0.08, 0.1, 0.4])),
  );
  return [
    box(plaster, [-5, 0, 0], [2, 4.4, 9]),
    instances(
      range(7).map((step) => box(plaster, [-3.5, step * 0.18, -0.3 - step * 0.14], [1, 0.18, 3 - step * 0.28])),
    ),
    box(teal, [-4, 1.26, -1.25], [0.1, 1.85, 0.85]),
    box(stone, [-4, 3.11, -1.25], [0.3, 0.12, 1.1]),
    box(paint('#26343c', 0.2), [-4, 1.2, 2.425], [0.02, 1.06, 0.62]),
    box(stone, [-4, 1.08, 2.425], [0.36, 0.1, 1.6]),
    instances(shutters),
  ];
}

/** Rows of cypresses that fade into the fog. */
function trees() {
  const cypress = lathe([0, 0, 0.45, 0.3, 0.62, 1.2, 0.5, 2.8, 0.25, 4.2, 0, 5], 10);
  const green = paint('#3f6238');
  const plant = (index) => {
    const size = 0.8 + 0.5 * random();
    return mesh(cypress, green, [(index % 2 ? 4.4 : 7.4) + 0.5 * random(), 0, -7 - index * 1.7], [size, size, size]);
  };
  return instances(range(18).map(plant), 0.3);
}

export const createBuildings = () => new THREE.Group().add(...paving(), ...arcade(), ...house(), trees());
