import { mat4d } from 'wgpu-matrix';
import { memoize } from '../memoize.ts';
import type { Instance, InstancePose, Vec3 } from '../types.ts';
import type { LoadContext } from './context.ts';
import type { LoadedGeometry } from './geometry.ts';
import { composeMatrix } from './hierarchy.ts';
import { invalid, item, numbersOr } from './json.ts';
import type { MeshNode } from './plan.ts';

export interface Skin {
  /** Node indices. */
  joints: number[];
  inverseBinds: Float64Array[];
}

/** An instance, and how its pose follows from the nodes. */
export interface Placement extends Instance {
  node: number;
  /** One copy's transform within its node, from EXT_mesh_gpu_instancing. */
  copy?: Float64Array;
  /** Puts back what was subtracted from the geometry's positions. */
  offset?: Vec3;
  skin?: Skin;
  /** Present if the geometry has morph targets. */
  restWeights?: number[];
}

async function loadSkin(index: number, { json, accessors }: LoadContext): Promise<Skin> {
  const { joints, inverseBindMatrices } = item(json, 'skins', index);
  for (const joint of joints) item(json, 'nodes', joint);
  if (inverseBindMatrices === undefined) return { joints, inverseBinds: joints.map(() => mat4d.identity()) };
  const { data } = await accessors.floats(inverseBindMatrices);
  if (data.length < joints.length * 16) throw invalid(`skin ${index} has fewer bind matrices than joints`);
  return {
    joints,
    inverseBinds: joints.map((_, joint) => Float64Array.from(data.subarray(joint * 16, joint * 16 + 16))),
  };
}

/** Returns a function from a copy's number to its matrix. */
async function loadCopies(
  attributes: Record<string, number>,
  { accessors }: LoadContext,
): Promise<(copy: number) => Float64Array> {
  const lanes = async (name: string, fallback: number[]): Promise<(copy: number) => ArrayLike<number>> => {
    if (attributes[name] === undefined) return () => fallback;
    const { data, width } = await accessors.floats(attributes[name]);
    return (copy) => data.subarray(copy * width, (copy + 1) * width);
  };
  const translation = await lanes('TRANSLATION', [0, 0, 0]);
  const rotation = await lanes('ROTATION', [0, 0, 0, 1]);
  const scale = await lanes('SCALE', [1, 1, 1]);
  return (copy) => composeMatrix({ translation: translation(copy), rotation: rotation(copy), scale: scale(copy) });
}

/** Geometries with nothing to draw get no placement. */
export async function loadPlacements(
  meshNodes: MeshNode[],
  loaded: LoadedGeometry[],
  context: LoadContext,
): Promise<Placement[]> {
  const { json, pace } = context;
  const skinOf = memoize((index: number) => loadSkin(index, context));
  const highestJoint = memoize((joints: Uint16Array) => joints.reduce((highest, joint) => Math.max(highest, joint), 0));
  const placements: Placement[] = [];
  for (const { node, parts, instancing } of meshNodes) {
    const source = item(json, 'nodes', node);
    const skin = source.skin === undefined ? undefined : await skinOf(source.skin);
    const weights = source.weights ?? item(json, 'meshes', source.mesh).weights;
    const placed = parts.flatMap((part): Placement[] => {
      const { geometry, offset } = loaded[part.geometry];
      const { indices, joints, morphTargets } = geometry;
      if (skin && joints && highestJoint(joints) >= skin.joints.length) {
        throw invalid(`node ${node} uses joint ${highestJoint(joints)}, but its skin has only ${skin.joints.length}`);
      }
      const restWeights =
        morphTargets.length > 0
          ? numbersOr(
              weights,
              morphTargets.map(() => 0),
            )
          : undefined;
      return indices.length > 0 ? [{ ...part, node, offset, skin: joints && skin, restWeights }] : [];
    });
    const copyAt = instancing && (await loadCopies(instancing.attributes, context));
    await pace.each(instancing?.count ?? 1, (index) => {
      const copy = copyAt?.(index);
      for (const placement of placed) placements.push({ ...placement, copy });
    });
  }
  return placements;
}

const mirror = mat4d.scaling([-1, 1, 1]);

/** A skin's matrices, each leading straight into scene space, and by how many the mirroring ones outnumber the rest. */
function poseSkin(
  { joints, inverseBinds }: Skin,
  offset: Vec3 | undefined,
  worldOf: (node: number) => Float64Array,
): { matrices: Float32Array; mirroring: number } {
  const matrices = new Float32Array(joints.length * 16);
  let mirroring = 0;
  joints.forEach((joint, index) => {
    const matrix = mat4d.multiply(worldOf(joint), inverseBinds[index]);
    mirroring -= Math.sign(mat4d.determinant(matrix));
    matrices.set(offset ? mat4d.translate(matrix, offset) : matrix, index * 16);
  });
  return { matrices, mirroring };
}

/** Returns a function that poses placements, given each node's matrix. All is composed in f64 and rounded once. */
export function createPoser(
  worldOf: (node: number) => Float64Array,
  weightsOf?: (node: number) => number[] | undefined,
): (placement: Placement) => InstancePose {
  const posedSkin = memoize((skin: Skin) => memoize((offset: Vec3 | undefined) => poseSkin(skin, offset, worldOf)));
  const mirrored = memoize((matrices: Float32Array) => matrices.map((value, at) => (at % 4 ? value : -value)));

  /** The winding follows `matrix`, so a mirror in the joints is moved there. The mesh's own node only breaks a tie. */
  function skinnedPose({ node, offset }: Placement, skin: Skin): InstancePose {
    const { matrices, mirroring } = posedSkin(skin)(offset);
    return (mirroring || -mat4d.determinant(worldOf(node))) > 0
      ? { matrix: Float32Array.from(mirror), jointMatrices: mirrored(matrices) }
      : { matrix: Float32Array.from(mat4d.identity()), jointMatrices: matrices };
  }

  return (placement) => {
    const { node, skin, restWeights } = placement;
    const pose: InstancePose = skin
      ? skinnedPose(placement, skin)
      : { matrix: new Float32Array(rigidMatrix(placement, worldOf(node))) };
    if (restWeights) pose.morphWeights = Float32Array.from(numbersOr(weightsOf?.(node), restWeights));
    return pose;
  };
}

function rigidMatrix({ copy, offset }: Placement, world: Float64Array): Float64Array {
  const matrix = copy ? mat4d.multiply(world, copy) : world;
  return offset ? mat4d.translate(matrix, offset) : matrix;
}
