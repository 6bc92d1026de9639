import { mat4d } from 'wgpu-matrix';
import { boundsAround, diagonalOf, transformBounds } from '../../scene/bounds.ts';
import type { Bounds, Geometry, InstancePose, Material, Pose } from '../../scene/types.ts';
import { frustumTest } from '../frame/frustum.ts';
import type { Deformation } from './deformation.ts';
import { placementFloats, type Mesh } from './geometryBuffers.ts';
import type { UploadedMaterial } from './materials.ts';
import type { Upload } from './upload.ts';

/** One instance, ready to draw. */
export interface Drawable extends UploadedMaterial {
  /** Index into `Pose.instances`. */
  instance: number;
  /** Its place among the drawables, and in the buffer of placements. */
  slot: number;
  mesh: Mesh;
  material: Material;
  geometry: Geometry;
  objectBox: Bounds;
  /** Lines, points and cartoon outlines neither cast shadows nor enter the second layer. */
  blocksLight: boolean;
  /** The shadow map follows the subject's parts. It would cut off scenery, and a dome around it all, so those cast none. */
  role: 'subject' | 'scenery' | 'dome' | 'other';
  deformation?: Deformation;
  pose?: InstancePose;
  /** In scene space, in this pose. */
  box: Bounds;
  /** A negative scale reverses the winding. */
  mirrored: boolean;
  /** Whether it is posed otherwise than in the last frame. */
  moved: boolean;
  inView: boolean;
}

export const castsShadow = ({ blocksLight, role }: Drawable): boolean =>
  blocksLight && role !== 'scenery' && role !== 'dome';

/** Bounds that have a size, even for a scene that is empty or a single point. */
function usableBounds(bounds: Bounds): Bounds {
  if (!Number.isFinite(diagonalOf(bounds))) return { min: [-1, -1, -1], max: [1, 1, 1] };
  if (diagonalOf(bounds) > 0) return bounds;
  const [x, y, z] = bounds.min;
  return { min: [x - 1, y - 1, z - 1], max: [x + 1, y + 1, z + 1] };
}

/** A scene on the GPU, in its latest pose. */
export class GpuScene {
  readonly restBounds: Bounds;
  /** Of what there is to look at, which sets the scale of lights and clip planes. */
  readonly subjectBounds: Bounds;
  /** Holds the subject as it was found and in the current pose. */
  movedSubjectBounds: Bounds;
  /** Holds the scene at rest and in the current pose. */
  bounds: Bounds;
  /** Counts the poses in which something that casts a shadow moved. */
  shadowVersion = 0;
  readonly placementBuffer: GPUBuffer;
  readonly opaque: Drawable[];
  readonly blended: Drawable[];
  private readonly placements: Float32Array<ArrayBuffer>;

  /** `drawables` are grouped by material, then by mesh. */
  constructor(
    private readonly upload: Upload,
    private readonly drawables: Drawable[],
    bounds: Bounds,
    subjectBounds = bounds,
  ) {
    this.bounds = this.restBounds = usableBounds(bounds);
    this.movedSubjectBounds = this.subjectBounds = usableBounds(subjectBounds);
    this.placements = new Float32Array(placementFloats * drawables.length);
    this.placementBuffer = upload.buffer('instances', this.placements.byteLength, GPUBufferUsage.VERTEX);
    this.opaque = drawables.filter(({ material }) => material.alphaMode !== 'blend');
    this.blended = drawables.filter(({ material }) => material.alphaMode === 'blend');
  }

  /** Takes the next frame's pose, and gives the deformations that have to run for it. */
  setPose(pose: Pose): Deformation[] {
    const stale: Deformation[] = [];
    let changed = false;
    for (const drawable of this.drawables) {
      // A caller may still hold the last scene's pose just after a change of scene.
      const next = pose.instances[drawable.instance] ?? drawable.pose;
      // What has just stopped needs one more turn, to bring its previous state up to date.
      if (!next || (next === drawable.pose && !drawable.moved)) continue;
      this.place(drawable, next);
      if (drawable.deformation) stale.push(drawable.deformation);
      changed = true;
    }
    if (!changed) return stale;
    this.upload.device.queue.writeBuffer(this.placementBuffer, 0, this.placements);
    if (this.opaque.some(({ moved, blocksLight }) => moved && blocksLight)) this.shadowVersion++;
    const shown = this.drawables.filter(({ box }) => Number.isFinite(diagonalOf(box)));
    // What an animation hides by scaling it to zero can be parked anywhere.
    const parts = shown.filter(({ role, box }) => role === 'subject' && diagonalOf(box) > 0);
    this.bounds = boundsAround([this.restBounds, ...shown.map(({ box }) => box)]);
    this.movedSubjectBounds = boundsAround([this.subjectBounds, ...parts.map(({ box }) => box)]);
    return stale;
  }

  cull(worldToClip: ArrayLike<number>): void {
    const mayBeSeen = frustumTest(worldToClip);
    for (const drawable of this.drawables) drawable.inView = mayBeSeen(drawable.box);
  }

  destroy(): void {
    this.upload.destroy();
  }

  private place(drawable: Drawable, pose: InstancePose): void {
    const start = placementFloats * drawable.slot;
    this.placements.copyWithin(start + 12, start, start + 12);
    drawable.moved = pose !== drawable.pose;
    if (!drawable.moved) return;
    for (let cell = 0; cell < 12; cell++) this.placements[start + cell] = pose.matrix[4 * (cell % 4) + (cell >> 2)];
    drawable.pose = pose;
    drawable.mirrored = mat4d.determinant(pose.matrix) < 0;
    drawable.box = transformBounds(drawable.deformation?.setPose(pose) ?? drawable.objectBox, pose.matrix);
  }
}
