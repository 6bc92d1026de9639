import color from '../../../wgsl/occlusion/firstSample.wesl';
import depth from '../../../wgsl/occlusion/firstSample.wesl?if=DEPTH&linked';
import resolvedNormal from '../../../wgsl/occlusion/firstSample.wesl?if=RESOLVED_NORMAL&linked';
import type { Resources } from '../bindGroups.ts';
import type { OcclusionInputs, OcclusionSettings, SurfaceLayer } from '../types.ts';

export const firstSampleShaders = { color, depth, resolvedNormal };

export interface Copy {
  kind: keyof typeof firstSampleShaders;
  resources: Resources;
}

/** A plain texture for the multisampled input of this name. */
export type CopyOf = (name: string, format: 'r32float' | 'rgba16float') => GPUTexture;

const colorNames = ['normal', 'radiance', 'motion', 'ambient', 'albedo', 'mask'] as const;

/** The inputs with a plain texture in place of each multisampled one, and the copies that fill those. */
export function withoutMultisampling(
  given: OcclusionInputs,
  copyOf: CopyOf,
  settings: OcclusionSettings,
): { inputs: OcclusionInputs; copies: Copy[] } {
  const copies: Copy[] = [];

  function plainLayer<Layer extends SurfaceLayer & Partial<OcclusionInputs>>(layer: Layer, prefix: string): Layer {
    const plain = { ...layer };
    for (const name of colorNames) {
      const texture = layer[name];
      const isResolvedNormal = name === 'normal' && texture?.sampleCount === 1 && layer.depth.sampleCount > 1;
      if (!texture || (texture.sampleCount === 1 && !isResolvedNormal)) continue;
      const colorOut = (plain[name] = copyOf(prefix + name, 'rgba16float'));
      copies.push(
        isResolvedNormal
          ? { kind: 'resolvedNormal', resources: { samples: layer.depth, resolved: texture, colorOut } }
          : { kind: 'color', resources: { samples: texture, colorOut } },
      );
    }
    if (layer.depth.sampleCount > 1) {
      plain.depth = copyOf(`${prefix}depth`, 'r32float');
      copies.push({ kind: 'depth', resources: { samples: layer.depth, depthOut: plain.depth } });
    }
    return plain;
  }

  const inputs = plainLayer(given, '');
  if (settings.secondLayer) inputs.secondLayer = plainLayer(given.secondLayer!, 'hidden ');
  return { inputs, copies };
}
