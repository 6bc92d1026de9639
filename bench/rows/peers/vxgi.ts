// three.js's voxel cone tracing, on the meshes and lights that our traced effect is given.
import { vxgi } from 'three/addons/lighting/vxgi/VXGINode.js';
import { mrt, normalView, pass, vec4 } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { gpuTexture } from '../../../src/engines/three/backend.ts';
import { readTexture } from '../../../src/gpu/readBack.ts';
import type { LightImages } from '../../../src/reference/errorMeasures.ts';
import type { Camera } from '../../../src/scene/types.ts';
import type { TracedLight, TracedMesh, TracedScene } from '../../../src/traced/types.ts';
import type { Timed } from '../../measures/timing.ts';
import type { Size } from '../../support/selection.ts';

export const vxgiRows = {
  'three VXGI': { voxels: 128, coneAngle: 40, directionalRadiance: false },
  'three VXGI, 256 voxels, narrow cones': { voxels: 256, coneAngle: 20, directionalRadiance: true },
};

/** Its cones turn on every frame, for a temporal filter to average. */
const averagedFrames = 8;

const vectorOf = (values: ArrayLike<number> = [0, 0, 0]): THREE.Vector3 => new THREE.Vector3().fromArray(values);
const colorOf = (values: ArrayLike<number> = [0, 0, 0]): THREE.Color => new THREE.Color().fromArray(values);

function meshOf({ positions, indices, matrix, albedo, emission }: TracedMesh): THREE.Mesh {
  const geometry = new THREE.BufferGeometry().setAttribute('position', new THREE.BufferAttribute(positions, 3));
  if (indices) geometry.setIndex(new THREE.BufferAttribute(indices, 1));
  geometry.computeVertexNormals();
  const surface = { color: colorOf(albedo), emissive: colorOf(emission), side: THREE.DoubleSide };
  const mesh = new THREE.Mesh(geometry, new THREE.MeshLambertNodeMaterial(surface));
  if (matrix) mesh.matrix.fromArray(matrix);
  return Object.assign(mesh, { matrixAutoUpdate: false, castShadow: true, receiveShadow: true });
}

function sunOver({ center, radius }: THREE.Sphere, { direction, color, castsShadow = true }: TracedLight): THREE.Light {
  const sun = Object.assign(new THREE.DirectionalLight(colorOf(color)), { castShadow: castsShadow });
  sun.position.copy(center).addScaledVector(vectorOf(direction), -radius);
  sun.target.position.copy(center);
  sun.target.updateMatrixWorld();
  Object.assign(sun.shadow.camera, {
    left: -radius,
    right: radius,
    bottom: -radius,
    top: radius,
    near: 0,
    far: 2 * radius,
  });
  Object.assign(sun.shadow, {
    mapSize: new THREE.Vector2(2048, 2048),
    bias: -0.001,
    autoUpdate: false,
    needsUpdate: true,
  });
  return sun;
}

function lampOf({
  type,
  position,
  direction,
  color,
  innerConeAngle = 0,
  outerConeAngle = 1,
}: TracedLight): THREE.Light {
  const spot = new THREE.SpotLight(colorOf(color), 1, 0, outerConeAngle, 1 - innerConeAngle / outerConeAngle);
  spot.target.position.copy(vectorOf(position).add(vectorOf(direction)));
  spot.target.updateMatrixWorld();
  const lamp = type === 'spot' ? spot : new THREE.PointLight(colorOf(color));
  lamp.position.copy(vectorOf(position));
  return lamp;
}

function cameraOver(bounds: THREE.Sphere, { eye, target, fovY, orthoHeight }: Camera, aspect: number): THREE.Camera {
  const far = bounds.center.distanceTo(vectorOf(eye)) + bounds.radius;
  const [near, top] = [far / 1e4, (orthoHeight ?? 0) / 2];
  const camera = top
    ? new THREE.OrthographicCamera(-top * aspect, top * aspect, top, -top, near, far)
    : new THREE.PerspectiveCamera(fovY, aspect, near, far);
  camera.position.copy(vectorOf(eye));
  camera.lookAt(vectorOf(target));
  return camera;
}

export interface VxgiRun extends Timed {
  read(): Promise<LightImages>;
  destroy(): void;
}

/** `draw` traces the cones alone: the voxels and the pre-pass are made once. */
export async function startVxgi(
  device: GPUDevice,
  { meshes, lights = [] }: TracedScene,
  view: Camera,
  [width, height]: Size,
  { voxels, coneAngle, directionalRadiance }: (typeof vxgiRows)[keyof typeof vxgiRows],
): Promise<VxgiRun> {
  const renderer = await new THREE.WebGPURenderer({ device }).init();
  renderer.shadowMap.enabled = true;
  renderer.setSize(width, height, false);
  const scene = new THREE.Scene();
  for (const mesh of meshes) scene.add(meshOf(mesh));
  const bounds = new THREE.Box3().setFromObject(scene).getBoundingSphere(new THREE.Sphere());
  for (const light of lights) scene.add(light.type === 'directional' ? sunOver(bounds, light) : lampOf(light));
  const camera = cameraOver(bounds, view, width / height);

  const target = new THREE.RenderTarget(width, height, { type: THREE.HalfFloatType });
  renderer.setRenderTarget(target);
  // The voxels take their light from the shadow map that this draws.
  renderer.render(scene, camera);
  const prePass = pass(scene, camera).setMRT(mrt({ output: normalView }));
  const cones = vxgi(prePass.getTextureNode('depth'), prePass.getTextureNode(), scene, camera, voxels);
  // One bounce, and occlusion from any distance, as the truth has.
  Object.assign(cones, { bounces: 0, directionalRadiance });
  cones.aoDistance.value = 0;
  cones.coneAngle.value = coneAngle;
  const fragmentNode = vec4(cones.getGINode().rgb.div(Math.PI), cones.getAONode().r);
  const quad = new THREE.QuadMesh(Object.assign(new THREE.NodeMaterial(), { fragmentNode, depthTest: false }));

  const { nodeFrame } = (renderer as unknown as { _nodes: { nodeFrame: THREE.NodeFrame } })._nodes;
  function draw(): void {
    nodeFrame.update();
    renderer.setRenderTarget(target);
    quad.render(renderer);
  }
  draw();
  prePass.updateBeforeType = THREE.NodeUpdateType.NONE;

  return {
    draw,
    finish: () => device.queue.onSubmittedWorkDone(),
    async read() {
      const bounce = new Float32Array(4 * width * height);
      for (let frame = 0; frame < averagedFrames; frame++) {
        draw();
        const texels = await readTexture(device, gpuTexture(renderer, target.texture));
        texels.forEach((value, index) => (bounce[index] += value / averagedFrames));
      }
      return { bounce, visibility: bounce.map((_, index) => bounce[index | 3]) };
    },
    destroy: () => [cones, prePass, target].forEach((owned) => owned.dispose()),
  };
}
