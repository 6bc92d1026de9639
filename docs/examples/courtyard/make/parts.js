// Units are metres, and y is up.
import * as THREE from 'three';
import { mergeVertices } from 'three/addons/utils/BufferGeometryUtils.js';

export const paint = (color, roughness = 0.9) => new THREE.MeshStandardMaterial({ color, roughness });

/** Indexed, and without texture coordinates, to keep the file small. */
export const compact = (geometry) => mergeVertices(geometry.deleteAttribute('uv'));

export function mesh(geometry, material, position, scale = [1, 1, 1], turn = 0) {
  const made = new THREE.Mesh(geometry, material);
  made.position.set(...position);
  made.scale.set(...scale);
  return made.rotateY(turn);
}

export const unitBox = compact(new THREE.BoxGeometry().translate(0, 0.5, 0));

/** `position` is the middle of its base. */
export const box = (material, position, size, turn) => mesh(unitBox, material, position, size, turn);

/** `outline` lists radius and height in turn. */
export function lathe(outline, sides = 20) {
  const points = outline.flatMap((value, index) => (index % 2 ? new THREE.Vector2(outline[index - 1], value) : []));
  const geometry = new THREE.LatheGeometry(points, sides);
  geometry.normalizeNormals();
  return compact(geometry);
}

/** One instanced mesh in place of many alike, each `shade` (0 to 1) darker at most. */
export function instances(meshes, shade = 0) {
  const all = new THREE.InstancedMesh(meshes[0].geometry, meshes[0].material, meshes.length);
  meshes.forEach((each, index) => {
    each.updateMatrix();
    all.setMatrixAt(index, each.matrix);
    if (shade) all.setColorAt(index, new THREE.Color().setScalar(1 - shade * random()));
  });
  return all;
}

THREE.MathUtils.seededRandom(7);
export const random = () => THREE.MathUtils.seededRandom();
export const range = (count) => Array.from({ length: count }, (_, index) => index);
