// What the collectors find. Engines need no device for it.
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { NullEngine } from '@babylonjs/core/Engines/nullEngine.js';
import { PointLight } from '@babylonjs/core/Lights/pointLight.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import '@babylonjs/core/Meshes/instancedMesh.js';
import '@babylonjs/core/Meshes/thinInstanceMesh.js';
import { Scene } from '@babylonjs/core/scene.js';
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { describe, expect, test } from 'vitest';
import { createCollector as forBabylon } from '../../../src/engines/babylon/tracing/collector.ts';
import { createCollector as forThree } from '../../../src/engines/three/tracing/collector.ts';
import { SceneFollower } from '../../../src/engines/tracing/follower.ts';
import { coneWithFlux, linearFalloff } from '../../../src/engines/tracing/lights.ts';

const xsOf = ({ meshes }) => meshes.map(({ matrix }) => matrix[12]);

describe('three.js', () => {
  function follow(...objects) {
    const scene = new THREE.Scene().add(...objects);
    const collector = forThree({ shadowMap: { enabled: true } }, TSL.pass(scene, new THREE.PerspectiveCamera()));
    const follower = new SceneFollower(collector, true);
    const update = () => (scene.updateMatrixWorld(), follower.update());
    update();
    return { follower, update, scene, found: () => follower.scene() };
  }
  const [box, paint] = [new THREE.BoxGeometry(), new THREE.MeshStandardMaterial()];
  const at = (x) => new THREE.Matrix4().makeTranslation(x, 0, 0);
  const mesh = (x, material = paint, geometry = box) => new THREE.Mesh(geometry, material).translateX(x);

  test('instances, batches and groups share their arrays, and keep their colours', () => {
    const instances = new THREE.InstancedMesh(box, paint, 2).translateX(10);
    instances.setMatrixAt(1, at(1));
    instances.setColorAt(1, new THREE.Color(1, 0, 0));
    const batch = new THREE.BatchedMesh(3, 100, 100, paint);
    const ids = [new THREE.PlaneGeometry(), box].map((geometry) => batch.addGeometry(geometry));
    for (const x of [0, 1, 2]) batch.setMatrixAt(batch.addInstance(ids[x % 2]), at(20 + x));
    batch.setVisibleAt(2, false);
    const scene = follow(mesh(1), instances, batch, mesh(30, [paint, undefined, paint])).found();
    expect(xsOf(scene)).toEqual([1, 10, 11, 20, 21, 30, 30]);
    expect(scene.meshes.map(({ indices }) => indices.length)).toEqual([36, 36, 36, 6, 36, 6, 6]);
    expect(scene.meshes[2].indices).toBe(scene.meshes[0].indices);
    expect(scene.meshes[2].albedo).toEqual([1, 0, 0]);
  });

  test('it leaves out what is hidden, marked, blended or on another layer, and what is nowhere', () => {
    const [hidden, marked, elsewhere] = [mesh(1), mesh(2), mesh(3)];
    hidden.visible = false;
    elsewhere.layers.set(1);
    const group = Object.assign(new THREE.Group(), { userData: { castOcclusion: false } });
    const optedIn = Object.assign(mesh(4), { userData: { castOcclusion: true } });
    const glass = mesh(5, new THREE.MeshStandardMaterial({ transparent: true }));
    const { found, follower } = follow(hidden, group.add(marked, optedIn), elsewhere, glass, mesh(NaN));
    expect([xsOf(found()), follower.outside.size]).toEqual([[4], 0]);
  });

  test('it reads plain colour nodes, and leaves to the screen what only a shader knows', () => {
    const withNodes = (nodes) => mesh(0, Object.assign(new THREE.MeshStandardNodeMaterial(), nodes));
    const unread = [
      withNodes({ positionNode: TSL.positionLocal.mul(2) }),
      withNodes({ colorNode: TSL.positionLocal }),
      new THREE.SkinnedMesh(box, paint),
    ];
    const plain = [TSL.color(1, 0, 0), TSL.uniform(new THREE.Color(1, 0, 0))].map((colorNode) =>
      withNodes({ colorNode }),
    );
    const { found, follower } = follow(...plain, ...unread);
    expect(found().meshes.map(({ albedo }) => String(albedo))).toEqual(['1,0,0', '1,0,0']);
    expect([...follower.outside]).toEqual(unread);
  });

  test('it notices each kind of change once, and a rewritten geometry comes back after a rest', () => {
    const [one, lamp] = [mesh(0, paint.clone(), box.clone()), new THREE.PointLight('white', 5, 9)];
    const { update, scene, found, follower } = follow(one, lamp);
    expect(found().lights).toMatchObject([{ type: 'point', color: [5, 5, 5], range: 8, decay: 2, castsShadow: false }]);
    const other = mesh(1);
    const changes = [
      () => one.translateY(1e-9),
      () => one.material.emissive.set('red'),
      () => (one.castShadow = true),
      () => lamp.translateX(1),
      () => scene.add(other),
      () => scene.remove(other),
    ];
    for (const change of changes) expect([update(), change() && update()]).toEqual([undefined, 'scene']);
    one.geometry.translate(1, 0, 0);
    const counts = Array.from({ length: 9 }, () => update() && [found().meshes.length, follower.outside.size].join());
    expect(counts).toEqual([...Array(8).fill('0,1'), '1,0']);
    expect(found().meshes[0].positions[0]).toBe(1.5);
  });
});

test('in Babylon.js it finds both kinds of instance, and leaves an overlay to the screen', () => {
  const scene = new Scene(new NullEngine());
  scene.getEngine().getCaps().instancedArrays = true;
  const material = new PBRMaterial('', scene);
  const [source, thin, overlay] = [0, 1, 2].map(() => Object.assign(CreateBox('', {}, scene), { material }));
  source.createInstance('').position.x = 5;
  thin.position.x = 10;
  thin.thinInstanceAdd([1, 2].map((x) => Matrix.Translation(x, 0, 0)));
  overlay.renderingGroupId = 1;
  new PointLight('', new Vector3(1, 2, 3), scene).intensity = 4;
  const follower = new SceneFollower(forBabylon(new TargetCamera('', Vector3.Zero(), scene)), true);
  for (const mesh of scene.meshes) mesh.computeWorldMatrix(true);
  expect([follower.update(), follower.update()]).toEqual(['scene', undefined]);
  expect(xsOf(follower.scene())).toEqual([0, 11, 12, 5]);
  expect(follower.outside.has(overlay)).toBe(true);
  expect(follower.scene().lights).toMatchObject([{ type: 'point', position: [1, 2, 3], color: [4, 4, 4] }]);
});

test("engines' cones keep their flux, and a linear falloff its shape", () => {
  for (const flux of [0.02, 0.2, 0.4]) {
    const [inner, outer] = Object.values(coneWithFlux(1, flux)).map(Math.cos);
    const cosines = Array.from({ length: 1000 }, (_, step) => (step + 0.5) / 1000);
    const fade = (cosine) => Math.min(Math.max((cosine - outer) / (inner - outer), 0), 1) ** 2;
    expect(cosines.reduce((sum, cosine) => sum + fade(cosine) / 1000, 0)).toBeCloseTo(flux, 3);
  }
  const { intensity, decay } = linearFalloff(10);
  for (const distance of [1, 3, 5, 7, 9]) {
    const traced = (intensity / distance ** decay) * (1 - (distance / 10) ** 4);
    expect(Math.abs(traced - (1 - distance / 10))).toBeLessThan(0.1);
  }
});
