import type { GLTF, GLTFMeshPrimitive } from '@loaders.gl/gltf';
import { checkLimit, limits } from '../limits.ts';
import { memoize } from '../memoize.ts';
import type { Instance } from '../types.ts';
import { decodedBytesOf } from './accessors.ts';
import { type GeometryPlan, wantedAttributes, wantedTargets } from './geometry.ts';
import { type Hierarchy, readHierarchy, withDescendants } from './hierarchy.ts';
import { invalid, item, nameOr } from './json.ts';
import { materialNeeds } from './materials.ts';
import { elementCount } from './topology.ts';

export interface MeshNode {
  node: number;
  /** The mesh's primitives. */
  parts: Instance[];
  /** The accessors of EXT_mesh_gpu_instancing, and how many copies they make. */
  instancing?: { attributes: Record<string, number>; count: number };
}

/** What one of the file's scenes needs, worked out from the JSON alone. */
export interface ScenePlan {
  sceneIndex: number;
  sceneNames: string[];
  hierarchy: Hierarchy;
  shownNodes: number[];
  meshNodes: MeshNode[];
  geometries: GeometryPlan[];
  /** The file's index for each of the scene's materials; undefined is the default material. */
  materials: (number | undefined)[];
  textures: number[];
}

function chooseScene(json: GLTF, hierarchy: Hierarchy, asked?: number): { sceneIndex: number; shownNodes: number[] } {
  const nodes = json.nodes ?? [];
  const invisible = hierarchy.order.filter((node) => nodes[node].extensions?.KHR_node_visibility?.visible === false);
  const hidden = new Set(withDescendants(hierarchy, invisible));
  const nodesOf = (scene: number): number[] => {
    const tops = json.scenes?.length ? (item(json, 'scenes', scene).nodes ?? []) : hierarchy.order;
    for (const top of tops) item(json, 'nodes', top);
    return withDescendants(hierarchy, tops).filter((node) => !hidden.has(node));
  };
  const count = json.scenes?.length || 1;
  if (asked !== undefined) {
    if (!Number.isInteger(asked) || asked < 0 || asked >= count) {
      throw new Error(`The model has no scene ${asked}; its scenes are numbered from 0 to ${count - 1}.`);
    }
    return { sceneIndex: asked, shownNodes: nodesOf(asked) };
  }
  const preferred = json.scenes?.[json.scene ?? 0] ? (json.scene ?? 0) : 0;
  for (const sceneIndex of [preferred, ...Array(count).keys()]) {
    const shownNodes = nodesOf(sceneIndex);
    if (shownNodes.some((node) => nodes[node].mesh !== undefined)) return { sceneIndex, shownNodes };
  }
  return { sceneIndex: preferred, shownNodes: [] };
}

function instancingOf(json: GLTF, node: number): MeshNode['instancing'] {
  const given = item(json, 'nodes', node).extensions?.EXT_mesh_gpu_instancing?.attributes ?? {};
  const accessors = Object.values<number>(given).map((index) => item(json, 'accessors', index));
  if (accessors.length === 0) return undefined;
  const { count } = accessors[0];
  const attributes: Record<string, number> = {};
  for (const [name, type] of Object.entries({ TRANSLATION: 'VEC3', ROTATION: 'VEC4', SCALE: 'VEC3' })) {
    if (given[name] === undefined) continue;
    const accessor = item(json, 'accessors', (attributes[name] = given[name]));
    if (accessor.type !== type || accessor.count !== count) {
      throw invalid(`the instance ${name} of node ${node} is not ${count} values of type ${type}`);
    }
  }
  return { attributes, count };
}

/** Checks the totals over all instances. `elementsOf` gives a geometry's triangles, lines or points. */
export function checkDrawnTotals(meshNodes: MeshNode[], elementsOf: (geometry: number) => number): void {
  const copies = (node: MeshNode): number => node.instancing?.count ?? 1;
  const instances = meshNodes.reduce((sum, node) => sum + copies(node) * Math.max(1, node.parts.length), 0);
  checkLimit('The model', instances, 'instances', limits.instances);
  let elements = 0;
  for (const node of meshNodes) for (const part of node.parts) elements += copies(node) * elementsOf(part.geometry);
  checkLimit('The model', elements, 'triangles, lines and points', limits.triangles);
}

