import { createOcclusion, presets } from 'webgpu-ssao';
import { mat4 } from 'wgpu-matrix';
import code from './webgpu.wgsl?raw';

const device = await (await navigator.gpu.requestAdapter()).requestDevice();
const canvas = document.querySelector('canvas');
const context = canvas.getContext('webgpu');
const format = navigator.gpu.getPreferredCanvasFormat();
context.configure({ device, format });

// Your renderer: one pass that draws depth and colour, and one that composites.
const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
const depth = device.createTexture({ size: [canvas.width, canvas.height], format: 'depth32float', usage });
const colour = device.createTexture({ size: [canvas.width, canvas.height], format: 'rgba16float', usage });
const camera = device.createBuffer({ size: 64, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
const module = device.createShaderModule({ code });
const createPipeline = (name, format, depthStencil) =>
  device.createRenderPipeline({
    layout: 'auto',
    vertex: { module, entryPoint: `${name}Vertex` },
    fragment: { module, entryPoint: `${name}Fragment`, targets: [{ format }] },
    depthStencil,
  });
const boxes = createPipeline('box', colour.format, {
  format: depth.format,
  depthWriteEnabled: true,
  depthCompare: 'less',
});
const composite = createPipeline('composite', format);

function draw(encoder, pipeline, resources, target, depthStencilAttachment, vertices) {
  const colorAttachments = [{ view: target.createView(), clearValue: [1, 1, 1, 1], loadOp: 'clear', storeOp: 'store' }];
  const pass = encoder.beginRenderPass({ colorAttachments, depthStencilAttachment });
  const entries = resources.map((resource, binding) => ({ binding, resource }));
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.draw(vertices);
  pass.end();
}

// 1. Create the effect once.
const occlusion = await createOcclusion(device, { ...presets.quality, radius: 1 });

async function frame(milliseconds) {
  const angle = 0.6 + milliseconds / 8000;
  const projection = mat4.perspective(0.7, canvas.width / canvas.height, 0.1, 100);
  const view = mat4.lookAt([8 * Math.sin(angle), 5, 8 * Math.cos(angle)], [0, 0, 0], [0, 1, 0]);
  device.queue.writeBuffer(camera, 0, mat4.multiply(projection, view));
  const encoder = device.createCommandEncoder();
  const depthAttachment = { view: depth.createView(), depthClearValue: 1, depthLoadOp: 'clear', depthStoreOp: 'store' };
  draw(encoder, boxes, [{ buffer: camera }], colour, depthAttachment, 36 * 10);

  // 2. Record its passes after yours. Depth and its projection are all that it needs.
  const { visibility } = occlusion.encode(encoder, { depth, projection });

  // 3. Multiply ambient light by visibility.
  draw(encoder, composite, [colour.createView(), visibility.createView()], context.getCurrentTexture(), undefined, 3);
  device.queue.submit([encoder.finish()]);
  await device.queue.onSubmittedWorkDone();
  requestAnimationFrame(frame);
}
requestAnimationFrame(frame);
