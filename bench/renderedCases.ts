import { DataUtils } from 'three';
import { mat4 } from 'wgpu-matrix';
import { readTexture } from '../src/gpu/readBack.ts';
import { loadCase, type Case } from './cases.ts';
import { uploadCase, type GBufferCase } from './gBuffer.ts';
import { openStage, type Stage } from './stage.ts';
import type { Selection } from './support/selection.ts';
import type { View } from './views.ts';

type Rendering = Pick<Selection, 'size' | 'rays'>;

/** Our renderer's depth is turned into the standard kind, which every peer takes. */
async function gBufferOf(
  device: GPUDevice,
  name: string,
  stage: Stage,
  { size, rays }: Rendering,
): Promise<GBufferCase> {
  const frame = stage.draw();
  const [reversed, normal, radiance] = await Promise.all(
    [frame.depth, frame.normal, frame.radiance].map((texture) => readTexture(device, texture)),
  );

  const { camera, radius } = stage;
  const [width, height] = size;
  const drawn = frame.projection;
  const distances = Array.from({ length: width * height }, (_, pixel) => {
    const depth = reversed[4 * pixel];
    return depth > 0 ? (drawn[14] - depth * drawn[15]) / (drawn[10] - depth * drawn[11]) : NaN;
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
  const description = { ...camera, width, height, rays, scene: name, radius, near, far, projection };
  return uploadCase(device, name, description, { depth, normal: halves(normal), radiance: halves(radiance) });
}

/** A view's inputs alone, which need no ray tracing. */
export async function openGBuffer(device: GPUDevice, view: View, rendering: Rendering): Promise<GBufferCase> {
  if (view.url) return openCase(device, view, rendering);
  const stage = await openStage(device, view, rendering.size);
  return gBufferOf(device, view.name, stage, rendering).finally(stage.destroy);
}

/** From the view's folder, or else from our renderer and our reference. */
export async function openCase(device: GPUDevice, view: View, rendering: Rendering): Promise<Case> {
  if (view.url) return { ...(await loadCase(device, view.url)), name: view.name };
  const stage = await openStage(device, view, rendering.size);
  const truth = await stage.truth(rendering.rays);
  return { ...(await gBufferOf(device, view.name, stage, rendering).finally(stage.destroy)), truth };
}
