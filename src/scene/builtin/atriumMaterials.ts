import type { Material, TextureUse } from '../types.ts';
import { plainMaterial } from './assemble.ts';
import type { MeshBuilder } from './meshBuilder.ts';
import { ashlar, damask, limestone, paint, paving, type Pattern } from './patterns.ts';

const patterns = [ashlar, limestone, paving, damask];

function textured(pattern: Pattern): Partial<Material> {
  const use = (image: number): TextureUse => ({
    image,
    uvSet: 0,
    transform: [1 / pattern.metres, 0, 0, 1 / pattern.metres, 0, 0],
    ...{ wrapU: 'repeat', wrapV: 'repeat', magFilter: 'linear', minFilter: 'linear', mipmapFilter: 'linear' },
  });
  const first = 2 * patterns.indexOf(pattern);
  return { baseColorTexture: use(first), normalTexture: use(first + 1) };
}

const cloth = { ...textured(damask), doubleSided: true };

/** What stands in front comes first, so that less is drawn over. */
export const atriumMaterials = {
  red: plainMaterial([0.72, 0.04, 0.035], 0.85, cloth),
  green: plainMaterial([0.05, 0.4, 0.11], 0.85, cloth),
  blue: plainMaterial([0.045, 0.17, 0.68], 0.85, cloth),
  braid: plainMaterial([0.85, 0.56, 0.14], 0.55, { ...cloth, metallic: 0.35 }),
  leaves: plainMaterial([0.11, 0.25, 0.045], 0.55, { doubleSided: true }),
  oranges: plainMaterial([0.9, 0.3, 0.02], 0.45),
  terracotta: plainMaterial([0.7, 0.29, 0.16], 0.75, textured(limestone)),
  glaze: plainMaterial([0.02, 0.17, 0.22], 0.18),
  bronze: plainMaterial([0.62, 0.42, 0.18], 0.35, { metallic: 1 }),
  water: plainMaterial([0.02, 0.25, 0.3], 0.08),
  carved: plainMaterial([1, 1, 1], 0.7, textured(limestone)),
  timber: plainMaterial([0.3, 0.17, 0.09], 0.7, textured(limestone)),
  masonry: plainMaterial([1, 1, 1], 0.9, textured(ashlar)),
  floor: plainMaterial([1, 1, 1], 0.42, textured(paving)),
  plaster: plainMaterial([0.86, 0.58, 0.36], 0.95, textured(limestone)),
};

export type AtriumParts = Record<keyof typeof atriumMaterials, MeshBuilder>;

export function atriumImages(): ImageData[] {
  return patterns.flatMap(paint);
}
