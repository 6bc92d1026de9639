import { vec3d } from 'wgpu-matrix';
import { centreOf, contains, sizeOf, widened } from '../bounds.ts';
import { type Group, touchTest } from './groups.ts';
import { type Sample, weightOf } from './samples.ts';

/** How many times the size of what stands in it a shell must be, to count as its backdrop. */
const backdropRatio = { glowing: 2.5, dome: 4, slab: 4, plain: 20 };
/** Whatever its shape, a coarser group of this many times the size is landscape. */
const landscapeRatio = 50;
/** The sides of a box. Fewer upright triangles are no object. */
export const boxTriangles = 8;
/** A shell of up to this many triangles is plain, however few the object in it has. */
const plainTriangles = 200;
/** A slab is at most this share of its diagonal thick. */
const slabThickness = 0.05;
/** A dome's upright triangles begin a quarter of its width from the middle; a shell has none within this share. */
const emptyMiddle = 0.2;
/** Normals count as alike, or as pointing along a radius, above this cosine. */
const alignedCosine = 0.97;

const nearlyAll = ({ samples, triangles }: Group, test: (sample: Sample) => boolean): boolean =>
  weightOf(samples.filter(test)) > 0.9 * triangles;

/** A wall, a billboard or a lone triangle. */
export const isFlat = (group: Group): boolean =>
  nearlyAll(group, ({ normal }) => Math.abs(vec3d.dot(normal, group.samples[0].normal)) > alignedCosine);

export function surrounds(outer: Group, inner: Group): boolean {
  const centre = centreOf(inner.box);
  return outer.size > inner.size && contains(widened(outer.box, outer.size / 10), { min: centre, max: centre });
}

/** As a house holds its door knob. */
export function holds(outer: Group, inner: Group): boolean {
  const touches = touchTest(inner.box);
  return outer.samples.some((sample) => !sample.isSliver && touches(sample));
}

/** Seen from above: whether its middle is empty, whether it is round, and whether it then faces inwards. */
function shapeOf(group: Group): { isHollow: boolean; isRound: boolean; facesIn: boolean } {
  const [[x, , z], [width, , depth]] = [centreOf(group.box), sizeOf(group.box)];
  const outwards = ({ centre, normal }: Sample): number =>
    ((centre[0] - x) * normal[0] + (centre[2] - z) * normal[2]) /
    (Math.hypot(centre[0] - x, centre[2] - z) * Math.hypot(normal[0], normal[2]));
  return {
    isHollow: nearlyAll(
      group,
      ({ centre }) => Math.hypot((centre[0] - x) / width, (centre[2] - z) / depth) > emptyMiddle,
    ),
    isRound:
      group.samples.length > boxTriangles && nearlyAll(group, (sample) => Math.abs(outwards(sample)) > alignedCosine),
    facesIn: nearlyAll(group, (sample) => outwards(sample) < 0),
  };
}

/** Whether `outer` is a sky dome or box, a ring of hills or the edge of a vast slab, with `inner` standing free in it. */
export function isBackdrop(outer: Group, inner: Group): boolean {
  const ratio = outer.size / inner.size;
  if (ratio < backdropRatio.glowing || !surrounds(outer, inner)) return false;
  const isCoarser = outer.triangles <= Math.max(inner.triangles, plainTriangles);
  const { isHollow, isRound, facesIn } = shapeOf(outer);
  const onlyOuterGlows = outer.samples[0].glows && !inner.samples[0].glows;
  // A glowing dome's group may have taken in a lamp of the subject, and so seem to hold it.
  if (!(isRound && onlyOuterGlows) && holds(outer, inner)) return false;
  if (!isHollow) return isCoarser && ratio > landscapeRatio;
  if (onlyOuterGlows) return true;
  if (isRound && facesIn) return ratio > backdropRatio.dome;
  if (sizeOf(outer.box)[1] < slabThickness * outer.size && isCoarser) return ratio > backdropRatio.slab;
  // A box left inside a finely made ball is a stray part, and not the subject.
  return ratio > backdropRatio.plain && (isCoarser || (isRound && inner.triangles > 2 * boxTriangles));
}
