// A skinned toy figure that walks in a circle.
import * as THREE from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { compact, paint, range } from './parts.js';

const [seconds, strides, keys] = [9, 7, 84];
const circle = { x: 1.1, z: 0.6, radius: 0.95 };

export function createFigure() {
  const bones = [];
  const parts = [];
  function bone(name, parent, ...position) {
    const made = Object.assign(new THREE.Bone(), { name });
    made.position.set(...position);
    parent?.add(made);
    bones.push(made);
    return made;
  }
  /** A capsule that moves with `owner`, placed in its space. */
  function capsule(owner, color, radius, length, position, tilt = 0) {
    const geometry = compact(new THREE.CapsuleGeometry(radius, length, 4, 12).rotateX(tilt).translate(...position));
    geometry.translate(...owner.getWorldPosition(new THREE.Vector3()));
    const repeat = (values) => range(geometry.attributes.position.count).flatMap(() => values);
    geometry.setAttribute('color', new THREE.Float32BufferAttribute(repeat(new THREE.Color(color).toArray()), 3));
    geometry.setAttribute('skinIndex', new THREE.Uint8BufferAttribute(repeat([bones.indexOf(owner), 0, 0, 0]), 4));
    geometry.setAttribute('skinWeight', new THREE.Uint8BufferAttribute(repeat([255, 0, 0, 0]), 4, true));
    parts.push(geometry);
  }

  const [yellow, cream, navy] = ['#ffc21f', '#f6ead8', '#27406b'];
  const hips = bone('hips', null, 0, 0.66, 0);
  capsule(hips, yellow, 0.2, 0.22, [0, 0.24, 0]);
  capsule(hips, cream, 0.19, 0.02, [0, 0.71, 0.01]);
  const swings = [];
  for (const side of [-1, 1]) {
    const thigh = bone(`thigh${side + 1}`, hips, side * 0.1, 0, 0);
    const shin = bone(`shin${side + 1}`, thigh, 0, -0.3, 0);
    const arm = bone(`arm${side + 1}`, hips, side * 0.25, 0.42, 0);
    capsule(hips, navy, 0.025, 0.03, [side * 0.07, 0.74, 0.18]);
    capsule(thigh, navy, 0.085, 0.24, [0, -0.15, 0]);
    capsule(shin, navy, 0.075, 0.2, [0, -0.12, 0]);
    capsule(shin, cream, 0.07, 0.12, [0, -0.29, 0.05], Math.PI / 2);
    capsule(arm, yellow, 0.065, 0.28, [0, -0.15, 0]);
    capsule(arm, cream, 0.07, 0, [0, -0.38, 0]);
    swings.push(
      [thigh, (phase) => 0.4 * side * Math.cos(phase) - 0.08],
      [shin, (phase) => 0.1 + 0.7 * Math.max(0, side * Math.sin(phase))],
      [arm, (phase) => -0.5 * side * Math.cos(phase)],
    );
  }
  const body = new THREE.SkinnedMesh(
    mergeGeometries(parts),
    Object.assign(paint('white', 0.55), { vertexColors: true }),
  );
  const figure = Object.assign(new THREE.Group(), { name: 'figure' }).add(body, hips);
  figure.updateMatrixWorld();
  body.bind(new THREE.Skeleton(bones));

  const turns = range(keys + 1).map((key) => (2 * Math.PI * key) / keys);
  const times = range(keys + 1).map((key) => (seconds * key) / keys);
  const rotation = ({ name }, euler) =>
    new THREE.QuaternionKeyframeTrack(
      `${name}.quaternion`,
      times,
      turns.flatMap((turn) => new THREE.Quaternion().setFromEuler(new THREE.Euler(...euler(turn))).toArray()),
    );
  const places = turns.flatMap((turn) => [
    circle.x - circle.radius * Math.cos(turn),
    -0.015 * (1 + Math.cos(2 * strides * turn)),
    circle.z + circle.radius * Math.sin(turn),
  ]);
  const walk = new THREE.AnimationClip('walk', seconds, [
    new THREE.VectorKeyframeTrack('figure.position', times, places),
    rotation(figure, (turn) => [0, turn, 0]),
    ...swings.map(([limb, angle]) => rotation(limb, (turn) => [angle(strides * turn), 0, 0])),
  ]);
  return { figure, walk };
}
