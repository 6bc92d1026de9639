import * as THREE from 'three/webgpu';
import type { TracedMap } from '../../../traced/types.ts';
import { leastAlpha } from '../../prePassRules.ts';
import { black, setColor, white, type Look, type Rgb } from '../../tracing/looks.ts';
import { gpuTexture } from '../backend.ts';
import { isBlended, isShadowCatcher } from '../objects.ts';
import { canBeSolid } from '../pass/solids.ts';
import { isLit } from '../shading.ts';

type AnyMaterial = THREE.Material & Partial<Omit<THREE.MeshStandardNodeMaterial, keyof THREE.Material>>;
type ValueNode = THREE.Node & { value?: unknown; uvNode?: THREE.Node | null; node?: ValueNode; isVarNode?: boolean };

const anyMesh = { isMesh: true } as unknown as THREE.Object3D;
const wraps = {
  [THREE.RepeatWrapping]: 'repeat',
  [THREE.ClampToEdgeWrapping]: 'clamp-to-edge',
  [THREE.MirroredRepeatWrapping]: 'mirror-repeat',
} as const;

function readMap(renderer: THREE.Renderer, texture: THREE.Texture | null | undefined): TracedMap | undefined {
  // One that is still loading has no picture yet.
  if (!texture?.image || !(texture.version || texture.isRenderTargetTexture)) return undefined;
  // three.js uploads a texture only when it draws with it, and this one may be out of view.
  renderer.initTexture(texture);
  if (texture.matrixAutoUpdate) texture.updateMatrix();
  const m = texture.matrix.elements;
  const copy = gpuTexture(renderer, texture);
  return {
    texture: copy,
    srgb: texture.colorSpace === THREE.SRGBColorSpace && !copy.format.endsWith('-srgb'),
    version: texture.version,
    transform: [m[0], m[1], m[3], m[4], m[6], m[7]],
    wrap: [wraps[texture.wrapS], wraps[texture.wrapT]],
  };
}

/** The value of a node that is a constant, a uniform or a plain texture. */
function valueOf(node: ValueNode): unknown {
  if (node.isVarNode && node.node) return valueOf(node.node);
  return node.uvNode ? undefined : node.value;
}

/** What a colour node stands for; undefined where only its shader knows. */
function readColorNode(node: THREE.Node): { color: Rgb; map?: THREE.Texture } | undefined {
  const value = valueOf(node);
  if (value instanceof THREE.Color) return { color: value };
  if (value instanceof THREE.Vector3) return { color: { r: value.x, g: value.y, b: value.z } };
  return value instanceof THREE.Texture && !('isCubeTexture' in value) ? { color: white, map: value } : undefined;
}

const alphaCutoffOf = (material: AnyMaterial): number =>
  material.alphaTest || (isBlended(material) ? leastAlpha.blended : material.alphaToCoverage ? leastAlpha.coverage : 0);

/** Whether its shader moves or drops parts of a surface in a way that rays cannot repeat. */
function reshapes(material: AnyMaterial): boolean {
  const { positionNode, vertexNode, geometryNode, depthNode, fragmentNode, maskNode, displacementMap } = material;
  if (positionNode || vertexNode || geometryNode || depthNode || fragmentNode || maskNode) return true;
  if (displacementMap && (material.displacementScale || material.displacementBias)) return true;
  if (material.alphaHash || material.alphaTestNode) return true;
  if ((material.alphaMap || material.opacityNode) && alphaCutoffOf(material)) return true;
  return material.stencilWrite && material.stencilFunc !== THREE.AlwaysStencilFunc;
}

/** Without a renderer, it reads no maps. */
export function readLook(material: AnyMaterial, look: Look, renderer?: THREE.Renderer): void {
  if (!material.visible || !canBeSolid(anyMesh, material)) return void (look.part = 'none');
  look.isBlended = isBlended(material);
  if (reshapes(material)) return void (look.part = 'screen');
  // It stands for a real floor, whose colour nobody knows.
  if (isShadowCatcher(material)) return;

  const { colorNode, emissiveNode, metalnessNode } = material;
  const base = colorNode ? readColorNode(colorNode) : material;
  const glow = emissiveNode ? readColorNode(emissiveNode) : undefined;
  if (!base?.color || (emissiveNode && !glow)) return void (look.part = 'screen');

  const emissiveMap = glow ? glow.map : material.emissiveMap;
  setColor(look.albedo, base.color);
  look.unlit = !('isMeshStandardMaterial' in material) && !isLit(material);
  if (glow) setColor(look.emission, glow.color);
  else setColor(look.emission, material.emissive ?? black, material.emissiveIntensity);
  look.metalness = Number(metalnessNode ? valueOf(metalnessNode) : material.metalness) || 0;
  look.alpha = material.opacity;
  look.alphaCutoff = alphaCutoffOf(material);
  look.hasVertexColors = material.vertexColors;

  const mainMap = base.map ?? emissiveMap ?? material.metalnessMap;
  if (!renderer || !mainMap) return;
  look.uvSet = mainMap.channel;
  look.albedoMap = readMap(renderer, base.map);
  look.emissionMap = readMap(renderer, emissiveMap);
  if (!metalnessNode) look.metalnessMap = readMap(renderer, material.metalnessMap);
}
