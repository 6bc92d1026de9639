import { diffuseColor, mrt, normalView, output, pass, screenUV, vec4 } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { expect, onTestFinished, test } from 'vitest';
import { readTexture } from '../../src/gpu/readBack.ts';
import { createOcclusion, presets } from '../../src/index.ts';
import { readOutputs } from '../../src/reference/readOutputs.ts';
import { gpuDevice, gpuTexture } from '../../src/three/backend.ts';
import { createOcclusionNode } from '../../src/three/index.ts';

const settings = { ...presets.balanced, radius: 1, bleed: true };
const perspective = () => new THREE.PerspectiveCamera(50, 1.5, 0.1, 50);
const orthographic = () => new THREE.OrthographicCamera(-3, 3, 2, -2, 0.1, 50);

/** A red box on a white floor. `draw` gives the node's bounce in rgb and its visibility in a. */
async function boxOnFloor({ rendererOptions = {}, camera = perspective(), normals = true } = {}) {
  const renderer = await new THREE.WebGPURenderer(rendererOptions).init();
  const device = gpuDevice(renderer);
  device.pushErrorScope('validation');
  onTestFinished(async () => {
    expect((await device.popErrorScope())?.message).toBeUndefined();
    renderer.dispose();
  });
  const mesh = (geometry, color) => new THREE.Mesh(geometry, new THREE.MeshBasicNodeMaterial({ color }));
  const scene = new THREE.Scene().add(
    mesh(new THREE.PlaneGeometry(8, 8).rotateX(-Math.PI / 2), 'white'),
    mesh(new THREE.BoxGeometry(1.5, 2, 1.5), 'red'),
  );
  camera.position.set(3, 2.5, 4);
  camera.lookAt(0, 0, 0);
  const scenePass = pass(scene, camera).setMRT(mrt({ output, normal: normalView, radiance: diffuseColor }));
  const [depth, normal, radiance] = ['depth', 'normal', 'radiance'].map((name) => scenePass.getTextureNode(name));
  const inputs = { camera, depth, normal: normals ? normal : null, radiance };
  const node = await createOcclusionNode(renderer, inputs, settings);
  const material = new THREE.NodeMaterial();
  material.fragmentNode = vec4(node.getBounceNode().rgb, node.getTextureNode().sample(screenUV).r);
  const target = new THREE.RenderTarget(1, 1, { type: THREE.HalfFloatType, depthBuffer: false });

  async function draw(width = 96, height = 64) {
    await new Promise(requestAnimationFrame);
    renderer.setSize(width, height, false);
    target.setSize(width, height);
    renderer.setRenderTarget(target);
    new THREE.QuadMesh(material).render(renderer);
    return readTexture(device, gpuTexture(renderer, target.texture));
  }

  async function drawPlainly() {
    const effect = await createOcclusion(device, settings);
    const [depth, normal, radiance] = [inputs.depth, inputs.normal, inputs.radiance].map(
      (input) => input && gpuTexture(renderer, input.value),
    );
    const encoder = device.createCommandEncoder();
    const projection = camera.projectionMatrix.elements;
    const outputs = effect.encode(encoder, { depth, normal: normal ?? undefined, radiance, projection });
    device.queue.submit([encoder.finish()]);
    const { visibility, bounce } = await readOutputs(device, outputs);
    return bounce.map((value, index) => (index % 4 === 3 ? visibility[index - 3] : value));
  }
  return { renderer, inputs, node, draw, drawPlainly };
}

const meanDifference = (a, b) => a.reduce((sum, value, index) => sum + Math.abs(value - b[index]), 0) / a.length;
const channel = (texels, wanted) => texels.filter((_, index) => index % 4 === wanted);

test.for([true, false])(
  'gives what the plain library gives, from the first frame at each size (normals: %s)',
  async (normals) => {
    const { draw, drawPlainly } = await boxOnFloor({ normals });
    for (const size of [
      [96, 64],
      [75, 50],
      [96, 64],
    ]) {
      const drawn = await draw(...size);
      expect(meanDifference(drawn, await drawPlainly())).toBeLessThan(2e-4);
      expect(Math.min(...channel(drawn, 3))).toBeLessThan(0.75);
      expect(Math.max(...channel(drawn, 0))).toBeGreaterThan(0.15);
    }
  },
);

test.for([
  ['reversedDepthBuffer', perspective],
  ['logarithmicDepthBuffer', perspective],
  ['logarithmicDepthBuffer', orthographic],
  ['antialias', perspective],
])('%s leaves the picture as it is (%#)', async ([option, createCamera]) => {
  const plain = await (await boxOnFloor({ camera: createCamera() })).draw();
  const other = await (await boxOnFloor({ camera: createCamera(), rendererOptions: { [option]: true } })).draw();
  expect(meanDifference(plain, other)).toBeLessThan(option === 'antialias' ? 0.01 : 0.001);
});

test('bounce turns black when bleed is switched off', async () => {
  const { node, draw } = await boxOnFloor();
  await draw();
  await node.configure({ bleed: false });
  const drawn = await draw();
  expect(Math.max(...channel(drawn, 0))).toBe(0);
  expect(Math.min(...channel(drawn, 3))).toBeLessThan(0.75);
  node.dispose();
  await expect(node.configure({ samples: 8 })).rejects.toThrow(/destroyed/);
});

test('names an input that is not a texture node, and a renderer that is not on WebGPU', async () => {
  const { renderer, inputs } = await boxOnFloor();
  const unpacked = { ...inputs, normal: inputs.normal.mul(2).sub(1) };
  await expect(createOcclusionNode(renderer, unpacked)).rejects.toThrow(/`normal` must be a texture node.*unorm/);
  await expect(createOcclusionNode(new THREE.WebGPURenderer({ forceWebGL: true }), inputs)).rejects.toThrow(/WebGL/);
});
