import type { Pace } from '../scene/pacing.ts';

/**
 * A bounding volume hierarchy in depth-first order, walked without a stack. A node is 8 words: the box's least corner,
 * a link, its greatest corner, and a triangle count. An inner node (count 0) links to the node after its subtree; a
 * leaf links to its first place in `order`.
 */
export interface Bvh {
  nodes: Float32Array<ArrayBuffer>;
  /** Triangle indices, leaf by leaf. Triangles without area or with a non-finite corner are left out. */
  order: Uint32Array;
}

const binCount = 16;
const maxLeafSize = 4;
/** A triangle test, in box tests. */
const triangleCost = 1.5;
/** A box that most rays through its parent also hit costs more to test than it saves. */
const maxUsefulAreaShare = 0.6;

/** Boxes are 6 numbers: the least corner, then the greatest. */
function clearBox(boxes: Float32Array, at: number): void {
  for (let axis = 0; axis < 3; axis++) {
    boxes[at + axis] = Infinity;
    boxes[at + axis + 3] = -Infinity;
  }
}

function growBox(boxes: Float32Array, at: number, others: Float32Array, otherAt: number): void {
  for (let axis = 0; axis < 3; axis++) {
    if (others[otherAt + axis] < boxes[at + axis]) boxes[at + axis] = others[otherAt + axis];
    if (others[otherAt + axis + 3] > boxes[at + axis + 3]) boxes[at + axis + 3] = others[otherAt + axis + 3];
  }
}

function halfArea(box: Float32Array): number {
  const x = box[3] - box[0];
  const y = box[4] - box[1];
  const z = box[5] - box[2];
  return x * y + y * z + z * x;
}

function hasArea(positions: Float32Array, at: number): boolean {
  let squaredArea = 0;
  for (let axis = 0; axis < 3; axis++) {
    const u = at + axis;
    const v = at + ((axis + 1) % 3);
    squaredArea +=
      ((positions[u + 3] - positions[u]) * (positions[v + 6] - positions[v]) -
        (positions[v + 3] - positions[v]) * (positions[u + 6] - positions[u])) **
      2;
  }
  return squaredArea > 0 && squaredArea < Infinity;
}

/** Splits ranges of `order` by the surface area heuristic over bins (Wald 2007). */
function createSplitter(boxes: Float32Array, order: Uint32Array): (start: number, end: number, area: number) => number {
  const bins = new Float32Array(6 * binCount);
  const counts = new Uint32Array(binCount);
  const costAbove = new Float64Array(binCount);
  const swept = new Float32Array(6);
  const centre = (place: number, axis: number): number =>
    boxes[6 * order[place] + axis] + boxes[6 * order[place] + axis + 3];

  /** Returns the first place of the second child, or `start` where a leaf is cheaper. */
  return (start, end, area) => {
    const size = end - start;
    const used = Math.min(binCount, 2 * size);
    let best = { cost: Infinity, axis: 0, least: 0, scale: 0, bin: 0 };
    for (let axis = 0; axis < 3; axis++) {
      let least = Infinity;
      let greatest = -Infinity;
      for (let place = start; place < end; place++) {
        least = Math.min(least, centre(place, axis));
        greatest = Math.max(greatest, centre(place, axis));
      }
      if (least === greatest) continue;
      const scale = (used * 0.9999) / (greatest - least);
      counts.fill(0);
      for (let bin = 0; bin < used; bin++) clearBox(bins, 6 * bin);
      for (let place = start; place < end; place++) {
        const bin = ((centre(place, axis) - least) * scale) | 0;
        counts[bin]++;
        growBox(bins, 6 * bin, boxes, 6 * order[place]);
      }
      clearBox(swept, 0);
      for (let bin = used - 1, above = 0; bin > 0; bin--) {
        growBox(swept, 0, bins, 6 * bin);
        costAbove[bin] = halfArea(swept) * (above += counts[bin]);
      }
      clearBox(swept, 0);
      for (let bin = 1, below = 0; bin < used; bin++) {
        growBox(swept, 0, bins, 6 * (bin - 1));
        const cost = halfArea(swept) * (below += counts[bin - 1]) + costAbove[bin];
        if (cost < best.cost) best = { cost, axis, least, scale, bin };
      }
    }
    if (size <= maxLeafSize && size * area * triangleCost <= 2 * area + best.cost * triangleCost) return start;
    if (best.cost === Infinity) return (start + end) >>> 1;
    let middle = start;
    for (let place = start; place < end; place++) {
      if ((centre(place, best.axis) - best.least) * best.scale >= best.bin) continue;
      const triangle = order[place];
      order[place] = order[middle];
      order[middle++] = triangle;
    }
    return middle;
  };
}

/** `positions` holds 9 numbers a triangle. */
export async function buildBvh(positions: Float32Array, pace: Pace): Promise<Bvh> {
  const boxes = new Float32Array((positions.length / 9) * 6);
  const kept = new Uint32Array(positions.length / 9);
  let count = 0;
  await pace.each(kept.length, (triangle) => {
    if (!hasArea(positions, 9 * triangle)) return;
    kept[count++] = triangle;
    for (let axis = 0, at = 9 * triangle; axis < 3; axis++, at++) {
      boxes[6 * triangle + axis] = Math.min(positions[at], positions[at + 3], positions[at + 6]);
      boxes[6 * triangle + axis + 3] = Math.max(positions[at], positions[at + 3], positions[at + 6]);
    }
  });
  const order = kept.subarray(0, count);
  const split = createSplitter(boxes, order);
  const nodes = new Float32Array(16 * count);
  const words = new Uint32Array(nodes.buffer);
  const box = new Float32Array(6);
  let nodeCount = 0;

  // A number stands for an inner node whose subtree is complete when it comes off the stack.
  const stack: (number | { start: number; end: number; parentArea: number })[] = [];
  if (count) stack.push({ start: 0, end: count, parentArea: 0 });
  for (let task = stack.pop(); task !== undefined; task = stack.pop()) {
    if (typeof task === 'number') {
      words[8 * task + 3] = nodeCount;
      continue;
    }
    const { start, end } = task;
    if (end - start > 256) await pace(() => undefined);
    clearBox(box, 0);
    for (let place = start; place < end; place++) growBox(box, 0, boxes, 6 * order[place]);
    const area = halfArea(box);
    const middle = end - start === 1 ? start : split(start, end, area);
    const isLeaf = middle === start;
    const isKept = isLeaf || area <= maxUsefulAreaShare * task.parentArea;
    if (isKept) {
      const at = 8 * nodeCount;
      for (let axis = 0; axis < 3; axis++) {
        nodes[at + axis] = box[axis];
        nodes[at + axis + 4] = box[axis + 3];
      }
      words[at + 3] = start;
      words[at + 7] = isLeaf ? end - start : 0;
      if (!isLeaf) stack.push(nodeCount);
      nodeCount++;
    }
    const parentArea = isKept ? area : task.parentArea || area;
    if (!isLeaf) stack.push({ start: middle, end, parentArea }, { start, end: middle, parentArea });
  }
  return { nodes: nodes.subarray(0, 8 * nodeCount), order };
}
