import type { GLTF_KHR_draco_mesh_compression, GLTFMeshPrimitive } from '@loaders.gl/gltf';
import { boundsOfPositions, farCentreOf, shiftedBounds } from '../bounds.ts';
import { messageOf } from '../files/bytes.ts';
import type { Geometry, MorphTarget, Vec3 } from '../types.ts';
import { normalizeInPlace, type Values } from './accessors.ts';
import type { LoadContext } from './context.ts';
import { invalid, item } from './json.ts';
import type { UvSets } from './materials.ts';
import { type InfluenceSet, strongestInfluences } from './skinWeights.ts';
import { compactIndices, cornersOf, topologyOf, unrollIndices, withoutBrokenElements } from './topology.ts';

export interface GeometryPlan {
  primitive: GLTFMeshPrimitive;
  uvSets: UvSets;
}

export interface LoadedGeometry {
  geometry: Geometry;
  /** Was subtracted from positions that lay too far out for f32 arithmetic. */
  offset?: Vec3;
}

type Attributes = Record<string, Values | undefined>;

interface RawPrimitive {
  mode?: number;
  indices?: Uint32Array;
  attributes: Attributes;
  targets: Attributes[];
}

const morphedNames = ['POSITION', 'NORMAL', 'TANGENT'];

/** The attributes that are read, as [name, accessor]. */
export function wantedAttributes({ primitive, uvSets }: GeometryPlan): [string, number][] {
  const names = [...morphedNames, 'COLOR_0', ...uvSets.map((set) => `TEXCOORD_${set}`)];
  return Object.entries(primitive.attributes).filter(
    ([name]) => names.includes(name) || /^(JOINTS|WEIGHTS)_\d$/.test(name),
  );
}

export const wantedTargets = ({ primitive }: GeometryPlan): [string, number][][] =>
  (primitive.targets ?? []).map((target) => Object.entries(target).filter(([name]) => morphedNames.includes(name)));

async function readRaw(plan: GeometryPlan, { json, buffers, accessors, decoders }: LoadContext): Promise<RawPrimitive> {
  const readAll = async (entries: [string, number][]): Promise<Attributes> =>
    Object.fromEntries(await Promise.all(entries.map(async ([name, index]) => [name, await accessors.floats(index)])));
  const { primitive } = plan;
  const wanted = wantedAttributes(plan);
  const targets = await Promise.all(wantedTargets(plan).map(readAll));
  const draco = primitive.extensions?.KHR_draco_mesh_compression as GLTF_KHR_draco_mesh_compression | undefined;
  if (!draco) {
    const attributes = await readAll(wanted);
    const indices = primitive.indices === undefined ? undefined : await accessors.integers(primitive.indices);
    return { mode: primitive.mode, indices, attributes, targets };
  }

  // The decoded counts hold, even where the accessors state others.
  const packed = wanted.filter(([name]) => name in draco.attributes);
  const ids = Object.fromEntries(packed.map(([name]) => [name, draco.attributes[name]]));
  const bytes = await buffers.view(draco.bufferView);
  const decoded = await decoders.draco({ bytes, attributes: ids }).catch((cause: unknown) => {
    const reason = messageOf(cause).replace(/\.$/, '');
    throw new Error(`The Draco data in buffer view ${draco.bufferView} cannot be decoded: ${reason}.`, { cause });
  });
  for (const [name, index] of packed) normalizeInPlace(decoded.attributes[name].data, item(json, 'accessors', index));
  const plain = await readAll(wanted.filter(([name]) => !(name in ids)));
  const mode = decoded.indices ? 4 : 0;
  return { mode, indices: decoded.indices, attributes: { ...plain, ...decoded.attributes }, targets };
}

