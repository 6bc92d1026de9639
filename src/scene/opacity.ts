import { memoize } from './memoize.ts';
import type { Pace } from './pacing.ts';
import type { Instance, Scene } from './types.ts';

/** Lossy texture formats give back an alpha of 1 a step or two lower. */
const leastSolidAlpha = 0.99;
/** Texels that are read between two turns of the page. */
const texelsPerStep = 1 << 19;

/** Whether every fourth value is solid, where `one` stands for an alpha of 1. */
function isSolid(rgba: ArrayLike<number>, one: number): boolean {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] < leastSolidAlpha * one) return false;
  return true;
}

async function isSolidImage(image: Scene['images'][number], pace: Pace): Promise<boolean> {
  const { width, height } = image;
  const rows = Math.min(height, Math.ceil(texelsPerStep / width));
  const canvas = memoize(() => new OffscreenCanvas(width, rows).getContext('2d', { willReadFrequently: true }));
  function isSolidFrom(top: number): boolean {
    if ('data' in image) return isSolid(image.data.subarray(4 * width * top, 4 * width * (top + rows)), 255);
    const context = canvas(undefined);
    context?.clearRect(0, 0, width, rows);
    context?.drawImage(image, 0, -top);
    return !!context && isSolid(context.getImageData(0, 0, width, Math.min(rows, height - top)).data, 255);
  }
  for (let top = 0; top < height; top += rows) if (!(await pace(() => isSolidFrom(top)))) return false;
  return true;
}

/**
 * Some exporters mark every material as blended. Where no alpha is below 1, it becomes opaque, and so writes depth and
 * is shaded. If only the vertex colours of some of its meshes have alpha, those keep a blended copy.
 */
export async function settleOpacity(
  { materials, geometries, images }: Pick<Scene, 'materials' | 'geometries' | 'images'>,
  instances: Instance[],
  pace: Pace,
): Promise<Pick<Scene, 'materials' | 'instances'>> {
  const hasSolidImage = memoize((image: number) => isSolidImage(images[image], pace));
  const settled = [...materials];
  for (const [index, material] of materials.entries()) {
    const { alphaMode, baseColor, baseColorTexture: use } = material;
    if (alphaMode === 'blend' && isSolid(baseColor, 1) && (!use || (await hasSolidImage(use.image))))
      settled[index] = { ...material, alphaMode: 'opaque' };
  }
  const hasSolidColors = memoize((geometry: number) => isSolid(geometries[geometry].colors ?? [], 1));
  const blendedCopy = memoize((material: number) => settled.push(materials[material]) - 1);
  return {
    materials: settled,
    instances: instances.map(({ geometry, material }) => {
      const fades = settled[material] !== materials[material] && !hasSolidColors(geometry);
      return { geometry, material: fades ? blendedCopy(material) : material };
    }),
  };
}
