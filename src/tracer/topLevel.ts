/** The hierarchy over a scene's meshes. When they only move, it keeps its shape and is fitted to them again. */
import { constants } from '../../wgsl/tracer/records.wesl';
import { clearBox, growBox, halfArea, type Boxes } from './boxes.ts';
import { buildBvh } from './bvh.ts';
import type { Hierarchy } from './geometry.ts';
import {
  childrenWord,
  firstChildWord,
  fitNodes,
  layOut,
  readChildBox,
  recordWords,
  stepsWord,
  type Layout,
} from './records.ts';
import { inParts, type Work } from './work.ts';

/** The meshes, by index. */
export interface Placed {
  hierarchies: Hierarchy[];
  /** 12 for each: the four columns of its matrix. */
  matrices: Float64Array;
  /** What is taken from the scene's coordinates. */
  origin: number[];
}

/** Where rays enter a mesh: at its root, or at a node further down. */
interface Entry {
  mesh: number;
  node: number;
  /** The bytes of that node's children that belong to the entry. */
  children: number;
  /** In the mesh's space. */
  box: Boxes;
}

export interface TopLevel {
  layout: Layout;
  /** In the hierarchy's order. */
  entries: Entry[];
  /** Of its nodes when it was built. */
  area: number;
}

/** Large meshes are split into at most this many more entries, and one for so many triangles. */
const mostOpened = 1024;
const trianglesPerOpened = 256;

/** The entry's box in the scene's space. */
function placeBox({ mesh, box }: Entry, { hierarchies, matrices, origin }: Placed, boxes: Boxes, at: number): void {
  const { offset } = hierarchies[mesh];
  for (let row = 0; row < 3; row++) {
    let centre = matrices[12 * mesh + 9 + row] - origin[row];
    let extent = 0;
    for (let axis = 0; axis < 3; axis++) {
      const factor = matrices[12 * mesh + 3 * axis + row];
      centre += factor * (offset[axis] + (box[axis] + box[axis + 3]) / 2);
      extent += (Math.abs(factor) * (box[axis + 3] - box[axis])) / 2;
    }
    // Two steps of f32, as the shader's ray in the mesh's space is rounded.
    extent += 2 ** -22 * (Math.abs(centre) + extent);
    boxes[at + row] = centre - extent;
    boxes[at + row + 3] = centre + extent;
  }
}

function entryAt(mesh: number, { records }: Hierarchy, node: number, box: Boxes): Entry {
  return { mesh, node, children: records.words[node * recordWords + childrenWord], box };
}

/** An entry for each child that is a node, and one for the triangles. */
function opened(entry: Entry, hierarchy: Hierarchy): Entry[] {
  const { mesh, node } = entry;
  const first = node + hierarchy.records.words[node * recordWords + firstChildWord];
  const triangles = { mesh, node, children: 0, box: new Float32Array(6) };
  clearBox(triangles.box, 0);
  const parts: Entry[] = [];
  for (let slot = 0; slot < 4; slot++) {
    const child = (entry.children >>> (8 * slot)) & 0xff;
    const box = new Float32Array(6);
    readChildBox(hierarchy.records, node, slot, box);
    if (child & constants.NODE) parts.push(entryAt(mesh, hierarchy, first + (child & constants.OFFSET_MASK), box));
    if (!(child & constants.TRIANGLE)) continue;
    triangles.children |= child << (8 * slot);
    growBox(triangles.box, 0, box, 0);
  }
  return triangles.children ? [...parts, triangles] : parts;
}

/**
 * A building's meshes each span all of it, so a ray would have to enter every one. So the largest entries are replaced
 * by their children, which the top level then sorts by where they are (Benthin et al. 2017).
 */
function* chooseEntries(placed: Placed): Work<Entry[]> {
  const { hierarchies } = placed;
  const box = new Float32Array(6);
  const hasNodes = constants.NODE * 0x01010101;
  const entries: Entry[] = [];
  const areas: number[] = [];
  const add = (entry: Entry, at = entries.length): void => {
    placeBox(entry, placed, box, 0);
    entries[at] = entry;
    areas[at] = entry.children & hasNodes ? halfArea(box, 0) : 0;
  };
  yield* inParts(0, hierarchies.length, (start, end) => {
    for (let mesh = start; mesh < end; mesh++) {
      if (hierarchies[mesh].triangleCount) add(entryAt(mesh, hierarchies[mesh], 0, hierarchies[mesh].box));
    }
  });
  const triangleCount = [...new Set(hierarchies)].reduce((sum, each) => sum + each.triangleCount, 0);
  const most = entries.length + Math.min(mostOpened, triangleCount / trianglesPerOpened);
  while (entries.length > 1 && entries.length < most) {
    let largest = 0;
    for (let index = 1; index < areas.length; index++) if (areas[index] > areas[largest]) largest = index;
    if (!areas[largest]) break;
    const parts = opened(entries[largest], hierarchies[entries[largest].mesh]);
    parts.forEach((part, index) => add(part, index ? entries.length : largest));
    yield;
  }
  return entries;
}

