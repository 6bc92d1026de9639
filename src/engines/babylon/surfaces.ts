// Which of a scene's materials and meshes take part in occlusion.
import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { BackgroundMaterial } from '@babylonjs/core/Materials/Background/backgroundMaterial.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import type { OpenPBRMaterial } from '@babylonjs/core/Materials/PBR/openpbrMaterial.js';
import type { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import type { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { partByMarks, type PrePassPart } from '../marks.ts';
import { hasShaderPerPass } from './internals.ts';
import { markOfDraw } from './marks.ts';

const ownFamilies = [
  'StandardMaterial',
  'PBRBaseMaterial',
  'OpenPBRMaterial',
  'BackgroundMaterial',
  'ShadowOnlyMaterial',
] as const;
/** These classes of @babylonjs/materials light their surfaces in one way. */
const litLibraryClass = /^(Fur|Gradient|Lava|Mix|Normal|Simple|Terrain|TriPlanar)Material$/;
export type Family = (typeof ownFamilies)[number] | 'library';

export const subMeshesOf = (scene: Scene): SubMesh[] => scene.meshes.flatMap(({ subMeshes }) => subMeshes ?? []);

/** Going by name keeps unused classes out of bundles. */
function findFamily(material: Material): Family | undefined {
  for (let base = material; base?.getClassName; base = Object.getPrototypeOf(base)) {
    const name = base.getClassName.call(material);
    const family = litLibraryClass.test(name) ? 'library' : ownFamilies.find((each) => each === name);
    if (family) return family;
  }
  return undefined;
}

const families = new WeakMap<Material, Family | undefined>();

/** Which kind of shader `material` has, if we know that shader. */
export function familyOf(material: Material): Family | undefined {
  if (!families.has(material)) families.set(material, findFamily(material));
  return families.get(material);
}

/** Whether it is a floor that shows shadows and takes no light. */
export function isCatcher(material: Material): boolean {
  return familyOf(material) === 'ShadowOnlyMaterial' || familyOf(material) === 'BackgroundMaterial';
}

/** Skyboxes and domes use BackgroundMaterial too. A ground reflects nothing, or a mirror. */
function isSky(material: Material): boolean {
  if (familyOf(material) !== 'BackgroundMaterial') return material.getClassName() === 'SkyMaterial';
  const { reflectionTexture, enableGroundProjection } = material as BackgroundMaterial;
  const isPanorama = !!reflectionTexture && reflectionTexture.coordinatesMode !== Constants.TEXTURE_PROJECTION_MODE;
  return isPanorama && !enableGroundProjection;
}

/** Whether light passes through it, though it is not blended. */
function transmits(material: Material): boolean {
  const { subSurface } = material as PBRMaterial;
  if (subSurface) return subSurface.isRefractionEnabled && subSurface.refractionIntensity > 0;
  return (material as OpenPBRMaterial).transmissionWeight > 0 || !!(material as StandardMaterial).refractionTexture;
}

/** Blending that covers what lies behind, and does not add to it or multiply it. */
const coveringModes = [
  Constants.ALPHA_DISABLE,
  Constants.ALPHA_COMBINE,
  Constants.ALPHA_PREMULTIPLIED,
  Constants.ALPHA_PREMULTIPLIED_PORTERDUFF,
];

/** Such a surface takes the shade of one that it lies on. Only a mark of true puts it in the pre-pass. */
export const isBlended = (material: Material, mesh: AbstractMesh): boolean =>
  !isCatcher(material) && material.needAlphaBlendingForMesh(mesh);

/** Whether it draws a surface that occlusion can lie on, unlike glass, lines, points, gizmos and the sky. */
export function isSurface(material: Material, mesh: AbstractMesh): boolean {
  const isLines = material.wireframe || material.pointsCloud || /Line\w*Mesh$/.test(mesh.getClassName());
  if (isLines || mesh.infiniteDistance || isSky(material)) return false;
  if (material.disableColorWrite || material.depthFunction === Constants.ALWAYS) return false;
  const mixes = isBlended(material, mesh) && !coveringModes.includes(material.alphaMode);
  return isCatcher(material) || !(mixes || transmits(material));
}

/** Whether it has light or shadow to darken, whatever its marks say. */
export function canReceive(material: Material, mesh: AbstractMesh): boolean {
  const { unlit, disableLighting } = material as PBRMaterial;
  // Without its lights, a PBR material still has the environment.
  const isUnlit = unlit || (disableLighting && !/PBR/.test(familyOf(material) ?? ''));
  return !isUnlit && isSurface(material, mesh);
}

export function receives(subMesh: SubMesh, material: Material): boolean {
  return canReceive(material, subMesh.getMesh()) && markOfDraw(subMesh, 'receiveOcclusion') !== false;
}

/** `stencil` is drawn only for what it does to the stencil. */
export function partOf(subMesh: SubMesh, material: Material): PrePassPart | 'stencil' {
  const mesh = subMesh.getMesh();
  const blends = material.needAlphaBlendingForMesh(mesh);
  const hasDepth = !material.disableDepthWrite || blends || isCatcher(material);
  const hasPlainDepth = !material.useLogarithmicDepth || hasShaderPerPass(material);
  if (hasDepth && hasPlainDepth && isSurface(material, mesh)) {
    const part = partByMarks((mark) => markOfDraw(subMesh, mark), blends && !isCatcher(material));
    if (part === 'caster' || (part && canReceive(material, mesh))) return part;
  }
  return (blends ? material.stencil.enabled : mayUseStencil(subMesh, material)) ? 'stencil' : undefined;
}

/** Whether the application expects it to be shaded, unlike a blended surface that may or may not be a decal. */
export function expectsShade(subMesh: SubMesh, material: Material): boolean {
  const isOptedIn = (): boolean => ['caster', 'masked'].includes(partOf(subMesh, material) ?? '');
  return receives(subMesh, material) && (!isBlended(material, subMesh.getMesh()) || isOptedIn());
}

/** Applications also set the engine's stencil state just before a mesh is drawn. */
export function mayUseStencil(subMesh: SubMesh, material: Material): boolean {
  return material.stencil.enabled || subMesh.getRenderingMesh().onBeforeRenderObservable.hasObservers();
}
