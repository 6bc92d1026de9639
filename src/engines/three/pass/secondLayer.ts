import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import type { OcclusionSettings } from '../../../index.ts';
import { withValues } from '../../withValues.ts';
import { hasLogarithmicDepth, perMaterial, type Builder, type Float } from '../shading.ts';
import { SurfaceTarget } from '../surfaceTarget.ts';
import { channelsFor, prePassContext, textureName } from './channels.ts';
import { pictureCoordinates } from './guardBand.ts';
import { drawAsSolid, partOf } from './solids.ts';
import { hasRoomFor } from '../limits.ts';

/** In radii. What lies nearer than this behind the first layer belongs to it. */
const leastGap = 0.08;

/** Distance along the view axis, in scene units, of a value from the depth buffer. */
function viewDistance(builder: Builder, depth: Float): Float {
  if (hasLogarithmicDepth(builder)) {
    return (TSL.logarithmicDepthToViewZ(depth, TSL.cameraNear, TSL.cameraFar) as Float).negate();
  }
  const point = TSL.cameraProjectionMatrixInverse.mul(TSL.vec4(0, 0, depth, 1));
  return point.z.div(point.w).negate();
}

/** The surfaces next behind those in `firstDepth`, front and back faces alike, with their normals as authored. */
export function createSecondLayer(
  renderer: THREE.Renderer,
  pass: THREE.PassNode,
  firstDepth: THREE.DepthTexture,
  settings: () => OcclusionSettings,
): SurfaceTarget {
  const { bleed, radiusUnit, guardBand } = settings();
  // -1 for a BackSide material, whose outside is against its normals.
  const outward = TSL.uniform(1);
  const radius = TSL.uniform(0).onRenderUpdate(() => settings().radius);
  // A shape that is drawn only for the stencil buffer must reach it from in front of the first layer too.
  const isPeeled = TSL.uniform(1).onObjectUpdate(({ material }) => Number(material!.colorWrite));

  const normal = perMaterial((builder) => {
    if (!hasRoomFor('textures', builder) || !hasRoomFor('varyings', builder)) {
      TSL.Discard();
      return TSL.vec4(0);
    }
    const first = viewDistance(builder, TSL.texture(firstDepth).load(TSL.ivec2(TSL.screenCoordinate.add(guardBand))).r);
    const clipHeight = TSL.cameraProjectionMatrix.mul(TSL.vec4(0, 1, 0, 0)).y;
    const clipW = TSL.cameraProjectionMatrix.mul(TSL.vec4(TSL.positionView, 1)).w;
    const unit = radiusUnit === 'pixels' ? clipW.mul(2).div(clipHeight.mul(TSL.viewportSize.y.add(2 * guardBand))) : 1;
    const isNear = TSL.positionView.z.negate().lessThan(first.add(radius.mul(unit).mul(leastGap)));
    TSL.Discard(isNear.and(isPeeled.greaterThan(0)));
    // A flat normal comes from derivatives and always faces the camera.
    const side = builder.isFlatShading() ? TSL.select(TSL.frontFacing, outward, outward.negate()) : outward;
    return TSL.vec4(TSL.normalViewGeometry.mul(side), 1);
  });

  return new SurfaceTarget(renderer, pass, {
    channels: { [textureName('normal')]: { node: normal }, ...channelsFor(bleed ? ['radiance'] : []) },
    // Left alone, three.js would light a back face as if it were the object's inside.
    context: prePassContext([...pictureCoordinates(guardBand), [TSL.faceDirection, () => outward]]),
    isLit: bleed,
    visit(object, material, draw) {
      if (partOf(object, material) !== 'caster') return;
      outward.value = material.side === THREE.BackSide ? -1 : 1;
      withValues(material, { side: THREE.DoubleSide }, () => drawAsSolid(material, draw));
    },
  });
}
