// The private members of Babylon.js that collecting a scene reads.
import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import type { PBRBaseMaterial } from '@babylonjs/core/Materials/PBR/pbrBaseMaterial.js';
import type { BaseTexture } from '@babylonjs/core/Materials/Textures/baseTexture.js';
import type { Geometry } from '@babylonjs/core/Meshes/geometry.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Rgb } from '../../tracing/looks.ts';
import { versionOf } from '../../tracing/watch.ts';

/** What a material says of its surface. */
export interface Finish {
  albedo: Rgb;
  albedoScale: number;
  albedoTexture: BaseTexture | null;
  emission: Rgb;
  emissionScale: number;
  emissionTexture: BaseTexture | null;
  metalness: number;
  /** Only if its blue channel is the metalness. */
  metalnessTexture: BaseTexture | null;
  opacityTexture: BaseTexture | null;
  alphaCutoff: number;
  unlit: boolean;
}

/** Its subclasses give these members different public names. */
export function pbrFinish(material: PBRBaseMaterial): Finish {
  return {
    albedo: material._albedoColor,
    albedoScale: material._baseWeight ?? 1,
    albedoTexture: material._albedoTexture,
    emission: material._emissiveColor,
    emissionScale: material._emissiveIntensity,
    emissionTexture: material._emissiveTexture,
    metalness: material.isMetallicWorkflow() ? (material._metallic ?? 1) : 0,
    metalnessTexture: material._useMetallnessFromMetallicTextureBlue ? material._metallicTexture : null,
    opacityTexture: material._opacityTexture,
    alphaCutoff: material._alphaCutOff,
    unlit: material['_unlit'],
  };
}

/** The formula by which a PBR material has lights fall off, unless a light names its own. */
export function falloffOf(material: Material): 'physical' | 'gltf' | 'standard' {
  return (['physical', 'gltf', 'standard'] as const)[(material as PBRBaseMaterial)._lightFalloff] ?? 'physical';
}

export function pluginMovesVertices({ pluginManager }: Material): boolean {
  const points = pluginManager?.['_codeInjectionPoints']?.vertex;
  return !!(points?.CUSTOM_VERTEX_UPDATE_POSITION || points?.CUSTOM_VERTEX_UPDATE_WORLDPOS);
}

const geometryWrites = ['_notifyUpdate', 'updateIndices'] as const;

/** `onGeometryUpdated` takes one listener, and that is the application's. */
export const geometryVersion = (geometry: Geometry): number =>
  versionOf(geometry as unknown as Record<(typeof geometryWrites)[number], () => void>, geometryWrites);

export function thinInstancesOf(mesh: Mesh): { matrices?: Float32Array | null; colors?: Float32Array } {
  const matrices = mesh._thinInstanceDataStorage.matrixData ?? mesh.source?._thinInstanceDataStorage.matrixData;
  const buffers = mesh._userThinInstanceBuffersStorage;
  return { matrices, colors: buffers?.strides.instanceColor === 4 ? buffers.data.instanceColor : undefined };
}

/** Whether a mesh may be missing from this frame, or drawn with an older shader, because its own is not ready. */
export function isCompiling(engine: AbstractEngine): boolean {
  return Object.values(engine['_compiledEffects']).some((shader) => !shader.isReady() && !shader.getCompilationError());
}