function* placeBoxes(entries: Entry[], placed: Placed): Work<Boxes> {
  const boxes = new Float32Array(6 * entries.length);
  yield* inParts(0, entries.length, (start, end) => {
    for (let index = start; index < end; index++) placeBox(entries[index], placed, boxes, 6 * index);
  });
  return boxes;
}

export function* buildTopLevel(placed: Placed): Work<TopLevel> {
  const chosen = yield* chooseEntries(placed);
  const boxes = yield* placeBoxes(chosen, placed);
  const bvh = yield* buildBvh(boxes, Uint32Array.from(chosen.keys()), { leafSize: 1, depth: constants.TOP_DEPTH });
  const layout = yield* layOut(bvh, 'instances');
  const { area } = yield* fitNodes(layout, boxes);
  return { layout, entries: Array.from(bvh.order, (index) => chosen[index]), area };
}

/** Fits the nodes to where the meshes are now. False once they have moved so far that a new build pays. */
export function* refit({ layout, entries, area }: TopLevel, placed: Placed): Work<boolean> {
  const mostGrowth = 1.5;
  return (yield* fitNodes(layout, yield* placeBoxes(entries, placed))).area <= mostGrowth * area;
}

/** Writes the rows of the matrix from the scene's space to the mesh's. False if the mesh is flattened, and has none. */
function writeInverse(
  { hierarchies, matrices: m, origin }: Placed,
  mesh: number,
  floats: Float32Array,
  at: number,
): boolean {
  const start = 12 * mesh;
  for (let row = 0; row < 3; row++, at += 4) {
    // A row of the inverse is the cross product of the other two columns, over the determinant.
    const own = start + 3 * row;
    const u = start + 3 * ((row + 1) % 3);
    const v = start + 3 * ((row + 2) % 3);
    const x = m[u + 1] * m[v + 2] - m[u + 2] * m[v + 1];
    const y = m[u + 2] * m[v] - m[u] * m[v + 2];
    const z = m[u] * m[v + 1] - m[u + 1] * m[v];
    const scale = 1 / (x * m[own] + y * m[own + 1] + z * m[own + 2]);
    floats[at] = x * scale;
    floats[at + 1] = y * scale;
    floats[at + 2] = z * scale;
    const shift = x * (origin[0] - m[start + 9]) + y * (origin[1] - m[start + 10]) + z * (origin[2] - m[start + 11]);
    floats[at + 3] = shift * scale - hierarchies[mesh].offset[row];
    if (!Number.isFinite(floats[at] + floats[at + 1] + floats[at + 2] + floats[at + 3])) return false;
  }
  return true;
}

/** Writes the instances' records. `firstRecords` says for each mesh where its hierarchy lies, counted from the top level's. */
export function* writeInstances(
  { layout, entries }: TopLevel,
  placed: Placed,
  firstRecords: Uint32Array,
  flags: Uint32Array,
): Work {
  const { words, floats } = layout.records;
  yield* inParts(0, entries.length, (start, end) => {
    for (let index = start; index < end; index++) {
      const { mesh, node, children } = entries[index];
      const copy = layout.itemRecords[index] + 1;
      const isSolid = writeInverse(placed, mesh, floats, (copy - 1) * recordWords);
      if (!isSolid) floats.fill(0, (copy - 1) * recordWords, copy * recordWords);
      const source = placed.hierarchies[mesh].records.words;
      for (let word = 0; word < recordWords; word++)
        words[copy * recordWords + word] = source[node * recordWords + word];
      words[copy * recordWords + firstChildWord] += firstRecords[mesh] + node - copy;
      words[copy * recordWords + stepsWord] |= flags[mesh];
      words[copy * recordWords + childrenWord] = isSolid ? children : 0;
    }
  });
}
