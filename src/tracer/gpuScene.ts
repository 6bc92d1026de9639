/** Turns a snapshot into the buffers that the shaders of wgsl/tracer read, and keeps what it can of the last scene's. */
import { checkSize, createStorage, holds, rearranged, type Arena } from './arena.ts';
import { nearestToZero } from './boxes.ts';
import { buildHierarchy, geometryBytes, type Geometry, type Hierarchy } from './geometry.ts';
import { packLightTree } from './lights.ts';
import { texelBytes, type MapCopier, type MapCopy } from './maps.ts';
import { recordBytes, recordWords } from './records.ts';
import { areEqual, haveSameLights, mapFields, materialFields, materialWords, type Snapshot } from './snapshot.ts';
import { buildTopLevel, refit, writeInstances, type Placed, type TopLevel } from './topLevel.ts';
import type { Work } from './work.ts';

/** The top level comes first among the records. */
type RecordBlock = Hierarchy | 'top level';

export interface GpuScene {
  snapshot: Snapshot;
  /** What is taken from the scene's coordinates, so that f32 stays fine in a scene that lies far out. */
  origin: number[];
  /** By their names in the shaders. */
  bindings: Record<'records' | 'instanceMaterials' | 'materials' | 'texels' | 'lightTree', GPUBufferBinding>;
  topLevel: TopLevel;
  records: Arena<RecordBlock>;
  texels: Arena<MapCopy>;
  lightTree: Uint8Array<ArrayBuffer>;
}

/** A larger write would hold the page. */
const mostWrittenBytes = 2 ** 21;

/** Throws at once if the triangles cannot fit. */
export function checkTriangles(device: GPUDevice, { geometries }: Snapshot): void {
  let bytes = 0;
  for (const geometry of new Set(geometries)) bytes += geometryBytes(geometry);
  checkSize(device, 'triangles', bytes);
}

function* hierarchiesOf(geometries: Geometry[]): Work<Hierarchy[]> {
  for (const [index, geometry] of geometries.entries()) {
    if (geometry.hierarchy) continue;
    const hierarchy = yield* buildHierarchy(geometry, `meshes[${index}]`);
    geometry.hierarchy ??= hierarchy;
    yield;
  }
  return geometries.map(({ hierarchy }) => hierarchy!);
}

/** Near the meshes' own origins. It stays where it was unless they have all gone far from there. */
function originOf(hierarchies: Hierarchy[], matrices: Float64Array, last = [0, 0, 0]): number[] {
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  hierarchies.forEach(({ offset }, mesh) => {
    for (let axis = 0, at = 12 * mesh; axis < 3; axis++, at++) {
      const value =
        matrices[at] * offset[0] + matrices[at + 3] * offset[1] + matrices[at + 6] * offset[2] + matrices[at + 9];
      box[axis] = Math.min(box[axis], value - last[axis]);
      box[axis + 3] = Math.max(box[axis + 3], value - last[axis]);
    }
  });
  // Within this distance, f32 is finer than a hundredth of a millimetre in a scene of metres.
  const near = 64;
  const shift = nearestToZero(box);
  return Math.hypot(...shift) < near ? last : last.map((value, axis) => value + shift[axis]);
}

function* recordArena(
  device: GPUDevice,
  last: GpuScene | undefined,
  placed: Placed,
  topLevel: TopLevel,
): Work<Arena<RecordBlock>> {
  const topRecords = topLevel.layout.records.words.length / recordWords;
  const sizes = new Map<RecordBlock, number>([['top level', topRecords * recordBytes]]);
  for (const hierarchy of placed.hierarchies) sizes.set(hierarchy, hierarchy.records.words.byteLength);
  if (last && holds(last.records, sizes)) return last.records;
  // With room for meshes to come and go.
  sizes.set('top level', Math.ceil(1.25 * topRecords) * recordBytes);
  return yield* rearranged(device, 'triangles', last?.records, sizes, function* (block, buffer, offset) {
    if (block === 'top level') return;
    const { buffer: bytes } = block.records.words;
    for (let start = 0; start < bytes.byteLength; start += mostWrittenBytes) {
      device.queue.writeBuffer(
        buffer,
        offset + start,
        bytes,
        start,
        Math.min(mostWrittenBytes, bytes.byteLength - start),
      );
      yield;
    }
  });
}

