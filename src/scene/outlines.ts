import { sceneTriangles, triangleCount, type SceneTriangles } from './triangles.ts';
import type { Material, Scene } from './types.ts';

const brightestInk = 0.1;
/** Fewer are more likely the walls of a dark room. */
const fewestTriangles = 100;
/** Looking through more would hold up the page. */
const mostTriangles = 1e6;

/** Six times the volume that the material's triangles enclose, about their centre; negative when they face inwards. */
function signedVolume({ positions, materials }: SceneTriangles, material: number): number {
  const starts: number[] = [];
  materials.forEach((each, triangle) => each === material && starts.push(9 * triangle));
  if (starts.length < fewestTriangles) return 0;
  const centre = [0, 1, 2].map((axis) => starts.reduce((sum, at) => sum + positions[at + axis], 0) / starts.length);
  const offset = (at: number, axis: number): number => positions[at + (axis % 3)] - centre[axis % 3];
  let [volume, unsigned] = [0, 0];
  for (const at of starts) {
    let cone = 0;
    for (let x = 0; x < 3; x++) {
      cone +=
        offset(at, x) * (offset(at + 3, x + 1) * offset(at + 6, x + 2) - offset(at + 3, x + 2) * offset(at + 6, x + 1));
    }
    volume += cone;
    unsigned += Math.abs(cone);
  }
  return Math.abs(volume) > 1e-3 * unsigned ? volume : 0;
}

function mayBeInk({ doubleSided, baseColor }: Material): boolean {
  return !doubleSided && Math.max(...baseColor.slice(0, 3)) <= brightestInk;
}

/**
 * By material: whether it is a cartoon outline, a dark one-sided copy of the model that is slightly larger and inside
 * out. A rasteriser culls its near side, but for rays it would wrap every surface and leave the picture black.
 */
function findOutlines(materials: readonly Material[], triangles: SceneTriangles): boolean[] {
  return materials.map((material, index) => mayBeInk(material) && signedVolume(triangles, index) < 0);
}

/** The same for a scene at rest. It unpacks only the triangles that could be an outline. */
export function outlineMaterials(scene: Scene): boolean[] {
  const isSuspect = (_: unknown, index: number): boolean => mayBeInk(scene.materials[scene.instances[index].material]);
  const pose = scene.pose();
  const suspects = { ...scene, instances: scene.instances.filter(isSuspect) };
  if (triangleCount(suspects, [...suspects.instances.keys()]) > mostTriangles) return [];
  return findOutlines(
    scene.materials,
    sceneTriangles(suspects, { ...pose, instances: pose.instances.filter(isSuspect) }),
  );
}
