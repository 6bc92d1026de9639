import * as pc from 'playcanvas';
import type { TracedMap } from '../../../traced/types.ts';
import { leastAlpha } from '../../prePassRules.ts';
import { setColor, type Look } from '../../tracing/looks.ts';
import { isCovering, writesColour } from '../meshes.ts';
import {
  diffuseOf,
  emissiveOf,
  ownChunks,
  placementOf,
  uploadedTexture,
  uploadVersion,
  type MapName,
} from './internals.ts';

/** By PlayCanvas's address modes. */
const wraps = ['repeat', 'clamp-to-edge', 'mirror-repeat'] as const;
/** The chunks through which a material moves its vertices, or chooses its colours and holes. */
const decisiveChunk = /^(transform|litUserMain|litMain).*VS$|^(diffuse|emissive|opacity|alphaTest)PS$/;

function readMap(material: pc.StandardMaterial, name: MapName): TracedMap | undefined {
  const source = material[`${name}Map`];
  const texture = source?.device && !source.cubemap && uploadedTexture(source);
  if (!source || !texture) return undefined;
  const [tiling, offset] = [placementOf(material, name, 'Tiling'), placementOf(material, name, 'Offset')];
  const angle = material[`${name}MapRotation`] * pc.math.DEG_TO_RAD;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return {
    texture,
    srgb: name !== 'metalness' && source.encoding === 'srgb',
    version: uploadVersion(source),
    transform: [cos * tiling.x, sin * tiling.x, -sin * tiling.y, cos * tiling.y, offset.x, 1 - tiling.y - offset.y],
    wrap: [wraps[source.addressU], wraps[source.addressV]],
  };
}

export function readLook(source: pc.Material, look: Look, wantsMaps: boolean): void {
  const material = source as pc.StandardMaterial;
  if (!material.depthTest || !writesColour(material)) return void (look.part = 'none');
  // It stands for a real floor, whose colour nobody knows.
  if (material.shadowCatcher) return;
  look.isBlended = material.transparent;
  if (!isCovering(material) || !(material.depthWrite || look.isBlended)) return void (look.part = 'none');
  const isReadable =
    source instanceof pc.StandardMaterial && !ownChunks(source).some((name) => decisiveChunk.test(name));
  if (!isReadable || (material.stencilFront?.func ?? pc.FUNC_ALWAYS) !== pc.FUNC_ALWAYS)
    return void (look.part = 'screen');

  const { diffuseMap, emissiveMap, metalnessMap, opacityMap, useMetalness } = material;
  look.alphaCutoff = Math.max(material.alphaTest, look.isBlended ? leastAlpha.blended : 0);
  const hasOwnHoles = opacityMap && (opacityMap !== diffuseMap || material.opacityMapChannel !== 'a');
  if ((look.alphaCutoff && hasOwnHoles) || material.emissiveVertexColor) return void (look.part = 'screen');
  // Without an opacity map, the diffuse map's alpha makes no holes.
  if (!opacityMap && material.opacity >= look.alphaCutoff) look.alphaCutoff = 0;
  look.alpha = material.opacity;
  setColor(look.albedo, diffuseOf(material), material.useLighting ? 1 : 0, 2.2);
  setColor(look.emission, emissiveOf(material), material.emissiveIntensity, 2.2);
  look.metalness = useMetalness ? material.metalness : 0;
  look.hasVertexColors = material.diffuseVertexColor;

  if (!wantsMaps || !(diffuseMap ?? emissiveMap ?? metalnessMap)) return;
  look.uvSet = diffuseMap ? material.diffuseMapUv : emissiveMap ? material.emissiveMapUv : material.metalnessMapUv;
  look.albedoMap = readMap(material, 'diffuse');
  look.emissionMap = readMap(material, 'emissive');
  if (useMetalness) look.metalnessMap = readMap(material, 'metalness');
}
