import { mat4d } from 'wgpu-matrix';
import { boundsOfPositions, contains, diagonalOf, emptyBounds, widened } from '../../scene/bounds.ts';
import { instanceBounds, posedPositions } from '../../scene/deform.ts';
import { outlineMaterials } from '../../scene/outlines.ts';
import { findSubject, type Subject } from '../../scene/subject.ts';
import type { Material, Scene } from '../../scene/types.ts';
import { remembered } from '../../gpu/remembered.ts';
import { type Bindings } from '../bindings.ts';
import { createDeformation, uploadDeformSource, type Deformation, type DeformSource } from './deformation.ts';
import { uploadMesh, type Mesh } from './geometryBuffers.ts';
import { GpuScene, type Drawable } from './gpuScene.ts';
import { materialUploader, type UploadedMaterial } from './materials.ts';
import { Upload } from './upload.ts';

/** An instance of more than this many times the subject's size is not just a part of it. */
const largestPart = 2;

function assignRoles(scene: Scene, drawables: Drawable[], { bounds, pose, instances }: Subject): void {
  const involved = new Set(instances);
  for (const drawable of drawables) {
    const { instance } = drawable;
    const geometry = scene.geometries[scene.instances[instance].geometry];
    const box =
      instanceBounds(scene, pose, instance) ?? boundsOfPositions(posedPositions(geometry, pose.instances[instance]));
    const isLarge = diagonalOf(box) > largestPart * diagonalOf(bounds);
    // One mesh may hold both the subject and its ground.
    if (involved.has(instance)) drawable.role = isLarge ? 'other' : 'subject';
    else
      drawable.role = !isLarge
        ? 'other'
        : contains(box, widened(bounds, 0.1 * diagonalOf(bounds)))
          ? 'dome'
          : 'scenery';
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
    const groups = new Map<Material, Promise<UploadedMaterial>>();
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
        ...{ instance, slot, geometry, material, deformation },
        mesh: deformation?.mesh ?? mesh,
        ...(await remembered(groups, material, () => uploadMaterial(material))),
        blocksLight: geometry.topology === 'triangle-list' && !outlines[scene.instances[instance].material],
        role: 'subject',
        objectBox: geometry.bounds,
        box: emptyBounds(),
        mirrored: mat4d.determinant(rest[instance].matrix) < 0,
        moved: false,
        inView: false,
      });
      if (slot % Math.ceil(order.length / 100) === 0) onProgress?.(slot / order.length);
      await upload.breathe();
    }
    const subject = findSubject(scene);
    if (!subject.isWholeScene) assignRoles(scene, drawables, subject);
    const uploaded = new GpuScene(upload, drawables, scene.bounds, subject.bounds);
    await upload.checkMemory();
    return uploaded;
  } catch (error) {
    upload.destroy();
    throw error;
  }
}