/** The listed elements, or the first `count`, as `width` numbers each. Lanes that the source lacks are 1. */
function gather(source: Values, width: number, count: number, used?: Uint32Array): Float32Array {
  if (!used && source.width === width) return source.data.subarray(0, count * width);
  const length = used?.length ?? count;
  const data = new Float32Array(length * width).fill(1);
  const lanes = Math.min(width, source.width);
  for (let element = 0; element < length; element++) {
    const from = (used ? used[element] : element) * source.width;
    for (let lane = 0; lane < lanes; lane++) data[element * width + lane] = source.data[from + lane];
  }
  return data;
}

function countingUp(length: number): Uint32Array {
  const indices = new Uint32Array(length);
  for (let index = 0; index < length; index++) indices[index] = index;
  return indices;
}

export async function loadGeometry(plan: GeometryPlan, context: LoadContext): Promise<LoadedGeometry> {
  const { pace, warnings } = context;
  const raw = await readRaw(plan, context);
  const stored = raw.attributes.POSITION;
  if (stored?.width !== 3) throw invalid('a POSITION attribute is not of type VEC3');
  const vertexCount = stored.data.length / 3;
  const topology = topologyOf(raw.mode);

  const select = async (
    list: Uint32Array,
  ): Promise<Pick<Geometry, 'indices' | 'positions' | 'bounds'> & { used?: Uint32Array }> => {
    const { indices, used } = await pace(() => compactIndices(list, vertexCount));
    return pace(() => {
      const positions = gather(stored, 3, vertexCount, used);
      return { indices, used, positions, bounds: boundsOfPositions(positions) };
    });
  };
  const list = await pace(() => unrollIndices(raw.indices ?? countingUp(vertexCount), raw.mode));
  let selected = await select(list);
  if (list.length > 0 && ![...selected.bounds.min, ...selected.bounds.max].every(Number.isFinite)) {
    warnings.add('Some vertices have positions that are not numbers; the faces that use them are left out.');
    selected = await select(withoutBrokenElements(list, cornersOf[topology], stored.data));
  }
  const { used, ...shape } = selected;

  const take = async (
    from: Attributes,
    name: string,
    width: number,
    leastWidth = width,
  ): Promise<Float32Array | undefined> => {
    const values = from[name];
    if (!values) return undefined;
    if (values.width >= leastWidth && values.data.length >= vertexCount * values.width) {
      return pace(() => gather(values, width, vertexCount, used));
    }
    warnings.add(`A ${name} attribute does not match its vertices and was ignored.`);
    return undefined;
  };
  const morphTargets: MorphTarget[] = [];
  for (const target of raw.targets) {
    const [positions, normals, tangents] = await Promise.all(morphedNames.map((name) => take(target, name, 3)));
    morphTargets.push({ positions, normals, tangents });
  }
  const influences: InfluenceSet[] = [];
  for (let set = 0; ; set++) {
    const joints = await take(raw.attributes, `JOINTS_${set}`, 4);
    const weights = await take(raw.attributes, `WEIGHTS_${set}`, 4);
    if (!joints || !weights) break;
    influences.push({ joints, weights });
  }
  const normals = await take(raw.attributes, 'NORMAL', 3);
  const geometry: Geometry = {
    topology,
    ...shape,
    normals,
    tangents: normals && (await take(raw.attributes, 'TANGENT', 4, 3)),
    uv0: await take(raw.attributes, `TEXCOORD_${plan.uvSets[0]}`, 2),
    uv1: await take(raw.attributes, `TEXCOORD_${plan.uvSets[1]}`, 2),
    colors: await take(raw.attributes, 'COLOR_0', 4, 3),
    ...(influences.length > 0 && (await pace(() => strongestInfluences(influences)))),
    morphTargets,
  };
  return pace(() => recentred(geometry));
}

function recentred(geometry: Geometry): LoadedGeometry {
  // Subtracting a nearby f32 is exact.
  const offset = farCentreOf(geometry.bounds)?.map(Math.fround) as Vec3 | undefined;
  if (!offset) return { geometry };
  const positions = geometry.positions.map((value, index) => value - offset[index % 3]);
  return { geometry: { ...geometry, positions, bounds: shiftedBounds(geometry.bounds, offset) }, offset };
}
