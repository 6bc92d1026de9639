/**
 * Everything that a ray steps through is a record of 12 words, in three rows of four:
 *
 * | Record   | Row a                             | Row b                                  | Row c                          |
 * | -------- | --------------------------------- | -------------------------------------- | ------------------------------ |
 * | node     | least corner; the grid's steps    | least x, y, z; way to the first child  | greatest x, y, z; the children |
 * | triangle | corner; its uv                    | edge to the second corner; its uv      | edge to the third; its uv      |
 * | instance | the three rows of the matrix from the scene's space to the mesh's                                           |
 *
 * In rows b and c a node has one byte for each of its four children, whose records are consecutive. The way to them
 * is relative, so a mesh's records can lie anywhere. An instance is followed by a copy of the node at which rays enter.
 */
import { constants, structs } from '../../wgsl/tracer/records.wesl';
import { clearBox, growBox, halfArea, type Boxes } from './boxes.ts';
import type { Bvh } from './bvh.ts';
import { inParts, type Work } from './work.ts';

export const recordBytes = structs.Record.size;
export const recordWords = recordBytes / 4;
/** Within a node. */
export const firstChildWord = 7;
export const childrenWord = 11;
export const stepsWord = 3;
const [leastWord, greatestWord] = [4, 8];

export interface Records {
  words: Uint32Array<ArrayBuffer>;
  floats: Float32Array<ArrayBuffer>;
}

export function createRecords(count: number): Records {
  const words = new Uint32Array(count * recordWords);
  return { words, floats: new Float32Array(words.buffer) };
}

const float = new Float32Array(1);
const bits = new Uint32Array(float.buffer);
/** A step of the grid is the 10 bits of an f32 after its sign. */
const stepShift = 21;
/** In steps: what boxes are widened by, for the shader's rounding. */
const margin = 0.01;

function stepOf(code: number): number {
  bits[0] = (code & 0x3ff) << stepShift;
  return float[0];
}

/** Fills `box` with that of a node's child. */
export function readChildBox({ words, floats }: Records, node: number, slot: number, box: Boxes): void {
  for (let axis = 0, at = node * recordWords; axis < 3; axis++) {
    const step = stepOf(words[at + stepsWord] >>> (10 * axis));
    box[axis] = floats[at + axis] + step * ((words[at + leastWord + axis] >>> (8 * slot)) & 0xff);
    box[axis + 3] = floats[at + axis] + step * ((words[at + greatestWord + axis] >>> (8 * slot)) & 0xff);
  }
}

function writeBoxes({ words, floats }: Records, node: number, boxes: Boxes, boxAt: number, childBoxes: Boxes): void {
  const at = node * recordWords;
  words[at + stepsWord] = 0;
  for (let axis = 0; axis < 3; axis++) {
    const least = (floats[at + axis] = boxes[boxAt + axis]);
    float[0] = (boxes[boxAt + axis + 3] - least) / 254;
    const code = (bits[0] >>> stepShift) + 1;
    const scale = 1 / stepOf(code);
    let lows = 0;
    let highs = 0;
    for (let slot = 0; slot < 4; slot++) {
      lows |= (Math.max((childBoxes[6 * slot + axis] - least) * scale - margin, 0) & 0xff) << (8 * slot);
      highs |= (Math.ceil((childBoxes[6 * slot + axis + 3] - least) * scale + margin) & 0xff) << (8 * slot);
    }
    words[at + stepsWord] |= code << (10 * axis);
    words[at + leastWord + axis] = lows;
    words[at + greatestWord + axis] = highs;
  }
}

/** A hierarchy whose nodes and items have been given their records. */
export interface Layout {
  bvh: Bvh;
  records: Records;
  nodeRecords: Uint32Array;
  /** In the hierarchy's order. */
  itemRecords: Uint32Array;
}

/** Links the nodes, and leaves their boxes and the items' records to be written. */
export function* layOut(bvh: Bvh, items: 'triangles' | 'instances', spareRecords = 0): Work<Layout> {
  const { NODE, TRIANGLE, PAIR, INSTANCE, TOP_LEVEL } = constants;
  const [leafFlag, levelFlag, itemSize] = items === 'triangles' ? [TRIANGLE, 0, 1] : [INSTANCE, TOP_LEVEL, 2];
  const nodeRecords = new Uint32Array(bvh.children.length / 4);
  const itemRecords = new Uint32Array(bvh.order.length);
  const records = createRecords(nodeRecords.length + itemSize * itemRecords.length + spareRecords);
  let next = 1;
  yield* inParts(0, nodeRecords.length, (start, end) => {
    for (let node = start; node < end; node++) {
      const first = next;
      let bytes = 0;
      for (let slot = 0; slot < 4 && bvh.children[4 * node + slot]; slot++) {
        const child = bvh.children[4 * node + slot];
        const isPair = child < 0 && (~child & 1) === 1;
        bytes |= ((next - first) | levelFlag | (child > 0 ? NODE : leafFlag) | (isPair ? PAIR : 0)) << (8 * slot);
        if (child > 0) nodeRecords[child] = next++;
        else {
          itemRecords[~child >> 1] = next;
          next += itemSize;
          if (isPair) itemRecords[(~child >> 1) + 1] = next++;
        }
      }
      records.words[nodeRecords[node] * recordWords + firstChildWord] = first - nodeRecords[node];
      records.words[nodeRecords[node] * recordWords + childrenWord] = bytes;
    }
  });
  return { bvh, records, nodeRecords, itemRecords };
}

/** Fits the nodes to `itemBoxes`, which are in the hierarchy's order. `area` is that of all nodes: what rays pay for. */
export function* fitNodes({ bvh, records, nodeRecords }: Layout, itemBoxes: Boxes): Work<{ box: Boxes; area: number }> {
  const boxes = new Float32Array(6 * nodeRecords.length);
  const childBoxes = new Float32Array(6 * 4);
  let area = 0;
  yield* inParts(0, nodeRecords.length, (start, end) => {
    for (let node = nodeRecords.length - 1 - start; node >= nodeRecords.length - end; node--) {
      clearBox(boxes, 6 * node);
      for (let slot = 0; slot < 4; slot++) {
        const child = bvh.children[4 * node + slot];
        clearBox(childBoxes, 6 * slot);
        if (child > 0) growBox(childBoxes, 6 * slot, boxes, 6 * child);
        if (child < 0) growBox(childBoxes, 6 * slot, itemBoxes, 6 * (~child >> 1));
        if (child < 0 && ~child & 1) growBox(childBoxes, 6 * slot, itemBoxes, 6 * (~child >> 1) + 6);
        growBox(boxes, 6 * node, childBoxes, 6 * slot);
      }
      if (!bvh.order.length) continue;
      writeBoxes(records, nodeRecords[node], boxes, 6 * node, childBoxes);
      area += halfArea(boxes, 6 * node);
    }
  });
  return { box: boxes.slice(0, 6), area };
}
