import { generateMipmap, numMipLevels } from 'webgpu-utils';
import { isSoftwareAdapter } from '../../gpu/device.ts';
import { writeImage } from '../../gpu/writeImage.ts';
import type { Scene, TextureUse } from '../../scene/types.ts';
import type { Upload } from './upload.ts';

type Image = Scene['images'][number];

async function scaledDown(image: Image, limit: number): Promise<ImageBitmap | undefined> {
  const scale = limit / Math.max(image.width, image.height);
  if (scale >= 1) return undefined;
  return createImageBitmap(image, {
    resizeWidth: Math.max(1, Math.round(image.width * scale)),
    resizeHeight: Math.max(1, Math.round(image.height * scale)),
    resizeQuality: 'high',
    premultiplyAlpha: 'none',
    colorSpaceConversion: 'none',
  });
}

/** With `srgb`, both the mipmaps and the samplers average linear light. */
export async function uploadImage(upload: Upload, label: string, original: Image, srgb: boolean): Promise<GPUTexture> {
  const { device } = upload;
  const smaller = await scaledDown(original, device.limits.maxTextureDimension2D);
  const image = smaller ?? original;
  const size = [image.width, image.height];
  const texture = upload.texture({
    label,
    size,
    format: srgb ? 'rgba8unorm-srgb' : 'rgba8unorm',
    mipLevelCount: numMipLevels(size),
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT,
  });
  await writeImage(device, texture, image);
  smaller?.close();
  if (texture.mipLevelCount > 1) generateMipmap(device, texture);
  return texture;
}

/** A software adapter pays for every texel, so there only colour, where blur shows most, gets the better filters. */
export function samplerDescriptor(device: GPUDevice, use: TextureUse, isColor: boolean): GPUSamplerDescriptor {
  const { wrapU, wrapV, magFilter, minFilter, mipmapFilter } = use;
  const software = isSoftwareAdapter(device.adapterInfo);
  const blendsLevels = mipmapFilter === 'linear' && (isColor || !software);
  const anisotropic = blendsLevels && magFilter === 'linear' && minFilter === 'linear';
  return {
    label: 'material',
    addressModeU: wrapU,
    addressModeV: wrapV,
    magFilter,
    minFilter,
    mipmapFilter: blendsLevels ? 'linear' : 'nearest',
    // Above 0, so that the filter for minifying still applies.
    lodMaxClamp: mipmapFilter === 'none' ? 0.25 : 32,
    maxAnisotropy: anisotropic ? (software ? 4 : 16) : 1,
  };
}
