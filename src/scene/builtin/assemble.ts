import { mat4 } from 'wgpu-matrix';
import { emptyBounds, growBounds } from '../bounds.ts';
import type { Light, Material, Pose, Scene, Vec3 } from '../types.ts';
import { MeshBuilder } from './meshBuilder.ts';

export function plainMaterial(color: Vec3, roughness: number, others: Partial<Material> = {}): Material {
  return {
    name: '',
    baseColor: [...color, 1],
    metallic: 0,
    roughness,
    normalScale: 1,
    occlusionStrength: 1,
    emissive: [0, 0, 0],
    alphaMode: 'opaque',
    alphaCutoff: 0.5,
    doubleSided: false,
    unlit: false,
    ...others,
  };
}

/** An empty mesh for each material. */
export function buildersFor<Name extends string>(materials: Record<Name, Material>): Record<Name, MeshBuilder> {
  const entries = Object.keys(materials).map((name) => [name, new MeshBuilder()]);
  return Object.fromEntries(entries) as Record<Name, MeshBuilder>;
}

/** A still scene with one instance for each material, drawn in their order. */
export function assembleScene<Name extends string>(
  materials: Record<Name, Material>,
  builders: Record<Name, MeshBuilder>,
  { lights = [], images = [], ...about }: Pick<Scene, 'name' | 'staging'> & { lights?: Light[]; images?: ImageData[] },
): Scene {
  const names = Object.keys(materials) as Name[];
  const geometries = names.map((name) => builders[name].geometry());
  const pose: Pose = { instances: names.map(() => ({ matrix: mat4.identity() })), lights, cameras: [] };
  return {
    ...about,
    geometries,
    materials: names.map((name) => ({ ...materials[name], name })),
    images,
    instances: names.map((_, index) => ({ geometry: index, material: index })),
    pose: () => pose,
    animations: [],
    bounds: geometries.map(({ bounds }) => bounds).reduce(growBounds, emptyBounds()),
    origin: [0, 0, 0],
    sceneNames: [about.name],
    sceneIndex: 0,
    warnings: [],
  };
}
