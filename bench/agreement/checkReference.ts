// Our reference against a case that another tracer made, from the case's own G-buffer.
import { mat4 } from 'wgpu-matrix';
import { measureErrors } from '../../src/reference/errorMeasures.ts';
import { createReference } from '../../src/reference/reference.ts';
import type { ErrorFigures } from '../../src/reference/types.ts';
import type { Vec3 } from '../../src/scene/types.ts';
import { loadCase } from '../cases.ts';
import { uploadCase } from '../gBuffer.ts';
import { listViews } from '../views.ts';

export interface Agreement extends ErrorFigures {
  /** Our mean visibility less the case's. */
  bias: number;
}

/** A case's sunlit surface sends its colour times this, times the cosine. */
const caseSunStrength = 3;

/** With a `stride` above 1, only the pixels of every so-manyth 8×8 block are traced. Bounce is compared under a sun. */
export async function checkReference(device: GPUDevice, url: string, rays: number, stride = 1): Promise<Agreement> {
  const { name, description, texels, radius, truth } = await loadCase(device, url);
  const { width, sun } = description;
  const blockOf = (pixel: number): number => ((pixel % width) >> 3) + 7 * Math.floor(pixel / width / 8);
  const depth = texels.depth.map((value, pixel) => (blockOf(pixel) % stride ? 1 : value));
  const { inputs } = uploadCase(device, name, description, { ...texels, depth });

  const { scene, pose, camera } = await listViews({ urls: [url], cases: [] })[0].load();
  // A case knows neither vertex colours nor emission.
  const plain = {
    ...scene,
    geometries: scene.geometries.map((geometry) => ({ ...geometry, colors: undefined })),
    materials: scene.materials.map((material) => ({ ...material, emissive: [0, 0, 0] as Vec3 })),
  };
  const reference = await createReference(device, plain, pose, {
    textures: false,
    transparency: false,
    metals: false,
    skipOutlines: false,
  });
  const view = mat4.lookAt(camera.eye, camera.target, [0, 1, 0]);
  const irradiance = Array(3).fill(sun ? Math.PI * caseSunStrength : 0) as Vec3;
  reference.setView({
    ...inputs,
    margin: 0,
    view,
    sun: { direction: sun ?? [0, 1, 0], irradiance },
    lights: [],
    radius,
    rays,
  });
  while (reference.progress < 1) await reference.step();
  const traced = await reference.readTruth();
  reference.destroy();

  const pixels = [...traced.covered.keys()].filter((pixel) => traced.covered[pixel]);
  const excess = pixels.reduce((sum, pixel) => sum + traced.visibility[4 * pixel] - truth.visibility[4 * pixel], 0);
  const errors = measureErrors(traced, { ...truth, bounce: sun && truth.bounce, covered: traced.covered });
  return { ...errors, bias: excess / pixels.length };
}
