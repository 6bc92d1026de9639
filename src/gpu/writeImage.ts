import { isSoftwareAdapter } from './device.ts';

/** The bitmap's own bytes as rgba, or undefined where the browser does not hand them out. */
async function texelsOf(image: ImageBitmap): Promise<Uint8Array<ArrayBuffer> | undefined> {
  if (typeof VideoFrame === 'undefined') return undefined;
  const frame = new VideoFrame(image, { timestamp: 0 });
  try {
    const format = frame.format ?? '';
    if (!/^(RGB|BGR)[AX]$/.test(format)) return undefined;
    // In the frame's own format, since a conversion may go through premultiplied alpha.
    const texels = new Uint8Array(image.width * image.height * 4);
    await frame.copyTo(texels);
    const words = new Uint32Array(texels.buffer);
    const opaque = format.endsWith('X') ? 0xff000000 : 0;
    const swapped = format.startsWith('BGR');
    for (let index = 0; index < words.length; index++) {
      const word = words[index] | opaque;
      words[index] = swapped ? (word & 0xff00ff00) | ((word & 0xff) << 16) | ((word >>> 16) & 0xff) : word;
    }
    return texels;
  } finally {
    frame.close();
  }
}

/**
 * Fills the first level of an rgba8 texture from an image with straight alpha. On a software adapter the browser's
 * own copy is a drawn pass that costs many times a plain write.
 */
export async function writeImage(
  device: GPUDevice,
  texture: GPUTexture,
  image: ImageBitmap | ImageData,
): Promise<void> {
  const size = [image.width, image.height];
  const isSoftware = isSoftwareAdapter(device.adapterInfo);
  const texels = image instanceof ImageData ? image.data : isSoftware && (await texelsOf(image).catch(() => undefined));
  if (texels) device.queue.writeTexture({ texture }, texels, { bytesPerRow: 4 * image.width }, size);
  else device.queue.copyExternalImageToTexture({ source: image }, { texture }, size);
}
