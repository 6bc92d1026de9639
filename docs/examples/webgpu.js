import { createOcclusion, presets } from 'webgpu-ssao';
import { createTracedOcclusion } from 'webgpu-ssao/traced';
import { mat4, vec3 } from 'wgpu-matrix';
import code from './webgpu.wgsl?raw';

const device = await (await navigator.gpu.requestAdapter()).requestDevice();
const canvas = document.querySelector('canvas');
const context = canvas.getContext('webgpu');
const format = navigator.gpu.getPreferredCanvasFormat();
context.configure({ device, format });

// Your scene: nine boxes on a slab. All are one unit cube, standing on its origin.
const cube = Float32Array.from({ length: 36 * 3 }, (_, index) => {
  const [face, corner, axis] = [Math.floor(index / 18), Math.floor(index / 3) % 6, index % 3];
  const onFace = [[0, 1, 0, 0, 1, 1][corner], [0, 0, 1, 1, 0, 1][corner], face % 2];
  return onFace[(axis + (face >> 1)) % 3] - (axis === 1 ? 0 : 0.5);
});
const box = (place, size, albedo) => ({ positions: cube, matrix: mat4.scale(mat4.translation(place), size), albedo });
const [grey, colours] = [[0.8, 0.8, 0.8], { 2: [0.1, 0.6, 0.6], 6: [0.9, 0.6, 0.05], 8: [0.9, 0.05, 0.05] }];
const meshes = Array.from({ length: 9 }, (_, index) => {
  const place = [1.5 * ((index % 3) - 1), 0, 1.5 * (Math.floor(index / 3) - 1)];
  return box(place, [1, 0.5 + 0.4 * ((index * 7) % 4), 1], colours[index] ?? grey);
});
meshes.push(box([0, -0.2, 0], [7, 0.2, 7], grey));
const sun = { type: 'directional', direction: vec3.normalize([-1, -0.3, -0.6]), intensity: 1.6, castsShadow: false };
const sky = [0.6, 0.6, 0.6];

// Your renderer: one pass that draws depth and light, and one that composites.
const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
const createTexture = (format) => device.createTexture({ size: [canvas.width, canvas.height], format, usage });
const [depth, ...gBuffer] = ['depth32float', 'rgba16float', 'rgba16float', 'rgba8unorm'].map(createTexture);
const [radiance, ambient, albedo] = gBuffer;
const module = device.createShaderModule({ code });
const createPipeline = (name, targets, depthStencil) =>
  device.createRenderPipeline({
    layout: 'auto',
    vertex: { module, entryPoint: `${name}Vertex` },
    fragment: { module, entryPoint: `${name}Fragment`, targets: targets.map(({ format }) => ({ format })) },
    depthStencil,
  });
const boxes = createPipeline('box', gBuffer, { format: depth.format, depthWriteEnabled: true, depthCompare: 'less' });
const composite = createPipeline('composite', [{ format }]);

function createBuffer(usage, numbers) {
  const buffer = device.createBuffer({ size: 4 * numbers.length, usage: usage | GPUBufferUsage.COPY_DST });
  device.queue.writeBuffer(buffer, 0, Float32Array.from(numbers));
  return { buffer };
}
const boxNumbers = meshes.flatMap(({ matrix, albedo }) => [...matrix, ...albedo, 0]);
const buffers = [
  createBuffer(GPUBufferUsage.UNIFORM, [...mat4.identity(), ...sun.direction, sun.intensity, ...sky, 0]),
  createBuffer(GPUBufferUsage.STORAGE, cube),
  createBuffer(GPUBufferUsage.STORAGE, boxNumbers),
];

function draw(encoder, pipeline, resources, targets, depthStencilAttachment, ...counts) {
  const clearing = { clearValue: [1, 1, 1, 1], loadOp: 'clear', storeOp: 'store' };
  const colorAttachments = targets.map((target) => ({ view: target.createView(), ...clearing }));
  const pass = encoder.beginRenderPass({ colorAttachments, depthStencilAttachment });
  const entries = resources.map((resource, binding) => ({ binding, resource }));
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.draw(...counts);
  pass.end();
}

// 1. Create the effect once. The traced one also takes the scene, whenever that changes.
const settings = { ...presets.balanced, radius: 1, bleed: true, bleedRadius: 4, ambientBounce: true };
const screenSpace = await createOcclusion(device, settings);
let traced;
const checkbox = document.querySelector('input');
checkbox.addEventListener('change', loadTraced, { once: true });

async function loadTraced() {
  const made = await createTracedOcclusion(device, { ...settings, reach: 'scene', multiBounce: true });
  await made.setScene({ meshes, lights: [sun], sky });
  traced = made;
}

async function frame(milliseconds) {
  const angle = 0.6 + milliseconds / 8000;
  const projection = mat4.perspective(0.7, canvas.width / canvas.height, 0.1, 100);
  const view = mat4.lookAt([8 * Math.sin(angle), 5, 8 * Math.cos(angle)], [0, 0, 0], [0, 1, 0]);
  device.queue.writeBuffer(buffers[0].buffer, 0, mat4.multiply(projection, view));
  const encoder = device.createCommandEncoder();
  const depthAttachment = { view: depth.createView(), depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'store' };
  draw(encoder, boxes, buffers, gBuffer, depthAttachment, 36, meshes.length);

  // 2. Record its passes after yours. Occlusion alone needs only depth and its projection.
  const occlusion = (checkbox.checked && traced) || screenSpace;
  const { visibility, bounce } = occlusion.encode(encoder, { depth, projection, view, radiance, ambient, albedo });

  // 3. Add up: radiance + ambient × visibility + albedo × bounce.
  const views = [...gBuffer, visibility, bounce].map((texture) => texture.createView());
  draw(encoder, composite, views, [context.getCurrentTexture()], undefined, 3);
  device.queue.submit([encoder.finish()]);
  await device.queue.onSubmittedWorkDone();
  requestAnimationFrame(frame);
}
requestAnimationFrame(frame);
