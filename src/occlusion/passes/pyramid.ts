import shader from '../../../wgsl/occlusion/pyramid.wesl';
import { topLevel } from '../targets.ts';
import type { Pass } from './pass.ts';

export function pyramidPass(layer: 'visible' | 'hidden'): Pass {
  return {
    name: layer === 'hidden' ? 'pyramid layer 2' : 'pyramid',
    shader,
    writesSignals: false,
    dispatches({ targets, grid: { size } }) {
      const { depths, lights, normals } = targets[layer];
      return Array.from({ length: topLevel }, (_, finer) => ({
        size: { threads: [size[0] / 2 ** (finer + 1), size[1] / 2 ** (finer + 1)] },
        resources: {
          ...{ depths: depths.levels[finer], lights: lights.levels[finer], normals: normals.levels[finer] },
          ...{ depthsOut: depths.levels[finer + 1], lightsOut: lights.levels[finer + 1] },
          normalsOut: normals.levels[finer + 1],
        },
      }));
    },
    finish(encoder, { targets }) {
      for (const { whole, apart } of Object.values(targets[layer])) {
        apart.forEach((texture, finer) => {
          const size = [texture.width, texture.height];
          encoder.copyTextureToTexture({ texture }, { texture: whole, mipLevel: finer + 1 }, size);
        });
      }
    },
  };
}
