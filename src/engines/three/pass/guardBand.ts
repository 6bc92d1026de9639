import * as TSL from 'three/tsl';
import type * as THREE from 'three/webgpu';

export type Overrides = [THREE.Node, () => THREE.Node][];

/** Has a material in a pre-pass with a guard band see the picture's own pixels, so that a dither keeps its pattern. */
export function pictureCoordinates(margin: number): Overrides {
  if (!margin) return [];
  return [
    [TSL.screenCoordinate, () => TSL.screenCoordinate.sub(margin)],
    [TSL.screenSize, () => TSL.screenSize.sub(2 * margin)],
    [TSL.viewport, () => TSL.viewport.sub(TSL.vec4(0, 0, 2 * margin, 2 * margin))],
  ];
}
