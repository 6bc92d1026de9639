// An ordinary three.js scene, with three.js's own materials and lights.
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import * as THREE from 'three/webgpu';

export const modelUrl = new URL('courtyard.glb', import.meta.url).href;
export const skyUrl = new URL('sky.hdr', import.meta.url).href;
export const view = { position: [3.3, 2.2, 6.6], target: [0.2, 1.15, -0.6], fov: 38 };
/** In metres: how far occlusion reaches. */
export const radius = 0.8;
export const fog = [new THREE.Color(0.86, 0.84, 0.82), 11, 42];

export function enableShadows(model) {
  model.traverse((object) => {
    const isGlass = object.material?.transparent || object.material?.transmission > 0;
    object.castShadow = object.receiveShadow = !isGlass;
    if (object.material) object.material.shadowSide = THREE.FrontSide;
  });
}

export function createSun() {
  const sun = new THREE.DirectionalLight('#ffdfb4', 2.6);
  sun.position.set(-9, 10, 5.5);
  sun.castShadow = true;
  Object.assign(sun.shadow.camera, { left: -8, right: 8, top: 8, bottom: -8, near: 4, far: 28 });
  Object.assign(sun.shadow, { normalBias: 0.04, bias: -0.001, radius: 1.5 }).mapSize.setScalar(1024);
  return sun;
}

export async function loadCourtyard() {
  const [model, sky] = await Promise.all([new GLTFLoader().loadAsync(modelUrl), new HDRLoader().loadAsync(skyUrl)]);
  enableShadows(model.scene);
  sky.mapping = THREE.EquirectangularReflectionMapping;
  const scene = new THREE.Scene().add(model.scene, createSun());
  scene.background = scene.environment = sky;
  scene.fog = new THREE.Fog(...fog);

  const camera = new THREE.PerspectiveCamera(view.fov, 16 / 9, 0.1, 100);
  camera.position.set(...view.position);
  camera.lookAt(...view.target);

  const mixer = new THREE.AnimationMixer(model.scene);
  mixer.clipAction(model.animations[0]).play();
  return { scene, camera, mixer };
}
