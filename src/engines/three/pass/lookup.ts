// How a fragment of the pass finds its occlusion.
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import type { ShadeUniforms } from '../../shadeUniforms.ts';
import { fragmentPosition } from '../backend.ts';
import { callShared } from '../sharedFunctions.ts';
import { hasLogarithmicDepth, type Builder, type Float } from '../shading.ts';

export interface LookupInputs {
  /** The pre-pass's. */
  depth: THREE.TextureNode;
  /** How many more pixels than the picture it has on every side. */
  margin: number;
  /** Whether the pre-pass can show another surface at an opaque fragment's pixel, as on a multisampled edge. */
  checksDepth: boolean;
  uniforms: Record<keyof ShadeUniforms, THREE.Node<'vec4'>>;
}

/** The fragment's value for the depth buffer. */
function ownDepth(builder: Builder): Float {
  return hasLogarithmicDepth(builder)
    ? (TSL.viewZToLogarithmicDepth(TSL.positionView.z, TSL.cameraNear, TSL.cameraFar) as Float)
    : (TSL.expression(`${fragmentPosition(builder)}.z`, 'float') as unknown as Float);
}

/** The pixel of the effect's outputs that suits this fragment, and the share of it to take: 0 if none does. */
export function findPixel(builder: Builder, inputs: LookupInputs): { pixel: THREE.Node<'ivec2'>; share: Float } {
  const { depth, margin, checksDepth, uniforms } = inputs;
  const { transparent, depthWrite, depthNode, polygonOffset, polygonOffsetFactor } = builder.material;
  const own = ownDepth(builder).toVar();
  const distance = callShared<'float'>('ssaoDistance', own, uniforms.ssaoToDistance).toVar();
  const fade = callShared<'float'>('ssaoFade', distance, uniforms.ssaoReach);
  const mayBeDecal = transparent || !depthWrite;
  // Nothing tells the depth that a `depthNode` writes.
  if (!mayBeDecal && (depthNode || !checksDepth)) return { pixel: TSL.ivec2(TSL.screenCoordinate), share: fade };

  const isBiased = polygonOffset && polygonOffsetFactor !== 0;
  const bias = isBiased
    ? TSL.uniform(0).onObjectUpdate(({ material }) => Math.abs(material!.polygonOffsetFactor))
    : TSL.float(0);
  const position = TSL.screenCoordinate.add(margin);
  const found = callShared<'ivec3'>('ssaoFindTexel', depth, position, own, TSL.int(checksDepth ? 4 : 0), bias).toVar();
  const isDecal = callShared<'bool'>(
    'ssaoIsDecal',
    depth,
    found.xy,
    TSL.vec2(1),
    distance,
    uniforms.ssaoToDistance,
    uniforms.ssaoLengths,
  );
  const matches = mayBeDecal && !isBiased ? TSL.float(isDecal) : TSL.float(found.z);
  // A neighbour can lie in the margin, which the outputs lack.
  const pixel = TSL.vec2(found.xy).sub(margin).clamp(TSL.vec2(0), TSL.screenSize.sub(1));
  return { pixel: TSL.ivec2(pixel).toVar(), share: fade.mul(matches) };
}
