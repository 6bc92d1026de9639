import type { Light, Scene } from '../types.ts';
import { assembleScene, buildersFor, plainMaterial } from './assemble.ts';
import { placed, unit, type Point2 } from './meshBuilder.ts';

const wall = 0.06;

/** A room two metres a side, open towards +z, with a lamp in its ceiling. A high sun reaches the front of its floor. */
export function cornell(): Scene {
  const materials = {
    white: plainMaterial([0.73, 0.73, 0.71], 0.9),
    red: plainMaterial([0.68, 0.05, 0.04], 0.9),
    green: plainMaterial([0.1, 0.52, 0.09], 0.9),
    lamp: plainMaterial([0, 0, 0], 1, { emissive: [5, 4.5, 3.7] }),
  };
  const builders = buildersFor(materials);
  const { white, red, green, lamp } = builders;
  const room = placed([0, 0, 0]);
  const outer = 1 + wall;
  white.box(room, [-outer, -wall, -outer], [outer, 0, 1]);
  white.box(room, [-outer, 2, -outer], [outer, 2 + wall, 1]);
  white.box(room, [-outer, 0, -outer], [outer, 2, -1]);
  red.box(room, [-outer, 0, -1], [-1, 2, 1]);
  green.box(room, [1, 0, -1], [outer, 2, 1]);
  lamp.box(room, [-0.26, 1.99, -0.21], [0.26, 2, 0.21]);
  white.box(placed([-0.36, 0, -0.3], 0.32), [-0.3, 0, -0.3], [0.3, 1.2, 0.3]);
  white.box(placed([0.38, 0, 0.34], -0.3), [-0.3, 0, -0.3], [0.3, 0.6, 0.3]);
  const ball = Array.from({ length: 25 }, (_, step): Point2 => {
    return [0.21 * Math.sin((Math.PI * step) / 24), 0.21 * (1 - Math.cos((Math.PI * step) / 24))];
  });
  white.lathe(placed([-0.58, 0, 0.55]), 48, ball);

  const light: Light = {
    kind: 'spot',
    position: [0, 1.98, 0],
    direction: [0, -1, 0],
    intensity: [7, 6.3, 5.1],
    range: 8,
    innerCone: 1.1,
    outerCone: Math.PI / 2,
  };
  return assembleScene(materials, builders, {
    name: 'Cornell box',
    lights: [light],
    staging: { camera: { eye: [0, 1, 3.7], target: [0, 1, 0], fovY: 42 }, sun: unit([0.12, 0.85, 0.42]), radius: 0.8 },
  });
}
