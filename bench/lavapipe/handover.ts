// Carries the timed case from Chrome, which may have rendered it, to Deno.
import { uploadCase, type CaseDescription, type CaseTexels, type GBufferCase } from '../gBuffer.ts';

/** The texels are data URLs. */
export interface Handover extends Record<keyof CaseTexels, string> {
  name: string;
  description: CaseDescription;
}

function toDataUrl(texels: BlobPart): Promise<string> {
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([texels]));
  return new Promise((resolve) => (reader.onload = () => resolve(reader.result as string)));
}

export async function packGBuffer({ name, description, texels }: GBufferCase): Promise<Handover> {
  const [depth, normal, radiance] = await Promise.all([texels.depth, texels.normal, texels.radiance].map(toDataUrl));
  return { name, description, depth, normal, radiance };
}

export async function unpackGBuffer(device: GPUDevice, packed: Handover): Promise<GBufferCase> {
  const [depth, normal, radiance] = await Promise.all(
    [packed.depth, packed.normal, packed.radiance].map(async (url) => (await fetch(url)).arrayBuffer()),
  );
  const texels = {
    depth: new Float32Array(depth),
    normal: new Uint16Array(normal),
    radiance: new Uint16Array(radiance),
  };
  return uploadCase(device, packed.name, packed.description, texels);
}
