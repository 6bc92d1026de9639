/** A box is 6 numbers in an array of them: its least corner, then its greatest. */
export type Boxes = Float32Array;

export function clearBox(boxes: Boxes, at: number): void {
  boxes[at] = boxes[at + 1] = boxes[at + 2] = Infinity;
  boxes[at + 3] = boxes[at + 4] = boxes[at + 5] = -Infinity;
}

export function growBox(boxes: Boxes, at: number, others: Boxes, otherAt: number): void {
  for (let axis = 0; axis < 3; axis++) {
    if (others[otherAt + axis] < boxes[at + axis]) boxes[at + axis] = others[otherAt + axis];
    if (others[otherAt + axis + 3] > boxes[at + axis + 3]) boxes[at + axis + 3] = others[otherAt + axis + 3];
  }
}

export function halfArea(boxes: Boxes, at: number): number {
  const x = boxes[at + 3] - boxes[at];
  const y = boxes[at + 4] - boxes[at + 1];
  const z = boxes[at + 5] - boxes[at + 2];
  return x * y + y * z + z * x;
}

/** The box's point that is nearest to zero. Coordinates that count from it are never coarser than before. */
export function nearestToZero(box: ArrayLike<number>): number[] {
  return [0, 1, 2].map((axis) => (box[axis] <= box[axis + 3] ? Math.min(Math.max(0, box[axis]), box[axis + 3]) : 0));
}
