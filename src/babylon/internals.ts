// Every use of a private member of Babylon.js is in this file.
import type { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import { MaterialHelperGeometryRendering } from '@babylonjs/core/Materials/materialHelper.geometryrendering.js';
import type { ThinTexture } from '@babylonjs/core/Materials/Textures/thinTexture.js';

export const gpuDevice = (engine: WebGPUEngine): GPUDevice => engine._device;

/** The encoder that the engine submits next. Compute passes fit in it whenever no render pass is open. */
export const openEncoder = (engine: WebGPUEngine): GPUCommandEncoder => engine._renderEncoder;

export const gpuTexture = (texture: ThinTexture): GPUTexture =>
  texture.getInternalTexture()?._hardwareTexture?.underlyingResource;

/** Makes materials with one output, such as a ShaderMaterial, draw into `single` and all others into `all`. */
export function setAttachmentLayouts(renderPassId: number, all: number[], single: number[]): void {
  MaterialHelperGeometryRendering._PrepareConfiguration(renderPassId, all, single);
}
