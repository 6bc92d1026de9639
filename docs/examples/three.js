import { diffuseColor, mrt, normalView, output, pass, vec4 } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { presets } from 'webgpu-ssao';
import { createOcclusionNode } from 'webgpu-ssao/three';

const canvas = document.querySelector('canvas');
const renderer = new THREE.WebGPURenderer({ canvas });
const camera = new THREE.PerspectiveCamera(40, canvas.width / canvas.height, 0.1, 100);

// The scene has direct light only. Ambient light is added below, where visibility can dim it.
const mesh = (geometry, color) => new THREE.Mesh(geometry, new THREE.MeshLambertNodeMaterial({ color }));
const sun = new THREE.DirectionalLight('white', 1.5);
sun.position.set(4, 2, 3);
const scene = new THREE.Scene().add(
  sun,
  mesh(new THREE.BoxGeometry(60, 0.2, 60).translate(0, -0.1, 0), 'white'),
  mesh(new THREE.BoxGeometry(1.5, 1.5, 1.5).translate(-1, 0.75, 0), 'red'),
  mesh(new THREE.SphereGeometry(0.8).translate(0.8, 0.8, 0), 'white'),
);

const scenePass = pass(scene, camera);
scenePass.setMRT(mrt({ output, normal: normalView, albedo: diffuseColor }));
const [direct, depth, normal, albedo] = ['output', 'depth', 'normal', 'albedo'].map((name) =>
  scenePass.getTextureNode(name),
);

const occlusion = await createOcclusionNode(
  renderer,
  { camera, depth, normal, radiance: direct },
  { ...presets.quality, radius: 1.5, bleed: true },
);
const indirect = occlusion.getTextureNode().r.mul(0.5).add(occlusion.getBounceNode().rgb);
const pipeline = new THREE.RenderPipeline(renderer, vec4(direct.rgb.add(albedo.rgb.mul(indirect)), 1));

renderer.setAnimationLoop((milliseconds) => {
  const angle = 0.4 * Math.sin(milliseconds / 4000);
  camera.position.set(5 * Math.sin(angle), 3.5, 5 * Math.cos(angle));
  camera.lookAt(0, 0.5, 0);
  pipeline.render();
});
