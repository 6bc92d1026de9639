import * as pc from 'playcanvas';
import lookup from '../../../wgsl/engines/lookup.wgsl?raw';
import materials from '../../../wgsl/engines/playcanvas/materials.wgsl?raw';
import { readSections } from '../sections.ts';
import { fragmentSource } from './internals.ts';

const pieces = readSections(materials);

/** What goes before and after each of the engine's chunks. None of it is compiled for a camera without the effect. */
const additions: Record<string, { before?: string; after?: string }> = {
  litForwardDeclarationPS: {
    after: pieces.declarations.replace('$functions', readSections(lookup).functions),
  },
  // The one chunk between a material's properties and its lighting.
  debugProcessFrontendPS: { before: pieces.beforeLighting },
  endPS: { before: pieces.beforeColor },
  debugOutputPS: { before: pieces.afterColor },
};

const userCounts = new WeakMap<pc.GraphicsDevice, number>();

/** Adds our code to the device's chunks, whoever wrote them, until every caller has used the returned function. */
export function extendChunks(device: pc.GraphicsDevice): () => void {
  const chunks = pc.ShaderChunks.get(device, pc.SHADERLANGUAGE_WGSL);
  function changeUsers(change: 1 | -1): void {
    const users = (userCounts.get(device) ?? 0) + change;
    userCounts.set(device, users);
    for (const [name, { before = '', after = '' }] of Object.entries(additions)) {
      const plain = (chunks.get(name) ?? '').replace(before, '').replace(after, '');
      chunks.set(name, users ? before + plain + after : plain);
    }
  }
  changeUsers(1);
  return () => changeUsers(-1);
}

const verdicts = new WeakMap<pc.Shader, boolean>();

/** False for a ShaderMaterial, for GLSL, and for a material that replaces the chunks which our code needs. */
export function hasOurCode(shader: pc.Shader): boolean {
  if (!verdicts.has(shader)) verdicts.set(shader, fragmentSource(shader).includes('ssaoAmbientTint ='));
  return verdicts.get(shader)!;
}

export const visibilityShader = (device: pc.GraphicsDevice): pc.Shader =>
  pc.ShaderUtils.createShader(device, {
    uniqueName: 'webgpu-ssao visibility',
    attributes: { aPosition: pc.SEMANTIC_POSITION },
    vertexChunk: 'quadVS',
    fragmentWGSL: pieces.visibilityAlone,
  });
