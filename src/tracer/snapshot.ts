/** A checked copy of a scene, which the caller is then free to change. */
import { constants, structs } from '../../wgsl/tracer/materials.wesl';
import { constants as flags } from '../../wgsl/tracer/records.wesl';
import { wordOffsets } from '../gpu/structArray.ts';
import { areNumbers, checkedAmount, checkedColor, checkedNumbers, readEach, refuse } from './checks.ts';
import { geometryOf, type Geometry } from './geometry.ts';
import { readLight, type Light } from './lights.ts';
import { copyOf, type MapCopy, type MapUse } from './maps.ts';
import type { TracedMap, TracedMesh, TracedScene } from './types.ts';

export const materialWords = structs.Material.size / 4;
export const materialFields = wordOffsets(structs.Material);
export const mapFields = wordOffsets(structs.Map);
const mapWords = structs.Map.size / 4;
const mapNames = ['albedoMap', 'metalnessMap', 'emissionMap'] as const;
const wrapCodes = { repeat: constants.REPEAT, 'clamp-to-edge': constants.CLAMP, 'mirror-repeat': constants.MIRROR };

const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const defaults = { albedo: [0.5, 0.5, 0.5], emission: [0, 0, 0], transform: [1, 0, 0, 1, 0, 0] };
const repeating = ['repeat', 'repeat'] as const;

/** Arrays are by mesh. */
export interface Snapshot {
  geometries: Geometry[];
  /** 12 for each: the four columns. */
  matrices: Float64Array;
  /** The `Material`s of materials.wesl, without what depends on where things lie in the buffers. */
  materials: Uint32Array<ArrayBuffer>;
  /** `HAS_HOLES` and `CASTS_NO_SHADOW`. */
  flags: Uint32Array;
  /** Each map, and the word of `materials` at which its `Map` begins. */
  maps: MapCopy[];
  mapStarts: number[];
  lights: Light[];
  sky?: number[];
}

function checkArrays({ positions, indices, uvs, colors }: TracedMesh): void {
  if (!(positions instanceof Float32Array) || positions.length % 3) refuse('positions', 'a Float32Array of xyz');
  const vertices = positions.length / 3;
  if (!indices && vertices % 3) refuse('positions', 'three vertices for each triangle, as there are no `indices`');
  if (indices && (!(indices instanceof Uint16Array || indices instanceof Uint32Array) || indices.length % 3)) {
    refuse('indices', 'a Uint16Array or Uint32Array with three for each triangle');
  }
  if (uvs && !(uvs instanceof Float32Array && uvs.length === 2 * vertices)) {
    refuse('uvs', 'a Float32Array with two numbers for each vertex');
  }
  if (
    colors &&
    !(colors instanceof Float32Array && (colors.length === 3 * vertices || colors.length === 4 * vertices))
  ) {
    refuse('colors', 'a Float32Array with three or four numbers for each vertex');
  }
}

function checkMap(name: string, { texture, transform = defaults.transform, wrap = repeating }: TracedMap): void {
  const isReadable = typeof texture?.createView === 'function' && texture.usage & GPUTextureUsage.TEXTURE_BINDING;
  const isPlain = isReadable && texture.dimension === '2d' && texture.depthOrArrayLayers * texture.sampleCount === 1;
  if (!isPlain || /int$|^depth|^stencil/.test(texture.format)) {
    refuse(`${name}.texture`, 'a 2d GPUTexture of colours, with one layer, one sample and TEXTURE_BINDING usage');
  }
  if (!areNumbers(transform, 6)) refuse(`${name}.transform`, '6 finite numbers');
  if (!Object.hasOwn(wrapCodes, wrap[0]) || !Object.hasOwn(wrapCodes, wrap[1])) {
    refuse(`${name}.wrap`, `two of ${Object.keys(wrapCodes).join(', ')}`);
  }
}

/** A mesh that is scaled to nothing along one axis is still drawn, but rays need an inverse. So it gets a sliver. */
function unflatten(matrices: Float64Array, start: number): void {
  const sliver = 1e-6;
  for (let axis = 0, at = start; axis < 3; axis++, at += 3) {
    if (matrices[at] || matrices[at + 1] || matrices[at + 2]) continue;
    const [u, v] = [1, 2].map((next) => matrices.subarray(start + 3 * ((axis + next) % 3)));
    const across = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const scale = sliver / Math.sqrt(Math.hypot(...across));
    if (scale < Infinity)
      matrices.set(
        across.map((value) => value * scale),
        at,
      );
  }
}

