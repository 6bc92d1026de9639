// A view of ours with every surface solid and white, so that an engine's picture of it shows visibility alone.
import { mat3, vec3 } from 'wgpu-matrix';
import { mirrors, posedPositions } from '../../src/scene/deform.ts';
import { solidInstances } from '../../src/scene/triangles.ts';
import type { Staging, View } from '../views.ts';
import type { Surface, World } from './world.ts';

/** The engines get no textures, so the ray tracer must not see cut-outs or normal maps either. */
export const withoutTextures = (view: View): View => ({
  ...view,
  async load() {
    const staging = await view.load();
    const materials = staging.scene.materials.map((material) => ({
      ...material,
      baseColorTexture: undefined,
      normalTexture: undefined,
    }));
    return { ...staging, scene: { ...staging.scene, materials } };
  },
});

function surfaceOf({ scene, pose }: Staging, index: number): Surface {
  const { geometry: geometryIndex, material } = scene.instances[index];
  const geometry = scene.geometries[geometryIndex];
  if (!geometry.normals) throw new Error(`${scene.name} has a mesh without normals, which this benchmark needs.`);
  const { matrix } = pose.instances[index];
  const turn = mat3.transpose(mat3.inverse(mat3.fromMat4(matrix)));
  const normals = geometry.normals.slice();
  for (let start = 0; start < normals.length; start += 3) {
    const normal = normals.subarray(start, start + 3);
    vec3.normalize(vec3.transformMat3(normal, turn), normal);
  }
  return {
    positions: posedPositions(geometry, pose.instances[index]),
    normals,
    indices: mirrors(matrix) ? geometry.indices.toReversed() : geometry.indices,
    color: [0.9, 0.9, 0.9],
    isTwoSided: scene.materials[material].doubleSided,
  };
}

export const whiteWorld = (staging: Staging): World => ({
  surfaces: solidInstances(staging.scene).map((index) => surfaceOf(staging, index)),
  camera: { ...staging.camera, near: staging.radius / 10, far: staging.radius * 1000 },
  ambient: 1,
});
