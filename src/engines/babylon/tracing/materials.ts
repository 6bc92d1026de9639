import { Constants } from '@babylonjs/core/Engines/constants.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import type { OpenPBRMaterial } from '@babylonjs/core/Materials/PBR/openpbrMaterial.js';
import type { PBRBaseMaterial } from '@babylonjs/core/Materials/PBR/pbrBaseMaterial.js';
import type { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import type { BaseTexture } from '@babylonjs/core/Materials/Textures/baseTexture.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { TracedMap } from '../../../traced/types.ts';
import { leastAlpha } from '../../prePassRules.ts';
import { black, setColor, white, type Look } from '../../tracing/looks.ts';
import { gpuTexture } from '../internals.ts';
import { familyOf, isBlended, isCatcher, isSurface } from '../surfaces.ts';
import { pbrFinish, pluginMovesVertices, type Finish } from './internals.ts';

/** Stands for any mesh that changes nothing about its material. */
const plainMesh = { visibility: 1, getClassName: () => 'Mesh' } as AbstractMesh;
/** By Babylon.js's address modes. */
const wraps = ['clamp-to-edge', 'repeat', 'mirror-repeat'] as const;

function readMap(source: BaseTexture | null, isColor: boolean): TracedMap | undefined {
  const texture = source?.isReady() && !source.isCube ? gpuTexture(source) : undefined;
  // A video can be an external texture, which has no `createView`.
  if (!source || !texture?.createView) return undefined;
  const { m } = source.getTextureMatrix();
  return {
    texture,
    srgb: isColor && source.gammaSpace,
    transform: [m[0], m[1], m[4], m[5], m[8], m[9]],
    wrap: [wraps[source.wrapU], wraps[source.wrapV]],
  };
}

/** In gamma space. Without lights, it shows its emissive colour times its diffuse texture. */
function standardFinish(material: StandardMaterial): Finish {
  const { diffuseTexture, emissiveTexture, emissiveColor, disableLighting, useEmissiveAsIllumination } = material;
  return {
    albedo: disableLighting ? black : material.diffuseColor,
    albedoScale: 1,
    albedoTexture: diffuseTexture,
    emission: emissiveTexture ? white : emissiveColor,
    emissionScale: 1,
    emissionTexture: emissiveTexture ?? (useEmissiveAsIllumination ? null : diffuseTexture),
    metalness: 0,
    metalnessTexture: null,
    opacityTexture: material.opacityTexture,
    alphaCutoff: material.alphaCutOff,
    unlit: false,
  };
}

function openPbrFinish(material: OpenPBRMaterial): Finish {
  return {
    albedo: material.baseColor,
    albedoScale: material.baseWeight,
    albedoTexture: material.baseColorTexture,
    emission: material.emissionColor,
    emissionScale: material.emissionLuminance,
    emissionTexture: material.emissionColorTexture,
    metalness: material.baseMetalness,
    metalnessTexture: material.baseMetalnessTexture,
    opacityTexture: material.geometryOpacityTexture,
    alphaCutoff: material.alphaCutOff,
    unlit: material.unlit,
  };
}

function finishOf(material: Material): Finish | undefined {
  const family = familyOf(material);
  if (family === 'StandardMaterial') return standardFinish(material as StandardMaterial);
  if (family === 'PBRBaseMaterial') return pbrFinish(material as PBRBaseMaterial);
  return family === 'OpenPBRMaterial' ? openPbrFinish(material as OpenPBRMaterial) : undefined;
}

/** Whether its shader moves or drops parts of a surface in a way that rays cannot repeat. */
function reshapes(material: Material): boolean {
  const { stencil, clipPlane, customShaderNameResolve, fillMode } = material;
  if (clipPlane || !!customShaderNameResolve || fillMode !== Constants.MATERIAL_TriangleFillMode) return true;
  return pluginMovesVertices(material) || (stencil.enabled && stencil.func !== Constants.ALWAYS);
}

export function readLook(material: Material, look: Look, wantsMaps: boolean): void {
  if (!isSurface(material, plainMesh)) return void (look.part = 'none');
  // It stands for a real floor, whose colour nobody knows.
  if (isCatcher(material)) return;
  look.isBlended = isBlended(material, plainMesh);
  if (material.disableDepthWrite && !look.isBlended) return void (look.part = 'none');
  const finish = finishOf(material);
  if (!finish || reshapes(material)) return void (look.part = 'screen');

  const { albedoTexture, emissionTexture, metalnessTexture, opacityTexture } = finish;
  const hasHoles = look.isBlended || material.needAlphaTestingForMesh(plainMesh);
  if (hasHoles && opacityTexture && opacityTexture !== albedoTexture) return void (look.part = 'screen');
  const power = familyOf(material) === 'StandardMaterial' ? 2.2 : 1;
  setColor(look.albedo, finish.albedo, finish.albedoScale * (albedoTexture?.level ?? 1) ** power, power);
  setColor(look.emission, finish.emission, finish.emissionScale * (emissionTexture?.level ?? 1) ** power, power);
  look.metalness = finish.metalness;
  look.unlit = finish.unlit;
  look.alpha = material.alpha;
  if (hasHoles) look.alphaCutoff = look.isBlended ? leastAlpha.blended : finish.alphaCutoff;
  look.hasVertexColors = true;

  const mainTexture = albedoTexture ?? emissionTexture ?? metalnessTexture;
  if (!wantsMaps || !mainTexture) return;
  look.uvSet = mainTexture.coordinatesIndex;
  look.albedoMap = readMap(albedoTexture, true);
  look.emissionMap = readMap(emissionTexture, true);
  look.metalnessMap = readMap(metalnessTexture, false);
}
