import { clearBox, growBox, halfArea, type Boxes } from './boxes.ts';
import { inParts, stepsPerYield, type Work } from './work.ts';

/** The shape of a four-wide bounding volume hierarchy. A parent comes before its children. */
export interface Bvh {
  /** Four for each node: 0 for no child, a node's index, or for a leaf `~(2 * its start in order + its size - 1)`. */
  children: Int32Array;
  /** The items, leaf by leaf. */
  order: Uint32Array;
}

export interface BvhShape {
  leafSize: 1 | 2;
  /** Levels of nodes, which the shader's stack limits. */
  depth: number;
}

interface Range {
  start: number;
  end: number;
  area: number;
}

const binCount = 16;
/** A larger range is binned from about this many of its items. */
const mostSampled = 4096;

/** Items whose doubled centre on `axis` is below `position` go to the first child. The areas are the children's. */
interface Split {
  axis: number;
  position: number;
  areas: [number, number];
}

const bins = new Float32Array(6 * binCount);
const counts = new Uint32Array(binCount);
const areasAbove = new Float64Array(binCount);
const swept = new Float32Array(6);

/** The best by the surface area heuristic over bins (Wald 2007); none if all centres are one. */
function findSplit(boxes: Boxes, start: number, end: number): Split | undefined {
  const stride = 6 * Math.ceil((end - start) / mostSampled);
  const used = Math.min(binCount, end - start + 1);
  let best: Split | undefined;
  let leastCost = Infinity;
  for (let axis = 0; axis < 3; axis++) {
    let least = Infinity;
    let greatest = -Infinity;
    let total = 0;
    for (let at = 6 * start + axis; at < 6 * end; at += stride, total++) {
      const centre = boxes[at] + boxes[at + 3];
      if (centre < least) least = centre;
      if (centre > greatest) greatest = centre;
    }
    if (least === greatest) continue;
    const scale = (used * 0.9999) / (greatest - least);
    for (let bin = 0; bin < used; bin++) {
      counts[bin] = 0;
      clearBox(bins, 6 * bin);
    }
    for (let at = 6 * start; at < 6 * end; at += stride) {
      const bin = ((boxes[at + axis] + boxes[at + axis + 3] - least) * scale) | 0;
      counts[bin]++;
      growBox(bins, 6 * bin, boxes, at);
    }
    clearBox(swept, 0);
    for (let bin = used - 1; bin > 0; bin--) {
      growBox(swept, 0, bins, 6 * bin);
      areasAbove[bin] = halfArea(swept, 0);
    }
    clearBox(swept, 0);
    for (let bin = 1, below = 0; bin < used; bin++) {
      growBox(swept, 0, bins, 6 * (bin - 1));
      below += counts[bin - 1];
      const area = halfArea(swept, 0);
      const cost = area * below + areasAbove[bin] * (total - below);
      if (!(cost < leastCost)) continue;
      leastCost = cost;
      best = { axis, position: least + bin / scale, areas: [area, areasAbove[bin]] };
    }
  }
  return best;
}

const centreOf = (boxes: Boxes, item: number, axis: number): number =>
  boxes[6 * item + axis] + boxes[6 * item + axis + 3];

function swap(boxes: Boxes, order: Uint32Array, a: number, b: number): void {
  for (let index = 0; index < 6; index++) {
    const value = boxes[6 * a + index];
    boxes[6 * a + index] = boxes[6 * b + index];
    boxes[6 * b + index] = value;
  }
  const item = order[a];
  order[a] = order[b];
  order[b] = item;
}

/** Moves the items of the first child from `start`..`end` to `middle` onwards, and returns where they then end. */
function partition(boxes: Boxes, order: Uint32Array, split: Split, middle: number, start: number, end: number): number {
  for (let item = start; item < end; item++) {
    if (centreOf(boxes, item, split.axis) < split.position) swap(boxes, order, item, middle++);
  }
  return middle;
}

function sortFew(boxes: Boxes, order: Uint32Array, axis: number, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    for (let item = next; item > start && centreOf(boxes, item, axis) < centreOf(boxes, item - 1, axis); item--) {
      swap(boxes, order, item, item - 1);
    }
  }
}

/** Sorts `boxes`, and `order` with them, leaf by leaf. */
export function* buildBvh(boxes: Boxes, order: Uint32Array, { leafSize, depth }: BvhShape): Work<Bvh> {
  const children = new Int32Array(4 * Math.max(order.length, 1));
  const tasks = order.length ? [{ node: 0, start: 0, end: order.length, levels: depth }] : [];
  let nodeCount = 1;
  let steps = 0;
  for (let task = tasks.pop(); task; task = tasks.pop()) {
    // Near the limit of depth, ranges are halved, whatever that costs the rays.
    const mustHalve = task.end - task.start > leafSize * 4 ** (task.levels - 1);
    const ranges: Range[] = [{ start: task.start, end: task.end, area: 0 }];
    while (ranges.length < 4) {
      let widest: Range | undefined;
      for (const range of ranges) {
        if (range.end - range.start > leafSize && (!widest || range.area > widest.area)) widest = range;
      }
      if (!widest) break;
      const { start, end } = widest;
      const split = mustHalve ? undefined : findSplit(boxes, start, end);
      let middle = start;
      if (split) yield* inParts(start, end, (from, to) => (middle = partition(boxes, order, split, middle, from, to)));
      if (middle === start || middle === end) middle = (start + end) >>> 1;
      // What fits in four pairs is not split into odd halves, which would take another node.
      if (leafSize === 2 && task.end - task.start <= 8 && (middle - start) % 2 && (end - middle) % 2) {
        sortFew(boxes, order, split?.axis ?? 0, start, end);
        middle += middle - start > 1 ? -1 : 1;
      }
      const areas = split?.areas ?? [middle - start, end - middle];
      Object.assign(widest, { end: middle, area: areas[0] });
      ranges.push({ start: middle, end, area: areas[1] });
    }
    for (const [slot, { start, end }] of ranges.entries()) {
      const isLeaf = end - start <= leafSize;
      children[4 * task.node + slot] = isLeaf ? ~(2 * start + end - start - 1) : nodeCount;
      if (!isLeaf) tasks.push({ node: nodeCount++, start, end, levels: task.levels - 1 });
    }
    steps += task.end - task.start;
    if (steps < stepsPerYield / 4) continue;
    steps = 0;
    yield;
  }
  return { children: children.subarray(0, 4 * nodeCount), order };
}
