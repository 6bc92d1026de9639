import { expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { createOcclusion } from '../../src/index.ts';
import { testDevice } from '../support/device.ts';
import { submitFrame, upload } from './support/effect.ts';
import { perspective } from './support/stage.ts';

const device = await testDevice();
const projection = perspective(16 / 9);
const depthAt = (distance) => (projection[14] - projection[10] * distance) / distance;

const everything = {
  ...{ method: 'horizon', samples: 4, blurRadius: 1, blurKernel: 'auto', guardBand: 1, bentNormals: true },
  ...{ bleed: true, ambientBounce: true, multiBounce: true, temporal: true, secondLayer: true },
};

/**
 * A camera-facing wall 4 units away, with a step 0.2 nearer in the bottom right corner and the wall going on behind it.
 * Only the bottom eighth is drawn, at the far end of every texture. The rest is sky, which costs little.
 */
function stepInputs(width, height) {
  const [depth, behind] = [0, 1].map(() => new Float32Array(width * height).fill(1));
  for (let y = height * 0.875; y < height; y++) {
    const [start, step, end] = [0.6, 0.9, 1].map((share) => y * width + share * width);
    depth.fill(depthAt(4), start, step).fill(depthAt(3.8), step, end);
    behind.fill(depthAt(4), step, end);
  }
  const [front, back] = [depth, behind].map((values) => upload(device, { width, height }, values));
  const mask = device.createTexture({
    size: [width, height],
    format: 'rg8unorm',
    usage: GPUTextureUsage.TEXTURE_BINDING,
  });
  return {
    ...{ depth: front, radiance: front, ambient: front, albedo: front, motion: mask, mask },
    ...{ secondLayer: { depth: back, radiance: back }, projection, view: mat4d.identity() },
  };
}

/** Mean visibility near the picture's bottom: in the open, and beside the step. */
async function levels(width, height) {
  const occlusion = await createOcclusion(device, everything);
  const { visibility } = submitFrame(device, occlusion, stepInputs(width, height));
  const rows = height / 20;
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
  const buffer = device.createBuffer({ size: width * rows * 4, usage });
  const encoder = device.createCommandEncoder();
  const source = { texture: visibility, origin: [0, height * 0.925] };
  encoder.copyTextureToBuffer(source, { buffer, bytesPerRow: width * 4 }, [width, rows]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const bytes = new Uint8Array(buffer.getMappedRange());
  occlusion.destroy();
  return [0.65, 0.875].map((from) => {
    const [first, columns] = [from * width, width / 40];
    let sum = 0;
    for (let y = 0; y < rows; y++) for (let x = first; x < first + columns; x++) sum += bytes[4 * (y * width + x)];
    return sum / (255 * rows * columns);
  });
}

test('every option at once is at 5120x2880, on default limits, as at 640x360', async () => {
  const [open, beside] = await levels(5120, 2880);
  const [openWanted, besideWanted] = await levels(640, 360);
  expect(beside).toBeLessThan(open - 0.02);
  expect(Math.abs(open - openWanted)).toBeLessThan(0.02);
  expect(Math.abs(beside - besideWanted)).toBeLessThan(0.04);
});
