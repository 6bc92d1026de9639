import { emptyBounds } from '../bounds.ts';
import { forEachTriangle, measureTriangle, surfaceInstances, triangleBounds } from '../triangles.ts';
import type { Bounds, Material, Pose, Scene, Vec3 } from '../types.ts';

/** A triangle in scene space that stands for `weight` others of about its size. */
export interface Sample {
  box: Bounds;
  centre: Vec3;
  /** Of its front. */
  normal: Vec3;
  /** Its longest edge. */
  size: number;
  weight: number;
  /** Long and thin, as the triangles are that lead to a stray vertex. */
  isSliver: boolean;
  /** Unlit or emissive, as skies are. */
  glows: boolean;
}

/** Floors, tops and gentle slopes lie; walls and sides are upright. */
export interface Samples {
  upright: Sample[];
  lying: Sample[];
}

/** Of each size, by powers of two. A few large triangles thus all count beside millions of small ones. */
const mostOfOneSize = 400;
/** The cosine of the steepest slope that still lies: 30°. */
const leastLyingCosine = 0.866;
/** A sliver is this many times as long as wide. */
const sliverRatio = 20;
const goldenRatio = 0.6180339887498949;

const glows = ({ unlit, emissive }: Material): boolean => unlit || Math.max(...emissive) > 0;

export const weightOf = (samples: readonly Sample[]): number => samples.reduce((sum, { weight }) => sum + weight, 0);

/** Thinned samples lie up to about this much further apart than the triangles that they stand for. */
export const spacingOf = ({ size, weight }: Sample): number => 2 * size * Math.sqrt(weight - 1);

/** Triangles without area are left out, and so is whatever was hidden by scaling it to zero. */
export function sampleTriangles(scene: Scene, pose: Pose): Samples {
  const classes = new Map<number, { seen: number; share: number; kept: { sample: Sample; draw: number }[] }>();
  forEachTriangle(scene, pose, surfaceInstances(scene), (p, a, b, c, instance) => {
    const { ux, uy, uz, vx, vy, vz, nx, ny, nz, twiceArea } = measureTriangle(p, a, b, c);
    if (!(twiceArea > 0)) return;
    const third = (vx - ux) ** 2 + (vy - uy) ** 2 + (vz - uz) ** 2;
    const size = Math.sqrt(Math.max(ux * ux + uy * uy + uz * uz, vx * vx + vy * vy + vz * vz, third));
    // Odd keys lie.
    const key = 2 * Math.floor(Math.log2(size)) + Number(Math.abs(ny) > leastLyingCosine * twiceArea);
    let ofSize = classes.get(key);
    if (!ofSize) classes.set(key, (ofSize = { seen: 0, share: 1, kept: [] }));
    // Unlike every nth, this sequence does not fall in step with a mesh's rows.
    const draw = (ofSize.seen++ * goldenRatio) % 1;
    if (draw >= ofSize.share) return;
    const mean = (axis: number): number => (p[a + axis] + p[b + axis] + p[c + axis]) / 3;
    const sample: Sample = {
      box: triangleBounds(p, a, b, c, emptyBounds()),
      centre: [mean(0), mean(1), mean(2)],
      normal: [nx / twiceArea, ny / twiceArea, nz / twiceArea],
      size,
      weight: 1,
      isSliver: size * size > sliverRatio * twiceArea,
      glows: glows(scene.materials[scene.instances[instance].material]),
    };
    if (ofSize.kept.push({ sample, draw }) <= mostOfOneSize) return;
    const share = (ofSize.share /= 2);
    ofSize.kept = ofSize.kept.filter((kept) => kept.draw < share);
  });
  const samples: Samples = { upright: [], lying: [] };
  for (const [key, { share, kept }] of classes) {
    for (const { sample } of kept)
      samples[key % 2 ? 'lying' : 'upright'].push(Object.assign(sample, { weight: 1 / share }));
  }
  return samples;
}
