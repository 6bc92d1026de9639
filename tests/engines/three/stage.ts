import { vec4 } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { expect, onTestFinished } from 'vitest';
import { readTexture } from '../../../src/gpu/readBack.ts';
import { presets } from '../../../src/index.ts';
import { gpuTexture } from '../../../src/engines/three/backend.ts';
import { device } from './driver.ts';

export const settings = { ...presets.balanced, radius: 0.5 };
export { device };

export const matte = (color = 'white', more = {}) => new THREE.MeshLambertMaterial({ color, ...more });

export function place(object, x, y, z) {
  object.position.set(x, y, z);
  return object;
}

/** Points of `createStage`'s scene. The first two are on the floor, beside the cube and far from everything. */
export const contact = [-0.5, 0, 0.55];
export const open = [0.3, 0, 1.7];
export const cubeFoot = [-0.5, 0.06, 0.5];

class Picture {
  constructor(texels, width, height, camera) {
    Object.assign(this, { texels, width, height, camera: camera.clone() });
  }

  /** rgba where a point of the scene is shown. */
  at(point) {
    const { x, y } = new THREE.Vector3(...point).project(this.camera);
    const index = Math.floor(((1 - y) / 2) * this.height) * this.width + Math.floor(((1 + x) / 2) * this.width);
    return [...this.texels.slice(4 * index, 4 * index + 4)];
  }

  channel(wanted) {
    return this.texels.filter((_, index) => index % 4 === wanted);
  }

  /** How many pixels differ from the other picture's by more than `tolerance`. */
  off(other, tolerance = 0.1) {
    expect(other.texels.length).toBe(this.texels.length);
    let count = 0;
    for (let index = 0; index < this.texels.length; index += 4) {
      const isNear = (channel) => Math.abs(this.texels[index + channel] - other.texels[index + channel]) <= tolerance;
      if (![0, 1, 2].every(isNear)) count++;
    }
    return count;
  }
}

/** A white floor, a unit cube and a ball, in ambient light that makes an open white surface exactly 1. */
export async function createStage(rendererOptions = {}, camera = new THREE.PerspectiveCamera(50, 16 / 9, 0.1, 50)) {
  const renderer = await new THREE.WebGPURenderer({ device, ...rendererOptions }).init();
  onTestFinished(() => renderer.dispose());
  const floor = new THREE.Mesh(new THREE.PlaneGeometry(40, 40).rotateX(-Math.PI / 2), matte());
  const cube = place(new THREE.Mesh(new THREE.BoxGeometry(), matte()), -0.5, 0.5, 0);
  const ball = place(new THREE.Mesh(new THREE.SphereGeometry(0.5), matte()), 1, 0.5, 0);
  const ambient = new THREE.AmbientLight('white', Math.PI);
  const scene = new THREE.Scene().add(floor, cube, ball, ambient);
  place(camera, 0.4, 2.2, 3.4).lookAt(0, 0.2, 0.3);

  const target = new THREE.RenderTarget(1, 1, { type: THREE.HalfFloatType, depthBuffer: false });
  const pipelines = new Map();
  const stage = { renderer, scene, camera, floor, cube, ball, ambient, size: [128, 72], draw, eachMoment };

  /** One frame of each node, as a RenderPipeline's output. */
  async function draw(...nodes) {
    await new Promise(requestAnimationFrame);
    const [width, height] = stage.size;
    renderer.setSize(width, height, false);
    target.setSize(width, height);
    const reads = nodes.map((node) => {
      if (!pipelines.has(node)) {
        pipelines.set(
          node,
          Object.assign(new THREE.RenderPipeline(renderer, vec4(node)), { outputColorTransform: false }),
        );
      }
      renderer.setRenderTarget(target);
      pipelines.get(node).render();
      return readTexture(device, gpuTexture(renderer, target.texture));
    });
    const pictures = (await Promise.all(reads)).map((texels) => new Picture(texels, width, height, stage.camera));
    return nodes.length > 1 ? pictures : pictures[0];
  }

  /** Calls `check` for the first frame, after the camera has moved, and after a resize. */
  async function eachMoment(check) {
    await check('first frame');
    stage.camera.position.x -= 0.6;
    stage.camera.lookAt(0, 0.2, 0.3);
    await check('after a move');
    stage.size = [160, 90];
    await check('after a resize');
  }
  return stage;
}

/** An environment whose radiance depends on height alone. */
export function gradientSky(below, above) {
  const [width, height] = [64, 32];
  const level = (index) => (index / (4 * width) < height / 2 ? below : above);
  const halves = Uint16Array.from({ length: 4 * width * height }, (_, index) =>
    THREE.DataUtils.toHalfFloat(level(index)),
  );
  const sky = new THREE.DataTexture(halves, width, height, THREE.RGBAFormat, THREE.HalfFloatType);
  return Object.assign(sky, { mapping: THREE.EquirectangularReflectionMapping, needsUpdate: true });
}

/** Leaves the cube and the ball floating, with nothing near enough to occlude. */
export function dropFloor({ floor, cube, ball }) {
  floor.position.y = -4;
  cube.rotation.set(0.3, 0.5, 0.2);
  ball.position.x = 1.5;
}
