import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { hasRoomFor } from '../limits.ts';
import { perMaterial } from '../shading.ts';

interface Places {
  frame: number;
  /** From the object's space to clip space, in `frame` and in the frame before. */
  now: THREE.Matrix4;
  before: THREE.Matrix4;
}

/**
 * The library's `motion`. three.js's own `velocity` forgets an object's last place once it has been drawn,
 * so using that here would leave none for TRAA or motion blur in the main pass.
 */
export function motionNode(): THREE.Node<'vec2'> {
  const places = new WeakMap<THREE.Object3D, Places>();
  const lastToClip = TSL.uniform(new THREE.Matrix4()).onObjectUpdate(({ object, camera, frameId }) => {
    const known = places.get(object!) ?? { frame: -1, now: new THREE.Matrix4(), before: new THREE.Matrix4() };
    if (known.frame === frameId) return known.before;
    known.before.copy(known.now);
    known.now.multiplyMatrices(camera!.matrixWorldInverse, object!.matrixWorld).premultiply(camera!.projectionMatrix);
    if (known.frame < 0) known.before.copy(known.now);
    known.frame = frameId;
    places.set(object!, known);
    return known.before;
  });

  return perMaterial((builder) => {
    if (!hasRoomFor('varyings', builder)) return TSL.vec2(0);
    const { material, geometry } = builder;
    // three.js keeps the last pose of bones and instances, but not that of morphs or displacement.
    const isReshaped = material.positionNode || material.displacementMap || geometry?.morphAttributes.position;
    const lastPosition = builder.needsPreviousData() && !isReshaped ? TSL.positionPrevious : TSL.positionLocal;
    const before = lastToClip.mul(TSL.vec4(lastPosition, 1));
    const now = TSL.cameraProjectionMatrix.mul(TSL.vec4(TSL.positionView, 1));
    return now.xy.div(now.w).sub(before.xy.div(before.w)).mul(TSL.vec2(0.5, -0.5));
  });
}
