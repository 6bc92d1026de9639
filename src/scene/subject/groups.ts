import { boundsAround, centreOf, contains, diagonalOf, growBounds, overlaps, widened } from '../bounds.ts';
import type { Bounds } from '../types.ts';
import { type Sample, spacingOf, weightOf } from './samples.ts';

/** Triangles that stand together, whichever nodes and primitives they came in. */
export interface Group {
  samples: Sample[];
  box: Bounds;
  /** The box's diagonal. */
  size: number;
  triangles: number;
}

/** A group takes in what lies within this share of its diagonal around it. */
const nearness = 0.5;
/** It also takes in triangles that touch it, up to this many times its size, or slivers up to the second. */
const largestNeighbour = { plain: 6, sliver: 2 };
/** What is left after this many groups makes one more. */
const mostGroups = 200;

export function groupOf(samples: Sample[]): Group {
  const box = boundsAround(samples.map((sample) => sample.box));
  return { samples, box, size: diagonalOf(box), triangles: weightOf(samples) };
}

/** A test of whether a triangle of any size passes through the box, or close by it. */
export function touchTest(box: Bounds): (sample: Sample) => boolean {
  const [size, [x, y, z]] = [diagonalOf(box), centreOf(box)];
  const close = widened(box, size / 10);
  return ({ box: own, centre, normal }) =>
    overlaps(close, own) &&
    Math.abs((x - centre[0]) * normal[0] + (y - centre[1]) * normal[1] + (z - centre[2]) * normal[2]) < 0.6 * size;
}

/** Grows outwards from the first of `samples` until it meets a gap, in distance or in the size of triangles. */
function growGroup([seed, ...samples]: Sample[]): { group: Group; rest: Sample[] } {
  const members = [seed];
  const box = boundsAround([seed.box]);
  const spacing = spacingOf(seed);
  let rest = samples;
  const takeIn = (belongs: (sample: Sample) => boolean): boolean => {
    const before = members.length;
    rest = rest.filter((sample) => {
      if (sample.glows !== seed.glows || !belongs(sample)) return true;
      members.push(sample);
      growBounds(box, sample.box);
      return false;
    });
    return members.length > before;
  };
  for (;;) {
    const size = diagonalOf(box);
    const around = widened(box, Math.max(nearness * size, spacing));
    if (takeIn((sample) => contains(around, sample.box))) continue;
    const touches = touchTest(box);
    const fits = (sample: Sample): boolean =>
      sample.size < size * largestNeighbour[sample.isSliver ? 'sliver' : 'plain'];
    if (!takeIn((sample) => fits(sample) && touches(sample))) return { group: groupOf(members), rest };
  }
}

/** The finest triangles go first, so that a dome does not swallow what stands under it. */
export function findGroups(samples: readonly Sample[]): Group[] {
  const groups: Group[] = [];
  let left = samples.toSorted((a, b) => a.size - b.size);
  while (left.length > 0 && groups.length < mostGroups) {
    const { group, rest } = growGroup(left);
    groups.push(group);
    left = rest;
  }
  return left.length > 0 ? [...groups, groupOf(left)] : groups;
}
