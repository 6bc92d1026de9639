import { vec3d } from 'wgpu-matrix';
import { boundsAround, centreOf, diagonalOf, growBounds, overlaps, sizeOf, widened } from '../bounds.ts';
import type { Bounds, Vec3 } from '../types.ts';
import { boxTriangles, holds, isBackdrop, isFlat, surrounds } from './backdrop.ts';
import { findGroups, type Group, groupOf } from './groups.ts';
import { type Sample, type Samples, spacingOf, weightOf } from './samples.ts';

/** How many times larger the view may become to take in a group: one of few triangles, and one of as many again. */
const widening = { forLittle: 1.5, forAsMuch: 6 };
/** A larger object nearby joins if it is at most this many times the size. */
const largestCompanion = 20;
/** A floor joins if it makes the view at most this many times larger. */
const largestFloor = 4;
/** With fewer upright triangles than this, nothing stands on the model's ground. */
const fewestStanding = 3;

const isObject = (group: Group): boolean => group.triangles >= boxTriangles && !isFlat(group);

/** The most detailed group that is no backdrop. Copies and loose parts are parked away from the file's origin. */
function mainGroup(groups: Group[], fileOrigin: Vec3): Group {
  const objects = groups.filter(isObject);
  const [richest, ...others] = groups
    .filter((outer) => !objects.some((inner) => isBackdrop(outer, inner)))
    .sort((a, b) => b.triangles - a.triangles || b.size - a.size);
  const remoteness = ({ box }: Group): number => vec3d.distance(centreOf(box), fileOrigin);
  return others.filter(isObject).reduce((main, other) => {
    // A plain box at the origin is a marker, unless the rest is as plain.
    const isDetailed = other.triangles > Math.min(2 * boxTriangles, main.triangles / 2);
    const isPeer = isDetailed && other.triangles > main.triangles / 8 && other.size > main.size / 4;
    const dwarfs = isDetailed && other.size > 4 * main.size;
    const isNearer = remoteness(other) < remoteness(main) / 2;
    const isShrunkCopy = isPeer && dwarfs && main.triangles % other.triangles === 0;
    return isShrunkCopy || (isNearer && (isPeer || dwarfs)) ? other : main;
  }, richest);
}

function belongsWith(subject: Group, other: Group): boolean {
  if (isBackdrop(other, subject)) return false;
  const isLargerObject = other.size > subject.size && isObject(other);
  if (isLargerObject && (surrounds(other, subject) || holds(other, subject))) return true;
  const size = isLargerObject && other.size < largestCompanion * subject.size ? other.size : subject.size;
  const worth = Math.sqrt(Math.min(other.triangles / subject.triangles, 1));
  const allowed = widening.forLittle + (widening.forAsMuch - widening.forLittle) * worth;
  return diagonalOf(boundsAround([subject.box, other.box])) <= allowed * size;
}

function withCompanions(main: Group, groups: Group[]): Group {
  let subject = main;
  let others = groups.filter((group) => group !== main);
  for (;;) {
    const joining = others.filter((other) => belongsWith(subject, other));
    if (joining.length === 0) return subject;
    subject = groupOf([subject, ...joining].flatMap(({ samples }) => samples));
    others = others.filter((other) => !joining.includes(other));
  }
}

/** It leads from a box of diagonal `beside` to a stray vertex. */
const isStray = ({ isSliver, size }: Sample, beside: number): boolean => isSliver && size > largestFloor * beside;

/** The box with all of `lying` that can be reached from it without crossing a gap. */
function spreadOver(start: Bounds, lying: Sample[]): Bounds {
  const box = boundsAround([start]);
  let spacing = 0;
  for (let size = 0; diagonalOf(box) > size;) {
    size = diagonalOf(box);
    const around = widened(box, Math.max(size / 4, spacing));
    for (const sample of lying) {
      if (!overlaps(around, sample.box) || isStray(sample, size)) continue;
      growBounds(box, sample.box);
      spacing = Math.max(spacing, spacingOf(sample));
    }
  }
  return box;
}

const meanSize = (samples: Sample[]): number =>
  samples.reduce((sum, { size, weight }) => sum + size * weight, 0) / weightOf(samples);

/** Adds roofs, table tops and a floor of modest size, but no vast ground. */
function withLyingParts(subject: Group, lying: Sample[]): Bounds {
  const height = sizeOf(subject.box)[1];
  const whole = spreadOver(subject.box, lying);
  if (diagonalOf(whole) <= largestFloor * subject.size) return whole;
  // Where the ground is as finely made and rises higher, the upright part is only a steep patch of a terrain.
  if (sizeOf(whole)[1] > 2 * height && meanSize(lying) < 2 * meanSize(subject.samples)) return whole;
  const isPart = ({ box, size }: Sample): boolean =>
    box.min[1] > subject.box.min[1] + height / 10 && size < largestFloor * subject.size;
  const raised = spreadOver(subject.box, lying.filter(isPart));
  return diagonalOf(raised) <= largestFloor * subject.size ? raised : subject.box;
}

/** The box around the samples that are worth looking at; undefined if there are no samples. */
export function chooseRegion({ upright, lying }: Samples, fileOrigin: Vec3): Bounds | undefined {
  const stands = weightOf(upright) >= fewestStanding;
  const groups = findGroups(stands ? upright : [...upright, ...lying]);
  if (groups.length === 0) return undefined;
  const subject = withCompanions(mainGroup(groups, fileOrigin), groups);
  return stands ? withLyingParts(subject, lying) : subject.box;
}
