import { structs } from '../../../wgsl/renderer/passes/deform.wesl';
import { packStruct } from '../../gpu/struct.ts';
import { wordOffsets } from '../../gpu/structArray.ts';
import { emptyBounds, growBounds, transformBounds } from '../../scene/bounds.ts';
import type { Bounds, Geometry, InstancePose, Vec3 } from '../../scene/types.ts';
import { packArrays, type Mesh } from './geometryBuffers.ts';
import type { Upload } from './upload.ts';

/** A geometry's inputs to deform.wesl, shared by its instances. */
export interface DeformSource {
  geometry: Geometry;
  buffer: GPUBuffer;
  /** Where each array begins in `buffer`, in floats; 0 if it is absent. */
  starts: Record<string, number>;
  /** Around the vertices that each joint moves. */
  jointBoxes: (Bounds | undefined)[];
  /** The farthest that each target moves a vertex along an axis. */
  targetShifts: number[];
}

/** One instance's skinned and morphed vertices. Every pass draws them as a plain mesh. */
export interface Deformation {
  mesh: Mesh;
  vertexCount: number;
  buffers: GPUBuffer[];
  /** Sends a pose to the GPU, and gives the object-space box that holds the result. */
  setPose(pose: InstancePose): Bounds;
}

const headerBytes = 4 * wordOffsets(structs.Deformation).pose;

function boxesOfJoints({ positions, joints, weights }: Geometry): (Bounds | undefined)[] {
  const boxes: Bounds[] = [];
  joints?.forEach((joint, slot) => {
    if (!weights?.[slot]) return;
    const start = 3 * (slot >> 2);
    const point: Vec3 = [positions[start], positions[start + 1], positions[start + 2]];
    growBounds((boxes[joint] ??= emptyBounds()), { min: point, max: point });
  });
  return boxes;
}

export function uploadDeformSource(upload: Upload, geometry: Geometry): DeformSource {
  const { positions, normals, tangents, joints, weights, morphTargets } = geometry;
  const optional = { normals, tangents, joints: joints && Float32Array.from(joints), weights };
  const targets = morphTargets.flatMap((target) => [
    target.positions,
    normals && target.normals,
    tangents && target.tangents,
  ]);
  const streams = packArrays(upload, 'skins and morph targets', GPUBufferUsage.STORAGE, [
    positions,
    ...Object.values(optional).map((array) => array ?? 0),
    ...targets.map((array) => array ?? positions.length),
  ]);
  const starts = Object.entries({ ...optional, targets: targets.length }).map(([name, present], index) => [
    name,
    present ? streams[index + 1].offset / 4 : 0,
  ]);
  return {
    geometry,
    buffer: streams[0].buffer,
    starts: Object.fromEntries(starts),
    jointBoxes: boxesOfJoints(geometry),
    targetShifts: morphTargets.map(
      (target) => target.positions?.reduce((most, v) => Math.max(most, Math.abs(v)), 0) ?? 0,
    ),
  };
}

function deformedBox(source: DeformSource, morphWeights: ArrayLike<number>, jointMatrices?: Float32Array): Bounds {
  const shift = source.targetShifts.reduce((sum, one, index) => sum + one * Math.abs(morphWeights[index] ?? 0), 0);
  const morphed = ({ min, max }: Bounds): Bounds => ({
    min: min.map((value) => value - shift) as Vec3,
    max: max.map((value) => value + shift) as Vec3,
  });
  if (!jointMatrices || !source.jointBoxes.length) return morphed(source.geometry.bounds);
  // A skinned vertex is a weighted mean of points in these boxes, so their union holds it.
  const box = emptyBounds();
  source.jointBoxes.forEach((jointBox, joint) => {
    const start = Math.min(16 * joint, jointMatrices.length - 16);
    if (jointBox) growBounds(box, transformBounds(morphed(jointBox), jointMatrices.subarray(start)));
  });
  return box;
}

export function createDeformation(upload: Upload, source: DeformSource, mesh: Mesh, rest: InstancePose): Deformation {
  const { queue } = upload.device;
  const { positions, joints, weights, morphTargets } = source.geometry;
  const vertexCount = positions.length / 3;
  const jointCount = joints && weights ? (rest.jointMatrices?.length ?? 0) / 16 : 0;
  const weightsStart = headerBytes + 64 * jointCount;
  const poseBuffer = upload.buffer(
    'joints',
    weightsStart + 16 * (1 + (morphTargets.length >> 2)),
    GPUBufferUsage.STORAGE,
  );
  const header = { vertexCount, targetCount: morphTargets.length, jointCount, ...source.starts };
  queue.writeBuffer(poseBuffer, 0, packStruct(structs.Deformation, header), 0, headerBytes);
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.VERTEX;
  const sizes = [3, 3, 3, 4].map((width) => width * vertexCount);
  const [now, previousPositions, normals, tangents] = packArrays(upload, 'deformed vertices', usage, sizes);
  return {
    mesh: { ...mesh, streams: { ...mesh.streams, positions: now, previousPositions, normals, tangents } },
    vertexCount,
    buffers: [poseBuffer, source.buffer, now.buffer],
    setPose(pose) {
      const jointMatrices = jointCount ? pose.jointMatrices?.subarray(0, 16 * jointCount) : undefined;
      const morphWeights = Float32Array.from(morphTargets, (_, index) => pose.morphWeights?.[index] ?? 0);
      if (jointMatrices) queue.writeBuffer(poseBuffer, headerBytes, jointMatrices as GPUAllowSharedBufferSource);
      queue.writeBuffer(poseBuffer, weightsStart, morphWeights);
      return deformedBox(source, morphWeights, jointMatrices);
    },
  };
}
