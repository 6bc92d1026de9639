// Times the followers on engines without a device. bench/following.ts runs it.
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { NullEngine } from '@babylonjs/core/Engines/nullEngine.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { Scene } from '@babylonjs/core/scene.js';
import * as pc from 'playcanvas';
import { pass } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { createCollector as forBabylon } from '../../src/engines/babylon/tracing/collector.ts';
import { createCollector as forPlayCanvas } from '../../src/engines/playcanvas/tracing/collector.ts';
import { createCollector as forThree } from '../../src/engines/three/tracing/collector.ts';
import { SceneFollower, type Collector } from '../../src/engines/tracing/follower.ts';

const meshCount = 5000;

/** Calls `add` for each mesh, with one of `kinds` geometries and materials. */
function fill<Kind>(kinds: number, create: () => Kind, add: (kind: Kind, x: number) => void): void {
  const made = Array.from({ length: kinds }, create);
  for (let index = 0; index < meshCount; index++) add(made[index % kinds], index + 0.5);
}

const scenes: Record<string, (kinds: number) => Collector> = {
  'three.js'(kinds) {
    const scene = new THREE.Scene();
    fill(
      kinds,
      () => [new THREE.BoxGeometry(), new THREE.MeshStandardMaterial()] as const,
      (kind, x) => scene.add(new THREE.Mesh(...kind).translateX(x)),
    );
    scene.updateMatrixWorld();
    return forThree({} as THREE.Renderer, pass(scene, new THREE.PerspectiveCamera()));
  },
  'Babylon.js'(kinds) {
    const scene = new Scene(new NullEngine());
    function create(): Mesh {
      const box = CreateBox('', {}, scene);
      scene.removeMesh(box);
      return Object.assign(box, { material: new PBRMaterial('', scene) });
    }
    fill(kinds, create, ({ geometry, material }, x) => {
      const mesh = Object.assign(new Mesh('', scene), { material, position: new Vector3(x) });
      geometry!.applyToMesh(mesh);
      mesh.computeWorldMatrix(true);
    });
    return forBabylon(new TargetCamera('', Vector3.Zero(), scene));
  },
  PlayCanvas(kinds) {
    const device = new pc.NullGraphicsDevice({ id: '', width: 1, height: 1 } as HTMLCanvasElement);
    const layer = new pc.Layer({ id: pc.LAYERID_WORLD });
    const root = new pc.GraphNode();
    fill(
      kinds,
      () => [pc.Mesh.fromGeometry(device, new pc.BoxGeometry()), new pc.StandardMaterial()] as const,
      (kind, x) => {
        const node = new pc.GraphNode();
        node.setPosition(x, 0, 0);
        root.addChild(node);
        layer.addMeshInstances([new pc.MeshInstance(...kind, node)]);
      },
    );
    const scene = { layers: { layerList: [layer], subLayerList: [false] }, ambientLight: new pc.Color() };
    return forPlayCanvas(
      () => ({ app: { scene }, cameraComponent: { layers: [layer.id] } }) as unknown as pc.CameraFrame,
    );
  },
};

/** In milliseconds: the median of several runs. */
function cpuTime(action: () => void): number {
  const [runs, frames] = [15, 40];
  const times = Array.from({ length: runs }, () => {
    const start = process.cpuUsage();
    for (let frame = 0; frame < frames; frame++) action();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000 / frames;
  });
  return times.sort((a, b) => a - b)[runs >> 1];
}

const [engine] = process.argv.slice(2);
for (const [name, create] of Object.entries(scenes).filter(([name]) => !engine || name === engine)) {
  for (const kinds of [50, meshCount]) {
    const follower = new SceneFollower(create(kinds), true);
    follower.update();
    const found = follower.scene().meshes.length;
    const time = cpuTime(() => follower.update());
    console.log(`${name}, ${found} meshes of ${kinds} geometries and materials: ${time.toFixed(2)} ms`);
  }
}
