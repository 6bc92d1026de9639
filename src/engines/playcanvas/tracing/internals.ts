// The private members of PlayCanvas that collecting a scene reads.
import type * as pc from 'playcanvas';
import { gpuTexture, type Mesh } from '../internals.ts';

export interface EngineLight {
  enabled: boolean;
  type: number;
  mask: number;
  castShadows: boolean;
  falloffMode: number;
  attenuationEnd: number;
  /** Half angles, in degrees. */
  innerConeAngle: number;
  outerConeAngle: number;
  /** With the intensity, in the scene's units. */
  _colorLinear: Float32Array;
  _node: pc.GraphNode;
}

export const lightsOf = (layer: pc.Layer): EngineLight[] => (layer as unknown as { _lights: EngineLight[] })._lights;
export const linearColorOf = (light: EngineLight): number[] => Array.from(light._colorLinear);
export const matrixOf = (light: EngineLight): Float32Array => light._node.getWorldTransform().data;

type Stored = Record<'_diffuse' | '_emissive', pc.Color> &
  Record<`_${MapName}Map${'Tiling' | 'Offset'}`, pc.Vec2 | undefined>;
export type MapName = 'diffuse' | 'emissive' | 'metalness';

// The public getters of these objects take a read for a change, and the engine then checks them on every frame.
export const diffuseOf = (material: pc.StandardMaterial): pc.Color => (material as unknown as Stored)._diffuse;
export const emissiveOf = (material: pc.StandardMaterial): pc.Color => (material as unknown as Stored)._emissive;
export const placementOf = (material: pc.StandardMaterial, map: MapName, what: 'Tiling' | 'Offset'): pc.Vec2 =>
  (material as unknown as Stored)[`_${map}Map${what}`] ?? material[`${map}Map${what}`];

/** The engine uploads a texture only when it draws with it, and this one may be out of view. */
export function uploadedTexture(texture: pc.Texture): GPUTexture | undefined {
  texture.impl.uploadImmediate(texture.device, texture);
  return gpuTexture(texture);
}

export const updateVersion = (material: pc.Material): number => Reflect.get(material, 'updateVersion');
export const uploadVersion = (texture: pc.Texture): number => Reflect.get(texture, 'uploadVersion');

export function instancesOf(mesh: Mesh): { count: number; vertexBuffer: pc.VertexBuffer | null } | null {
  return (mesh as unknown as { instancingData: ReturnType<typeof instancesOf> }).instancingData;
}

/** The mesh instances that each dynamic batch was made of. The engine draws such a batch as a skin. */
export function dynamicBatches({ batcher }: pc.AppBase): Map<pc.MeshInstance, Mesh[]> {
  const batches: pc.Batch[] = (batcher && Reflect.get(batcher, '_batchList')) ?? [];
  const dynamic = batches.filter((batch) => batch.dynamic);
  return new Map(dynamic.map((batch) => [batch.meshInstance, batch.origMeshInstances as Mesh[]]));
}

/** The shader chunks that the material replaces. Asking the public way would make it an empty list of its own. */
export function ownChunks(material: pc.Material): string[] {
  const chunks: { wgsl: Map<string, string>; glsl: Map<string, string> } | null = Reflect.get(
    material,
    '_shaderChunks',
  );
  return chunks ? [...chunks.wgsl.keys(), ...chunks.glsl.keys()] : [];
}
