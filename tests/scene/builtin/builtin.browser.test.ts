import { expect, test } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { builtinScenes } from '../../../src/scene/builtin/index.ts';

test.each(Object.keys(builtinScenes))('every triangle of the %s is wound as its normals say', (name) => {
  const scene = builtinScenes[name]();
  const faults = scene.geometries.flatMap(({ indices, positions, normals }, part) => {
    const of = (array, corner) => array.subarray(3 * indices[corner], 3 * indices[corner] + 3);
    let [against, total] = [0, 0];
    for (let first = 0; first < indices.length; first += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => of(positions, first + corner));
      const face = vec3d.cross(vec3d.subtract(b, a), vec3d.subtract(c, a));
      total += vec3d.length(face);
      if (![0, 1, 2].some((corner) => vec3d.dot(face, of(normals, first + corner)) >= 0)) against += vec3d.length(face);
    }
    return against < 1e-3 * total ? [] : [scene.materials[part].name];
  });
  expect(faults).toEqual([]);
});
