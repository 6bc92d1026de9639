import { mat4d } from 'wgpu-matrix';
import { diagonalOf, emptyBounds, growBounds, transformBounds } from '../../scene/bounds.ts';
import { outlineMaterials } from '../../scene/outlines.ts';
import type { Bounds, InstancePose, Material, Pose, Scene } from '../../scene/types.ts';
import { remembered, type Bindings } from '../bindings.ts';
import { frustumTest } from '../frame/frustum.ts';
import { createDeformation, uploadDeformSource, type Deformation, type DeformSource } from './deformation.ts';
import { placementFloats, uploadMesh, type Mesh } from './geometryBuffers.ts';
import { materialUploader } from './materials.ts';
import { Upload } from './upload.ts';

/** One instance, ready to draw. */
export interface Drawable {
  /** Index into `Pose.instances`. */
  instance: number;
  /** Its place among the drawables, and in the buffer of placements. */
  slot: number;
  mesh: Mesh;
  material: Material;
  materialGroup: GPUBindGroup;
  objectBox: Bounds;
  /** Lines, points and cartoon outlines neither cast shadows nor enter the second layer. */
  blocksLight: boolean;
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
  ) {
    this.bounds = this.restBounds = usableBounds(bounds);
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
    const boxes = this.drawables.map(({ box }) => box).filter((box) => Number.isFinite(diagonalOf(box)));
    this.bounds = boxes.reduce(growBounds, growBounds(emptyBounds(), this.restBounds));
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

/** Solid surfaces go first, so that the depth test spares the cut-outs' dearer fragments. */
function drawingOrder({ instances, materials, geometries }: Scene): number[] {
  const cutOut = (index: number): number => Number(materials[instances[index].material].alphaMode === 'mask');
  return [...instances.keys()]
    .filter((index) => geometries[instances[index].geometry].indices.length > 0)
    .sort((a, b) => {
      const [first, second] = [instances[a], instances[b]];
      return cutOut(a) - cutOut(b) || first.material - second.material || first.geometry - second.geometry;
    });
}

export async function uploadScene(
  device: GPUDevice,
  scene: Scene,
  materialBindings: Bindings,
  onProgress?: (fraction: number) => void,
): Promise<GpuScene> {
  const upload = new Upload(device);
  try {
    const uploadMaterial = materialUploader(upload, scene, materialBindings);
    const groups = new Map<Material, Promise<GPUBindGroup>>();
    const meshes = new Map<number, Mesh>();
    const deformSources = new Map<number, DeformSource>();
    const rest = scene.pose().instances;
    const order = drawingOrder(scene);
    const outlines = outlineMaterials(scene);
    const drawables: Drawable[] = [];
    for (const [slot, instance] of order.entries()) {
      const geometryIndex = scene.instances[instance].geometry;
      const geometry = scene.geometries[geometryIndex];
      const material = scene.materials[scene.instances[instance].material];
      const mesh = remembered(meshes, geometryIndex, () => uploadMesh(upload, geometry));
      let deformation: Deformation | undefined;
      if (geometry.morphTargets.length || (geometry.joints && rest[instance].jointMatrices)) {
        const source = remembered(deformSources, geometryIndex, () => uploadDeformSource(upload, geometry));
        deformation = createDeformation(upload, source, mesh, rest[instance]);
      }
      drawables.push({
        ...{ instance, slot, material, deformation },
        mesh: deformation?.mesh ?? mesh,
        materialGroup: await remembered(groups, material, () => uploadMaterial(material)),
        blocksLight: geometry.topology === 'triangle-list' && !outlines[scene.instances[instance].material],
        objectBox: geometry.bounds,
        box: emptyBounds(),
        mirrored: mat4d.determinant(rest[instance].matrix) < 0,
        moved: false,
        inView: false,
      });
      if (slot % Math.ceil(order.length / 100) === 0) onProgress?.(slot / order.length);
      await upload.breathe();
    }
    const uploaded = new GpuScene(upload, drawables, scene.bounds);
    await upload.checkMemory();
    return uploaded;
  } catch (error) {
    upload.destroy();
    throw error;
  }
}
