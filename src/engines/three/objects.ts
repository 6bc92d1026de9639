// Which of a scene's objects take part in occlusion.
import * as THREE from 'three/webgpu';
import { findMark, readMark, type Mark } from '../marks.ts';

type AnyMaterial = THREE.Material & Partial<THREE.MeshPhysicalNodeMaterial>;

/** Whether it draws a surface that hides what lies behind it, unlike sprites, lines, points and gizmos. */
export function isSurface(object: THREE.Object3D, material: THREE.Material): boolean {
  const { wireframe, depthTest, colorWrite } = material as AnyMaterial;
  const isLine = 'isLineSegments2' in object || 'isLine2NodeMaterial' in material || wireframe;
  return 'isMesh' in object && !isLine && depthTest && colorWrite;
}

/** Whether light passes through it, whatever its `transparent` flag says. */
export function transmits(material: THREE.Material): boolean {
  const { transmission, transmissionNode, backdropNode, blending } = material as AnyMaterial;
  const isMixed = blending !== THREE.NormalBlending && blending !== THREE.NoBlending;
  return isMixed || (transmission ?? 0) > 0 || !!transmissionNode || !!backdropNode;
}

/** A floor that shows nothing but the shadows on it. */
export const isShadowCatcher = (material: THREE.Material): boolean =>
  'isShadowMaterial' in material || 'isShadowNodeMaterial' in material;

export const isBlended = (material: THREE.Material): boolean => material.transparent && !isShadowCatcher(material);

/** A shape in the stencil buffer decides where other objects show, whether or not the effect sees it. */
export const writesStencil = ({ stencilWrite, stencilFail, stencilZFail, stencilZPass }: THREE.Material): boolean =>
  stencilWrite && [stencilFail, stencilZFail, stencilZPass].some((operation) => operation !== THREE.KeepStencilOp);

const ownMark = (object: THREE.Object3D, mark: Mark): unknown => object.userData[mark];
export const markOf = (object: THREE.Object3D, mark: Mark): boolean | undefined => findMark(object, mark, ownMark);
export const castsOcclusion = (object: THREE.Object3D): boolean => readMark(object, 'castOcclusion', ownMark);
export const receivesOcclusion = (object: THREE.Object3D): boolean => readMark(object, 'receiveOcclusion', ownMark);

/** A BundleGroup replays its draws with the shaders and textures that it recorded, until it is told of a change. */
export function renewBundles(scene: THREE.Object3D): void {
  scene.traverse((object) => {
    if (object instanceof THREE.BundleGroup) object.needsUpdate = true;
  });
}
