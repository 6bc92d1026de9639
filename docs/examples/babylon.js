import { ArcRotateCamera } from '@babylonjs/core/Cameras/arcRotateCamera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { HemisphericLight } from '@babylonjs/core/Lights/hemisphericLight.js';
import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import '@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import { CreateCylinder } from '@babylonjs/core/Meshes/Builders/cylinderBuilder.js';
import { CreateSphere } from '@babylonjs/core/Meshes/Builders/sphereBuilder.js';
import { Scene } from '@babylonjs/core/scene.js';
import { presets } from 'webgpu-ssao';
import { attachOcclusion, isSupported } from 'webgpu-ssao/babylon';
import { shapes, toSun, view } from './shapes.js';

const canvas = document.querySelector('canvas');
const hasWebGpu = await WebGPUEngine.IsSupportedAsync;
const engine = hasWebGpu ? new WebGPUEngine(canvas, { antialias: true }) : new Engine(canvas, true);
if (hasWebGpu) await engine.initAsync();
addEventListener('resize', () => engine.resize());
const scene = new Scene(engine);
scene.useRightHandedSystem = true;

const camera = new ArcRotateCamera('camera', 0, 0, 1, new Vector3(...view.target), scene);
camera.setPosition(new Vector3(...view.eye));
camera.fov = (view.fov * Math.PI) / 180;
camera.attachControl();

const sky = new HemisphericLight('sky', Vector3.Up(), scene);
Object.assign(sky, { intensity: 0.6, diffuse: new Color3(0.85, 0.92, 1), groundColor: new Color3(0.7, 0.7, 0.7) });
const sun = new DirectionalLight('sun', new Vector3(...toSun).negate(), scene);
Object.assign(sun, { intensity: 1.7, diffuse: new Color3(1, 0.93, 0.8), shadowMinZ: 1, shadowMaxZ: 30 });
sun.position = new Vector3(...toSun).scale(12);
const shadows = Object.assign(new ShadowGenerator(1024, sun), {
  usePercentageCloserFiltering: true,
  bias: 0.004,
  normalBias: 0.02,
});

const builders = { box: CreateBox, sphere: CreateSphere, cylinder: CreateCylinder };
for (const { type, color, size, position } of shapes) {
  const mesh = builders[type](type, { height: 1 }, scene);
  mesh.scaling.set(...size);
  mesh.position.set(...position);
  const albedoColor = Color3.FromHexString(color).toLinearSpace();
  mesh.material = Object.assign(new PBRMaterial(color, scene), { albedoColor, metallic: 0, roughness: 0.9 });
  mesh.receiveShadows = true;
  if (position[1] > 0) shadows.addShadowCaster(mesh);
}

const settings = { ...presets.quality, radius: 1, bleed: true, bleedRadius: 4, ambientBounce: true };
// On WebGL, the scene is drawn plain.
let occlusion = isSupported(scene, camera) ? await attachOcclusion(scene, camera, settings) : null;

const checkbox = document.querySelector('input');
if (!occlusion) Object.assign(checkbox, { checked: false, disabled: true });
checkbox.onchange = async () => {
  occlusion.dispose();
  checkbox.disabled = true;
  if (checkbox.checked) occlusion = await attachOcclusion(scene, camera, settings);
  checkbox.disabled = false;
};

await scene.whenReadyAsync();
engine.runRenderLoop(() => scene.render());