function packMaterials(
  snapshot: Snapshot,
  firstRecords: Uint32Array,
  texels: Arena<MapCopy>,
): Uint32Array<ArrayBuffer> {
  const materials = snapshot.materials.slice();
  snapshot.geometries.forEach(({ hierarchy }, mesh) => {
    const { firstColors } = hierarchy!;
    materials[materialWords * mesh + materialFields.firstRecord] = firstRecords[mesh];
    materials[materialWords * mesh + materialFields.firstColors] = firstColors && firstRecords[mesh] + firstColors;
  });
  snapshot.maps.forEach((copy, index) => {
    materials[snapshot.mapStarts[index] + mapFields.firstTexel] = texels.blocks.get(copy)!.offset / texelBytes;
    materials[snapshot.mapStarts[index] + mapFields.shape] |= copy.side << 16;
  });
  return materials;
}

function packInstanceMaterials({ layout, entries }: TopLevel): Uint32Array<ArrayBuffer> {
  const packed = new Uint32Array(layout.records.words.length / recordWords);
  entries.forEach(({ mesh }, index) => (packed[layout.itemRecords[index]] = mesh));
  return packed;
}

/** The buffers that it shares with `last` are written only in its last step, so frames can use that until it ends. */
export function* uploadScene(
  device: GPUDevice,
  copyMaps: MapCopier,
  snapshot: Snapshot,
  last?: GpuScene,
): Work<GpuScene> {
  const { geometries, matrices } = snapshot;
  // First, as the caller may destroy its textures once the scene has changed again.
  const texels = yield* copyMaps(last?.texels, new Set(snapshot.maps));
  const hierarchies = yield* hierarchiesOf(geometries);
  const placed = { hierarchies, matrices, origin: originOf(hierarchies, matrices, last?.origin) };
  const hasSameMeshes = last && areEqual(geometries, last.snapshot.geometries);
  const topLevel =
    hasSameMeshes && (yield* refit(last.topLevel, placed)) ? last.topLevel : yield* buildTopLevel(placed);
  const records = topLevel === last?.topLevel ? last.records : yield* recordArena(device, last, placed, topLevel);
  const firstRecords = new Uint32Array(hierarchies.length);
  hierarchies.forEach((hierarchy, mesh) => (firstRecords[mesh] = records.blocks.get(hierarchy)!.offset / recordBytes));
  yield* writeInstances(topLevel, placed, firstRecords, snapshot.flags);

  const keepsLights = last?.origin === placed.origin && haveSameLights(snapshot, last.snapshot);
  const contents = {
    instanceMaterials: packInstanceMaterials(topLevel),
    materials: packMaterials(snapshot, firstRecords, texels),
    lightTree: keepsLights ? last.lightTree : packLightTree(snapshot.lights, placed.origin),
  };
  const names = ['instanceMaterials', 'materials', 'lightTree'] as const;
  const [instanceMaterials, materials, lightTree] = names.map((name) => {
    const bytes = contents[name].byteLength;
    return last && last.bindings[name].buffer.size >= bytes ? last.bindings[name] : createStorage(device, name, bytes);
  });
  const bindings = { records: records.binding, texels: texels.binding, instanceMaterials, materials, lightTree };
  for (const name of names) device.queue.writeBuffer(bindings[name].buffer, 0, contents[name]);
  device.queue.writeBuffer(records.binding.buffer, 0, topLevel.layout.records.words);
  return { snapshot, origin: placed.origin, bindings, topLevel, records, texels, lightTree: contents.lightTree };
}
