import { pass } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { presets } from 'webgpu-ssao';
import { createOcclusionPass, isSupported } from 'webgpu-ssao/three';
import { createRoom, walkable } from './room/scene.js';
import { createWalker } from './room/walker.js';

const canvas = document.querySelector('canvas');
const renderer = await new THREE.WebGPURenderer({ canvas, antialias: true }).init();
renderer.shadowMap.enabled = true;
renderer.toneMapping = THREE.NeutralToneMapping;
const { scene, camera, turnSun } = createRoom();
const plain = pass(scene, camera);
const pipeline = new THREE.RenderPipeline(renderer, plain);

// Traced light needs only `traced`, `reach` and `bleed`. The rest is for the switch's "Screen space".
const screenSpace = { ...presets.balanced, radius: 0.5, bleedRadius: 4, ambientBounce: true };
const settings = { traced: true, reach: 'scene', bleed: true, ...screenSpace };
const occlusion = isSupported(renderer) ? await createOcclusionPass(renderer, scene, camera, settings) : undefined;

// It draws only while something changes, and then until the light has settled.
let isStale = true;
const redraw = () => (isStale = true);
const walk = createWalker(camera, canvas, walkable, redraw);
renderer.setAnimationLoop((milliseconds) => {
  walk(milliseconds);
  if (isStale || (pipeline.outputNode === occlusion && !occlusion.settled)) pipeline.render();
  isStale = false;
});

const { effect, sun } = document.querySelector('form').elements;
async function chooseEffect() {
  const isTraced = effect.value === 'traced';
  if (effect.value !== 'none') await occlusion.configure({ traced: isTraced });
  pipeline.outputNode = effect.value === 'none' ? plain : occlusion;
  pipeline.needsUpdate = true;
  // Walls hide most of the sky from rays, so the eye adapts, as it does indoors.
  renderer.toneMappingExposure = effect.value === 'traced' ? 1.3 : 0.55;
  redraw();
}
for (const choice of effect) Object.assign(choice, { onchange: chooseEffect, disabled: !occlusion });
if (!occlusion) effect.value = 'none';
chooseEffect();

sun.oninput = () => {
  turnSun(sun.valueAsNumber);
  redraw();
};
sun.oninput();

function resize() {
  renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
  renderer.setSize(innerWidth, innerHeight);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
  redraw();
}
addEventListener('resize', resize);
resize();
