/** A scene in one pose, as the tracer takes it. */
import { deformedPositions } from '../scene/deform.ts';
import { outlineMaterials } from '../scene/outlines.ts';
import { solidInstances } from '../scene/triangles.ts';
import type { Material, Pose, Scene, TextureUse } from '../scene/types.ts';
import { createTracer, type Tracer } from '../tracer/tracer.ts';
import type { TracedMap, TracedMesh } from '../tracer/types.ts';
import type { ReferenceOptions } from './types.ts';

/** The tracer keeps no more of a texture. */
const mostSide = 256;

/** It goes straight to the GPU, because a 2D canvas loses the colour of transparent texels. */
async function thumbnailOf(device: GPUDevice, image: ImageBitmap | ImageData, side: number): Promise<GPUTexture> {
  const size = [Math.min(side, image.width), Math.min(side, image.height)];
  const source = await createImageBitmap(image, {
    ...{ resizeWidth: size[0], resizeHeight: size[1], resizeQuality: 'medium' },
    ...{ premultiplyAlpha: 'none', colorSpaceConversion: 'none' },
  });
  const usage = GPUTextureUsage.COPY_DST | GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.RENDER_ATTACHMENT;
  const texture = device.createTexture({ label: 'reference thumbnail', size, format: 'rgba8unorm', usage });
  device.queue.copyExternalImageToTexture({ source }, { texture }, size);
  source.close();
  return texture;
}

/** Triangles carry one set of UVs, that of the map which shows most. */
const uvSetOf = ({ baseColorTexture, emissiveTexture, metallicRoughnessTexture }: Material): number | undefined =>
  (baseColorTexture ?? emissiveTexture ?? metallicRoughnessTexture)?.uvSet;

const notNegative = (color: number[]): number[] => color.map((channel) => Math.max(channel, 0));

async function surfaceOf(
  material: Material,
  thumbnail: (image: number, side: number) => Promise<GPUTexture>,
  { metals = true, transparency = true }: ReferenceOptions,
): Promise<Partial<TracedMesh>> {
  const mapOf = async (use: TextureUse | undefined, srgb: boolean): Promise<TracedMap | undefined> => {
    if (!use) return undefined;
    const texture = await thumbnail(use.image, use.uvSet === uvSetOf(material) ? mostSide : 1);
    return { texture, srgb, transform: use.transform, wrap: [use.wrapU, use.wrapV] };
  };
  const metalness = metals && !material.specularGlossiness ? Math.max(material.metallic, 0) : 0;
  const albedo = notNegative(material.baseColor);
  return {
    ...{ albedo, alpha: albedo[3], metalness, emission: notNegative(material.emissive), unlit: material.unlit },
    alphaCutoff: transparency && material.alphaMode === 'mask' ? Math.max(material.alphaCutoff, 0) : 0,
    albedoMap: await mapOf(material.baseColorTexture, true),
    metalnessMap: await mapOf(metalness ? material.metallicRoughnessTexture : undefined, false),
    emissionMap: await mapOf(material.emissiveTexture, true),
  };
}

export async function traceScene(
  device: GPUDevice,
  given: Scene,
  pose: Pose,
  options: ReferenceOptions,
): Promise<Tracer> {
  const { transparency = true, skipOutlines = true, textures = true, signal } = options;
  const opaque = given.materials.map((material): Material => ({ ...material, alphaMode: 'opaque' }));
  const scene = transparency ? given : { ...given, materials: opaque };
  const outlines = skipOutlines ? outlineMaterials(scene) : [];
  const thumbnails = new Map<string, GPUTexture>();
  async function thumbnail(image: number, side: number): Promise<GPUTexture> {
    const key = `${image} ${side}`;
    if (!thumbnails.has(key)) thumbnails.set(key, await thumbnailOf(device, scene.images[image], side));
    return thumbnails.get(key)!;
  }

  const tracer = await createTracer(device);
  signal?.addEventListener('abort', tracer.destroy);
  try {
    const surfaces: Partial<TracedMesh>[] = [];
    for (const material of scene.materials) surfaces.push(await surfaceOf(material, thumbnail, options));
    const meshes = solidInstances(scene).flatMap((index) => {
      const { material, geometry: geometryIndex } = scene.instances[index];
      const { matrix } = pose.instances[index];
      if (outlines[material] || !matrix.every(Number.isFinite)) return [];
      const geometry = scene.geometries[geometryIndex];
      const uvs = textures ? [geometry.uv0, geometry.uv1][uvSetOf(scene.materials[material]) ?? -1] : undefined;
      const positions = deformedPositions(geometry, pose.instances[index]);
      return { ...surfaces[material], positions, indices: geometry.indices, colors: geometry.colors, uvs, matrix };
    });
    signal?.throwIfAborted();
    await tracer.setScene({ meshes });
    signal?.throwIfAborted();
    return tracer;
  } finally {
    signal?.removeEventListener('abort', tracer.destroy);
    for (const texture of thumbnails.values()) texture.destroy();
  }
}
