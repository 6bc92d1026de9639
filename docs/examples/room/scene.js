// An ordinary three.js scene, in metres: a living room that the sun and the sky light through two windows.
import { RoundedBoxGeometry } from 'three/addons/geometries/RoundedBoxGeometry.js';
import * as THREE from 'three/webgpu';

export const walkable = new THREE.Box3(new THREE.Vector3(-2.6, 1.5, -2.6), new THREE.Vector3(2.6, 1.5, 3.6));

const paint = (color, more) => new THREE.MeshStandardMaterial({ color, roughness: 0.9, ...more });
const colors = ['#e9e6df', '#2a9a96', '#c8281e', '#c9a273', '#d5d2cb', '#e3a81e', '#4c8a3a'];
const [white, teal, red, oak, linen, mustard, leaf] = colors.map((color) => paint(color));

function add(scene, geometry, material, position) {
  const mesh = new THREE.Mesh(geometry, material);
  mesh.position.set(...position);
  mesh.castShadow = mesh.receiveShadow = true;
  // With back faces in the shadow map, sunlight would leak in along the corners.
  material.shadowSide = THREE.FrontSide;
  scene.add(mesh);
  return mesh;
}

/** Each of `x`, `y` and `z` is where the box begins and ends. */
function box(scene, material, x, y, z, rounding = 0) {
  const size = [x, y, z].map(([from, to]) => to - from);
  const geometry = rounding ? new RoundedBoxGeometry(...size, 4, rounding) : new THREE.BoxGeometry(...size);
  const centre = [x, y, z].map(([from, to]) => (from + to) / 2);
  return add(scene, geometry, material, centre);
}

function addShell(scene) {
  const [width, height, length] = [
    [-3.2, 3.2],
    [0, 2.8],
    [-3.2, 4.2],
  ];
  box(scene, oak, width, [-0.2, 0], length);
  box(scene, white, width, [2.8, 3], length);
  box(scene, white, width, height, [-3.2, -3]);
  box(scene, white, width, height, [4, 4.2]);
  box(scene, teal, [3, 3.2], height, [-3, 4]);
  const outer = [-3.2, -3];
  box(scene, white, outer, [0, 0.4], [-3, 4]);
  box(scene, white, outer, [2.5, 2.8], [-3, 4]);
  for (const pier of [
    [-3, -2.3],
    [-0.1, 0.6],
    [2.8, 4],
  ])
    box(scene, white, outer, [0.4, 2.5], pier);
  for (const z of [-1.2, 1.7]) box(scene, white, [-3.14, -3.08], [0.4, 2.5], [z - 0.03, z + 0.03]);
}

function addSofa(scene) {
  box(scene, linen, [-1.3, 1.1], [0.14, 0.36], [-2.9, -2], 0.04);
  box(scene, linen, [-1.3, 1.1], [0.3, 0.9], [-2.92, -2.68], 0.08);
  for (const x of [-1.48, 1.08]) box(scene, linen, [x, x + 0.2], [0.14, 0.66], [-2.92, -2], 0.06);
  for (const x of [-1.28, -0.1]) box(scene, linen, [x, x + 1.18], [0.35, 0.5], [-2.7, -1.96], 0.06);
  for (const x of [-1.4, 1.15]) for (const z of [-2.85, -2.1]) box(scene, oak, [x, x + 0.05], [0, 0.15], [z, z + 0.05]);
  box(scene, mustard, [0.5, 0.98], [0.48, 0.92], [-2.66, -2.52], 0.07).rotation.x = -0.3;
}

function addTable(scene, x, z, radius, height) {
  add(scene, new THREE.CylinderGeometry(radius, radius, 0.04, 48), white, [x, height, z]);
  const leg = new THREE.CylinderGeometry(0.025, 0.018, height, 12);
  for (const angle of [0.4, 2.5, 4.6]) {
    add(scene, leg, oak, [x + 0.7 * radius * Math.cos(angle), height / 2, z + 0.7 * radius * Math.sin(angle)]);
  }
}

function addShelves(scene) {
  for (const z of [-1.6, 0.2]) box(scene, white, [2.64, 3], [0, 2], [z, z + 0.04]);
  for (let shelf = 0; shelf < 5; shelf++) {
    const y = 0.1 + 0.465 * shelf;
    box(scene, white, [2.64, 3], [y, y + 0.04], [-1.56, 0.2]);
    for (let book = 0; shelf < 4 && book < 9; book++) {
      const [z, top] = [-1.54 + 0.95 * (shelf % 2) + 0.08 * book, y + 0.28 + 0.03 * ((book * 3 + shelf) % 4)];
      box(
        scene,
        [red, linen, mustard, oak, teal][(book * 2 + shelf) % 5],
        [2.72, 2.96],
        [y + 0.04, top],
        [z, z + 0.07],
      );
    }
  }
}

function addPlant(scene, x, z) {
  add(scene, new THREE.CylinderGeometry(0.22, 0.16, 0.4, 32), white, [x, 0.2, z]);
  const blade = new THREE.SphereGeometry(1, 12, 12).scale(0.07, 0.55, 0.015).translate(0, 0.5, 0);
  for (let index = 0; index < 16; index++) {
    add(scene, blade, leaf, [x, 0.35, z]).rotation.set(0.1 + 0.03 * index, 2.4 * index, 0, 'YXZ');
  }
}

export function createRoom() {
  const scene = new THREE.Scene();
  addShell(scene);
  addSofa(scene);
  addShelves(scene);
  addTable(scene, 0.3, -0.8, 0.55, 0.42);
  addTable(scene, 1.7, 2.4, 0.7, 0.74);
  addPlant(scene, 2.2, -2.4);
  box(scene, red, [-2.4, 1.4], [0, 0.015], [-1.85, 0.9]);
  box(scene, mustard, [-0.2, 0.45], [0, 0.4], [1.3, 1.95], 0.1);
  const ball = new THREE.SphereGeometry(1, 48, 24);
  add(scene, ball, paint('#f0c890', { metalness: 1, roughness: 0.3 }), [0.35, 0.56, -0.8]).scale.setScalar(0.12);
  add(scene, ball, white, [-2.2, 0.3, -2.4]).scale.setScalar(0.3);

  scene.background = new THREE.Color('#cfe2ff');
  const sun = new THREE.DirectionalLight('#fff1dc', 7);
  sun.castShadow = true;
  Object.assign(sun.shadow.camera, { left: -6, right: 6, top: 6, bottom: -6, near: 2, far: 20 });
  Object.assign(sun.shadow, { normalBias: 0.025, bias: -0.0003, radius: 2 }).mapSize.setScalar(2048);
  scene.add(sun, new THREE.HemisphereLight('#e4eeff', '#d8d4cc', 4));

  const camera = new THREE.PerspectiveCamera(55, 16 / 9, 0.1, 50);
  camera.position.set(0.9, 1.5, 3.3);
  camera.lookAt(-0.1, 1, -2);
  /** In radians from square to the windows. */
  const turnSun = (angle) => sun.position.set(-8 * Math.cos(angle), 5.5, 8 * Math.sin(angle));
  return { scene, camera, turnSun };
}
