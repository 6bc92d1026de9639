import type { Rectangle } from '../../profile/crop.ts';

/** The exact bytes of an `rgba8unorm` or `bgra8unorm` texture, or of part of it, made opaque. */
export async function readPixels(device: GPUDevice, texture: GPUTexture, part?: Rectangle): Promise<ImageData> {
  const { x, y, width, height } = part ?? { x: 0, y: 0, width: texture.width, height: texture.height };
  const bytesPerRow = Math.ceil((4 * width) / 256) * 256;
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
  const buffer = device.createBuffer({ label: 'picture read back', size: bytesPerRow * height, usage });
  const encoder = device.createCommandEncoder({ label: 'picture read back' });
  encoder.copyTextureToBuffer({ texture, origin: [x, y] }, { buffer, bytesPerRow }, [width, height]);
  device.queue.submit([encoder.finish()]);
  const padded = await buffer
    .mapAsync(GPUMapMode.READ)
    .then(() => buffer.getMappedRange().slice(0))
    .finally(() => buffer.destroy());
  const image = new ImageData(width, height);
  for (let row = 0; row < height; row++)
    image.data.set(new Uint8Array(padded, row * bytesPerRow, 4 * width), 4 * width * row);
  const { data } = image;
  const isBlueFirst = texture.format === 'bgra8unorm';
  for (let at = 0; at < data.length; at += 4) {
    if (isBlueFirst) [data[at], data[at + 2]] = [data[at + 2], data[at]];
    data[at + 3] = 255;
  }
  return image;
}

function blankCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser gave no 2D canvas.');
  return context;
}

export function paint(image: ImageData): CanvasRenderingContext2D {
  const context = blankCanvas(image.width, image.height);
  context.putImageData(image, 0, 0);
  return context;
}

export const pngDataUrl = (image: ImageData): string => paint(image).canvas.toDataURL('image/png');

export function pngBlob(image: ImageData): Promise<Blob> {
  return new Promise((resolve, reject) =>
    paint(image).canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error('The picture could not be encoded.')),
    ),
  );
}

/** A small JPEG of the picture with a frame round the crop. */
export function overviewDataUrl(image: ImageData, crop: Rectangle): string {
  const factor = Math.min(1, 480 / Math.max(image.width, image.height));
  const context = blankCanvas(Math.ceil(image.width * factor), Math.ceil(image.height * factor));
  context.imageSmoothingQuality = 'high';
  context.drawImage(paint(image).canvas, 0, 0, context.canvas.width, context.canvas.height);
  context.strokeStyle = '#ff9d5c';
  context.lineWidth = 2;
  context.strokeRect(crop.x * factor, crop.y * factor, crop.width * factor, crop.height * factor);
  return context.canvas.toDataURL('image/jpeg', 0.8);
}
