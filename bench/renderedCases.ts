import { DataUtils } from 'three';
import { mat4 } from 'wgpu-matrix';
import { readTexture } from '../src/gpu/readBack.ts';
import { uploadCase, type Case } from './cases.ts';
import { openStage } from './stage.ts';
import type { Selection } from './support/selection.ts';
import type { View } from './views.ts';

/** A case from our renderer and our reference. Its depth is turned into the standard kind, which every peer takes. */
export async function renderCase(
  device: GPUDevice,
  view: View,
  { size, rays }: Pick<Selection, 'size' | 'rays'>,
): Promise<Case> {
  const stage = await openStage(device, view, size);
  const truth = await stage.truth(rays);
  const frame = stage.draw();
  const [reversed, normal, radiance] = await Promise.all(
    [frame.depth, frame.normal, frame.radiance].map((texture) => readTexture(device, texture)),
  );
  stage.destroy();

  const { camera, radius } = stage;
  const [width, height] = size;
  const drawn = frame.projection;
  const distances = Array.from(truth.covered, (isCovered, pixel) => {
    const depth = reversed[4 * pixel];
    return isCovered ? (drawn[14] - depth * drawn[15]) / (drawn[10] - depth * drawn[11]) : NaN;
  });
  const near = distances.reduce((least, each) => (each / 2 < least ? each / 2 : least), radius / 10);
  const far = distances.reduce((most, each) => (2 * each > most ? 2 * each : most), 100 * radius);
  const [right, top] = [1 / drawn[0], 1 / drawn[5]];
  const projection: number[] = Array.from(
    camera.orthoHeight
      ? mat4.ortho(-right, right, -top, top, near, far)
      : mat4.perspective(2 * Math.atan(top), width / height, near, far),
  );
  const depth = Float32Array.from(distances, (distance) =>
    Number.isNaN(distance)
      ? 1
      : (projection[14] - distance * projection[10]) / (projection[15] - distance * projection[11]),
  );
  const halves = (values: Float32Array): Uint16Array<ArrayBuffer> => Uint16Array.from(values, DataUtils.toHalfFloat);
  const description = { ...camera, width, height, rays, scene: view.name, radius, near, far, projection };
  return {
    ...uploadCase(device, view.name, description, { depth, normal: halves(normal), radiance: halves(radiance) }),
    truth,
  };
}
