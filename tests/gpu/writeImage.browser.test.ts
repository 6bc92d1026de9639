import { expect, test, vi } from 'vitest';
import { readTexture } from '../../src/gpu/readBack.ts';
import { writeImage } from '../../src/gpu/writeImage.ts';
import { testDevice } from '../support/device.ts';

const device = await testDevice();
const straight = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' };
const size = [7, 3];
const pixels = new ImageData(
  Uint8ClampedArray.from({ length: 84 }, (_, index) => (index === 3 ? 0 : (index * 37 + 90) % 256)),
  ...size,
);

async function filled(fill) {
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT;
  const texture = device.createTexture({ size, format: 'rgba8unorm', usage });
  await fill(texture);
  return Array.from(await readTexture(device, texture), (value) => Math.round(value * 255));
}

test('colours under low and zero alpha are kept', async () => {
  for (const image of [pixels, await createImageBitmap(pixels, straight)]) {
    expect(await filled((texture) => writeImage(device, texture, image))).toEqual([...pixels.data]);
  }
});

test.each(['png', 'jpeg', 'webp'])(
  "a decoded %s gives the bytes of the browser's own copy, without it",
  async (format) => {
    const canvas = new OffscreenCanvas(...size);
    canvas.getContext('2d').putImageData(pixels, 0, 0);
    const source = await createImageBitmap(await canvas.convertToBlob({ type: `image/${format}` }), straight);
    const expected = await filled((texture) => device.queue.copyExternalImageToTexture({ source }, { texture }, size));
    const copies = vi.spyOn(device.queue, 'copyExternalImageToTexture');
    expect(await filled((texture) => writeImage(device, texture, source))).toEqual(expected);
    expect(copies).not.toHaveBeenCalled();
    copies.mockRestore();
  },
);
