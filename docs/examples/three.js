import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { pass } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { presets } from 'webgpu-ssao';
import { createOcclusionPass, isSupported } from 'webgpu-ssao/three';
import { createGtaoPass } from './courtyard/gtao.js';
import { loadCourtyard, radius, view } from './courtyard/scene.js';

const canvas = document.querySelector('canvas');
const renderer = new THREE.WebGPURenderer({ canvas, antialias: true });
renderer.shadowMap.enabled = true;
renderer.toneMapping = THREE.NeutralToneMapping;
const { scene, camera, mixer } = await loadCourtyard();

// Without WebGPU, three.js falls back to WebGL and draws the plain pass.
const plain = pass(scene, camera);
const pipeline = new THREE.RenderPipeline(renderer, plain);
const form = document.querySelector('form');
form.hidden = !(await isSupported(renderer, scene, camera));
if (!form.hidden) {
  const settings = { ...presets.balanced, radius, bleed: true, bleedRadius: 4, ambientBounce: true };
  const occlusion = await createOcclusionPass(renderer, scene, camera, settings);
  const outputs = { ours: occlusion, gtao: createGtaoPass(scene, camera, { radius }), none: plain };
  form.onchange = () => {
    const { effect, bleed } = form.elements;
    pipeline.outputNode = outputs[effect.value];
    pipeline.needsUpdate = true;
    bleed.disabled = effect.value !== 'ours';
    occlusion.configure({ bleed: bleed.checked });
  };
  form.onchange();
}

function resize() {
  renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
  renderer.setSize(innerWidth, innerHeight);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
}
addEventListener('resize', resize);
resize();

const controls = new OrbitControls(camera, canvas);
controls.target.set(...view.target);
controls.maxPolarAngle = Math.PI / 2;
controls.update();

renderer.setAnimationLoop((milliseconds) => {
  mixer.setTime(milliseconds / 1000);
  pipeline.render();
});
