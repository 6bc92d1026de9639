// The second layer costs a draw, so it must bring the picture nearer to the truth.
import * as THREE from 'three/webgpu';
import { expect, test } from 'vitest';
import { createOcclusionPass } from '../../../src/engines/three/index.ts';
import { failOnComplaints } from '../complaints.ts';
import { createStage, matte, place, settings } from './stage.ts';

failOnComplaints();

const box = (size, centre) =>
  new THREE.Box3().setFromCenterAndSize(new THREE.Vector3(...centre), new THREE.Vector3(...size));
/** A floor, a crate, a thin screen, and a low table with a box under it. */
const boxes = [
  box([12, 1, 12], [0, -0.5, 0]),
  box([0.8, 0.8, 0.8], [-1.4, 0.4, 0]),
  box([0.7, 0.7, 0.06], [-0.5, 0.35, 1]),
  box([1.4, 0.08, 0.9], [0.9, 0.44, 0.3]),
  box([0.5, 0.2, 0.4], [0.9, 0.1, 0.2]),
  ...[0.3, 1.5].flatMap((x) => [-0.05, 0.65].map((z) => box([0.08, 0.4, 0.08], [x, 0.2, z]))),
];

function nearestHit(ray) {
  const hits = boxes.map((each) => ({ box: each, point: ray.intersectBox(each, new THREE.Vector3()) }));
  const measured = hits.filter(({ point }) => point).map((hit) => ({ ...hit, far: hit.point.distanceTo(ray.origin) }));
  return measured.sort((first, second) => first.far - second.far)[0];
}

/** The share of cosine-weighted rays that meet nothing within the radius. */
function trueVisibility({ point, box: { min, max } }, rays = 96) {
  const side = (axis) => Number(point[axis] > max[axis] - 1e-6) - Number(point[axis] < min[axis] + 1e-6);
  const normal = new THREE.Vector3(...[...'xyz'].map(side)).normalize();
  const origin = point.clone().addScaledVector(normal, 1e-4);
  const open = Array.from({ length: rays }, (_, index) => {
    const onSphere = new THREE.Vector3().setFromSphericalCoords(1, Math.acos(1 - (2 * index + 1) / rays), 2.4 * index);
    return !(nearestHit(new THREE.Ray(origin, onSphere.add(normal).normalize()))?.far < settings.radius);
  });
  return open.filter(Boolean).length / rays;
}

/** Points on a grid of pixel centres, each with its true visibility. */
function trace({ camera, size: [width, height] }) {
  const [caster, samples] = [new THREE.Raycaster(), []];
  camera.updateMatrixWorld();
  for (let y = 0.5; y < height; y += 3) {
    for (let x = 0.5; x < width; x += 3) {
      caster.setFromCamera(new THREE.Vector2((2 * x) / width - 1, 1 - (2 * y) / height), camera);
      const hit = nearestHit(caster.ray);
      if (hit) samples.push({ point: hit.point.toArray(), truth: trueVisibility(hit) });
    }
  }
  return samples;
}

let samples;

test.for(['FrontSide', 'DoubleSide'])('the second layer lowers the error of %s meshes', async (side) => {
  const stage = await createStage();
  const { renderer, scene, camera } = stage;
  const material = matte('white', { side: THREE[side] });
  scene.remove(stage.floor, stage.cube, stage.ball);
  for (const each of boxes) {
    const mesh = new THREE.Mesh(new THREE.BoxGeometry(...each.getSize(new THREE.Vector3())), material);
    scene.add(place(mesh, ...each.getCenter(new THREE.Vector3())));
  }
  stage.size = [192, 108];
  place(camera, 0.4, 1.6, 2.6).lookAt(0, 0.2, 0.3);
  samples ??= trace(stage);
  const ours = await createOcclusionPass(renderer, scene, camera, settings);
  async function error(secondLayer) {
    await ours.configure({ secondLayer });
    const picture = await stage.draw(ours);
    return Math.hypot(...samples.map(({ point, truth }) => picture.at(point)[0] - truth)) / Math.sqrt(samples.length);
  }
  const [one, two] = [await error(false), await error(true)];
  expect(two).toBeLessThan(0.92 * one);
});
