import { readTexture } from '../gpu/readBack.ts';
import { withoutMargin, type LightImages } from './errorMeasures.ts';

/** An effect's outputs as arrays, cut down by `margin` pixels on every side. Both copies are queued at once. */
export async function readOutputs(
  device: GPUDevice,
  outputs: { visibility: GPUTexture; bounce?: GPUTexture },
  margin = 0,
): Promise<LightImages> {
  const read = async (texture: GPUTexture): Promise<Float32Array> =>
    withoutMargin(await readTexture(device, texture), texture.width, margin);
  const [visibility, bounce] = await Promise.all([read(outputs.visibility), outputs.bounce && read(outputs.bounce)]);
  return { visibility, bounce };
}