const hasArraysOf = (mesh: TracedMesh, known?: Geometry): known is Geometry =>
  known?.positions === mesh.positions &&
  known?.indices === mesh.indices &&
  known?.uvs === mesh.uvs &&
  known?.colors === mesh.colors &&
  !!known;

/** Throws with the name of a bad member. `last` spares the checks of arrays that it has in the same place. */
export function takeSnapshot(scene: TracedScene, last?: Snapshot): Snapshot {
  const count = Array.isArray(scene?.meshes) ? scene.meshes.length : 0;
  const snapshot: Snapshot = {
    ...{ geometries: [], maps: [], mapStarts: [], lights: [], flags: new Uint32Array(count) },
    ...{ matrices: new Float64Array(12 * count), materials: new Uint32Array(materialWords * count) },
  };
  const { matrices, materials } = snapshot;
  const floats = new Float32Array(materials.buffer);

  function readMap(name: string, map: TracedMap, use: MapUse, at: number): void {
    checkMap(name, map);
    const { transform = defaults.transform, wrap = repeating } = map;
    for (let index = 0; index < 6; index++) floats[at + mapFields.transform + index] = transform[index];
    materials[at + mapFields.shape] = wrapCodes[wrap[0]] | (wrapCodes[wrap[1]] << 8);
    snapshot.maps.push(copyOf(map, use));
    snapshot.mapStarts.push(at);
  }

  readEach('meshes', scene?.meshes, (mesh, index) => {
    const known = last?.geometries[index];
    const isKnown = hasArraysOf(mesh, known);
    if (!isKnown) checkArrays(mesh);
    snapshot.geometries.push(isKnown ? known : geometryOf(mesh));
    const matrix = checkedNumbers('matrix', mesh.matrix ?? identity, 16);
    for (let at = 0; at < 12; at++) matrices[12 * index + at] = matrix[at + ((at / 3) | 0)];
    unflatten(matrices, 12 * index);

    const at = materialWords * index;
    const albedo = checkedColor('albedo', mesh.albedo ?? defaults.albedo);
    const emission = checkedColor('emission', mesh.emission ?? defaults.emission);
    for (let channel = 0; channel < 3; channel++) {
      floats[at + materialFields.albedo + channel] = albedo[channel];
      floats[at + materialFields.emission + channel] = emission[channel];
    }
    const alphaCutoff = checkedAmount('alphaCutoff', mesh.alphaCutoff ?? 0);
    floats[at + materialFields.albedo + 3] = checkedAmount('alpha', mesh.alpha ?? 1);
    floats[at + materialFields.alphaCutoff] = alphaCutoff;
    floats[at + materialFields.metalness] = checkedAmount('metalness', mesh.metalness ?? 0);
    materials[at + materialFields.isUnlit] = mesh.unlit ? 1 : 0;
    snapshot.flags[index] =
      (alphaCutoff ? flags.HAS_HOLES : 0) | (mesh.castsShadow === false ? flags.CASTS_NO_SHADOW : 0);
    for (let which = 0; which < mapNames.length; which++) {
      const map = mesh[mapNames[which]];
      const use = !mesh.uvs ? 'mean' : alphaCutoff && which === constants.ALBEDO_MAP ? 'holes' : 'colors';
      if (map) readMap(mapNames[which], map, use, at + materialWords - (mapNames.length - which) * mapWords);
    }
  });
  readEach('lights', scene.lights ?? [], (light) => snapshot.lights.push(readLight(light)));
  if (scene.sky && !areNumbers(scene.sky, 3, 0)) throw new TypeError('`sky` must be 3 finite numbers, none negative.');
  snapshot.sky = scene.sky && Array.from(scene.sky);
  return snapshot;
}

export function areEqual(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

export function haveSameLights({ lights: a }: Snapshot, { lights: b }: Snapshot): boolean {
  const isSame = (one: Light[keyof Light], other: Light[keyof Light]): boolean =>
    typeof one === 'number' ? one === other : areEqual(one, other as number[]);
  const names = Object.keys(a[0] ?? {}) as (keyof Light)[];
  return a.length === b.length && a.every((light, index) => names.every((name) => isSame(light[name], b[index][name])));
}

export function areAlike(a: Snapshot, b: Snapshot): boolean {
  const lists = ['matrices', 'geometries', 'materials', 'flags', 'maps', 'mapStarts'] as const;
  return (
    lists.every((name) => areEqual(a[name], b[name])) && areEqual(a.sky ?? [], b.sky ?? []) && haveSameLights(a, b)
  );
}
