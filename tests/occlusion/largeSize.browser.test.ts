import { expect, test } from 'vitest';
import { createOcclusion } from '../../src/index.ts';
import { testDevice } from '../support/device.ts';
import { everyVariant, mean, submitFrame, upload } from './support/effect.ts';
import { perspective } from './support/stage.ts';

const device = await testDevice();
const projection = perspective(16 / 9);

/** A camera-facing wall 4 units away, with a step 0.2 nearer in the bottom right corner. */
function stepDepth(width, height) {
  const depthAt = (distance) => (projection[14] - projection[10] * distance) / distance;
  const depth = new Float32Array(width * height).fill(depthAt(4));
  for (let y = height * 0.75; y < height; y++) depth.fill(depthAt(3.8), (y + 0.9) * width, (y + 1) * width);
  return upload(device, { width, height }, depth);
}

/** Mean visibility in the bottom right of the picture: in the open, and beside the step. */
async function levels(settings, depth) {
  const occlusion = await createOcclusion(device, settings);
  const { visibility } = submitFrame(device, occlusion, { depth, projection, radiance: depth });
  const { width, height } = depth;
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
  const buffer = device.createBuffer({ size: (width * height * 4) / 8, usage });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer(
    { texture: visibility, origin: [0, height * 0.875] },
    { buffer, bytesPerRow: width * 4 },
    [width, height / 8],
  );
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const bytes = new Uint8Array(buffer.getMappedRange());
  const between = (from, to) =>
    mean(
      Array.from(
        bytes.filter((_, i) => i % 4 === 0 && (i / 4) % width >= from * width && (i / 4) % width < to * width),
      ),
    ) / 255;
  const result = [between(0.5, 0.7), between(0.875, 0.9)];
  occlusion.destroy();
  return result;
}

const [large, small] = [stepDepth(3840, 2160), stepDepth(640, 360)];

test.each(everyVariant)('$method at $resolution resolution is at 3840x2160 as at 640x360', async (variant) => {
  // With fewer steps, the horizon's result hangs on which cells they fall in.
  const counts = variant.method === 'horizon' ? { samples: 8, bleed: true } : { samples: 4 };
  const settings = { ...variant, ...counts, blurRadius: 1, blurKernel: 'auto' };
  const [open, beside] = await levels(settings, large);
  const [openWanted, besideWanted] = await levels(settings, small);
  expect(beside).toBeLessThan(open - 0.03);
  expect(Math.abs(open - openWanted)).toBeLessThan(0.02);
  expect(Math.abs(beside - besideWanted)).toBeLessThan(0.04);
});