function checkSize(json: GLTF, { meshNodes, geometries }: Pick<ScenePlan, 'meshNodes' | 'geometries'>): void {
  const countOf = (index: number): number => item(json, 'accessors', index).count;
  const corners = geometries.map(({ primitive }) => countOf(primitive.indices ?? primitive.attributes.POSITION));
  const elements = geometries.map(({ primitive }, index) => elementCount(corners[index], primitive.mode));
  checkDrawnTotals(meshNodes, (geometry) => elements[geometry]);

  // An accessor is decoded once; each geometry that shares it may then copy the vertices that it uses.
  const decoded = new Set<number>();
  let bytes = 0;
  const add = (index: number, mostCopied = 0): void => {
    const accessor = item(json, 'accessors', index);
    bytes += decodedBytesOf(
      decoded.has(index) ? { ...accessor, count: Math.min(accessor.count, mostCopied) } : accessor,
    );
    decoded.add(index);
  };
  geometries.forEach((plan, geometry) => {
    bytes += corners[geometry] * 4;
    for (const [, index] of [...wantedAttributes(plan), ...wantedTargets(plan).flat()]) add(index, corners[geometry]);
  });
  for (const { samplers } of json.animations ?? []) {
    for (const { input, output } of samplers ?? []) [input, output].forEach((index) => add(index));
  }
  for (const skin of json.skins ?? []) if (skin.inverseBindMatrices !== undefined) add(skin.inverseBindMatrices);
  checkLimit('The model', bytes, 'bytes of vertices and keyframes when unpacked', limits.unpackedBytes);
}

export function planScene(json: GLTF, askedScene?: number): ScenePlan {
  // A file that is only a library of meshes shows them all.
  if (!json.nodes?.length) Object.assign(json, { nodes: json.meshes?.map((_, mesh) => ({ mesh })), scenes: [] });
  const hierarchy = readHierarchy(json);
  const { sceneIndex, shownNodes } = chooseScene(json, hierarchy, askedScene);

  const materials: ScenePlan['materials'] = [];
  const textures = new Set<number>();
  const materialOf = memoize((index: number | undefined) => {
    const needs = materialNeeds(json, index);
    for (const texture of needs.textures) textures.add(texture);
    return { material: materials.push(index) - 1, uvSets: needs.uvSets };
  });
  const geometries: GeometryPlan[] = [];
  const geometryByKey = new Map<string, number>();
  const partOf = (primitive: GLTFMeshPrimitive): Instance => {
    const { material, uvSets } = materialOf(primitive.material);
    const { attributes, indices, mode, targets, extensions } = primitive;
    const key = JSON.stringify([attributes, indices, mode, targets, extensions?.KHR_draco_mesh_compression, uvSets]);
    const geometry = geometryByKey.get(key) ?? geometries.push({ primitive, uvSets }) - 1;
    geometryByKey.set(key, geometry);
    return { geometry, material };
  };
  const partsOf = memoize((mesh: number) =>
    (item(json, 'meshes', mesh).primitives ?? []).filter((part) => part.attributes?.POSITION !== undefined).map(partOf),
  );
  const meshNodes = shownNodes.flatMap((node) => {
    const { mesh } = item(json, 'nodes', node);
    return mesh === undefined ? [] : { node, parts: partsOf(mesh), instancing: instancingOf(json, node) };
  });
  checkSize(json, { meshNodes, geometries });

  const sceneNames = (json.scenes?.length ? json.scenes : [{}]).map(({ name }, index) =>
    nameOr(name, `Scene ${index}`),
  );
  return { sceneIndex, sceneNames, hierarchy, shownNodes, meshNodes, geometries, materials, textures: [...textures] };
}
