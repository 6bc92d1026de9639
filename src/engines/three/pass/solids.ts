// Which meshes the pre-pass draws, and how it gets each to write its textures.
import type * as THREE from 'three/webgpu';
import { partByMarks, type PrePassPart } from '../../marks.ts';
import { leastAlpha } from '../../prePassRules.ts';
import { warnGoesWithout } from '../../warnings.ts';
import { withValues } from '../../withValues.ts';
import { alphaTestOf } from '../backend.ts';
import { isBlended, isShadowCatcher, isSurface, markOf, transmits } from '../objects.ts';

type AnyMaterial = THREE.Material & { fragmentNode?: THREE.Node | null; nodeMaterial?: THREE.NodeMaterial };

/** Whether the pre-pass can draw it, if its marks agree. */
export function canBeSolid(object: THREE.Object3D, material: AnyMaterial): boolean {
  if (!isSurface(object, material)) return false;
  return isShadowCatcher(material) || (!transmits(material) && (material.depthWrite || material.transparent));
}

export function partOf(object: THREE.Object3D, material: AnyMaterial): PrePassPart {
  if (!canBeSolid(object, material)) return undefined;
  const part = partByMarks((mark) => markOf(object, mark), isBlended(material));
  if (!part || !material.fragmentNode || !('isOutputStructNode' in material.fragmentNode)) return part;
  warnGoesWithout(material, 'its fragmentNode writes outputs of its own');
  return undefined;
}

export function drawAsSolid(material: AnyMaterial, draw: () => void): void {
  const { fragmentNode, nodeMaterial = material } = material;
  // A `fragmentNode` replaces all of a material's outputs, ours too. As a colour it still discards and bounces.
  const asColour = fragmentNode ? { fragmentNode: null, colorNode: fragmentNode } : {};
  const isOpaque = !material.transparent && !isShadowCatcher(material);
  const cut = isBlended(material) ? alphaTestOf(material, leastAlpha.blended) : {};
  withValues(material, isOpaque ? {} : { transparent: false, depthWrite: true, ...cut }, () =>
    withValues<object>(nodeMaterial, asColour, draw),
  );
}
