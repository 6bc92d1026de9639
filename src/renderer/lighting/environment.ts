import prefilterSource from '../../../wgsl/renderer/prefilter.wgsl?raw';
import { viewOf, type Resource } from '../bindings.ts';
import { uploadEnvironmentPicture } from './environmentPicture.ts';
import { environmentLevels, rendererShader, sources, uniformBuffer } from '../shaders.ts';
import type { EnvironmentImage } from '../types.ts';

/** The skybox, and the cube of its light filtered for each roughness. */
export interface Environment {
  readonly builtIn: boolean;
  /** The cube, its sampler and the skybox's picture, as the lighting group takes them. */
  resources(): Resource[];
  set(image: EnvironmentImage | undefined): void;
  destroy(): void;
}

/** The last level, which lights diffuse surfaces, is one workgroup wide. */
const cubeSize = 8 << (environmentLevels - 1);
/** By level. The built-in sky is smooth, and needs far fewer. */
const pictureSamples = [1, 12, 48, 128, 512, 1024];
const skySamples = [1, 1, 8, 32, 64, 128];
const noPicture: EnvironmentImage = { width: 1, height: 1, texels: new Float32Array(4) };

export async function createEnvironment(device: GPUDevice): Promise<Environment> {
  const label = 'environment';
  const module = rendererShader(device, label, [sources.sky, prefilterSource]);
  const pipeline = await device.createComputePipelineAsync({ label, layout: 'auto', compute: { module } });
  const cube = device.createTexture({
    label,
    format: 'rgba16float',
    size: [cubeSize, cubeSize, 6],
    mipLevelCount: environmentLevels,
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.STORAGE_BINDING,
  });
  const cubeView = cube.createView({ label, dimension: 'cube' });
  const [sampler, pictureSampler] = (['nearest', 'linear'] as const).map((mipmapFilter) =>
    device.createSampler({ label, minFilter: 'linear', magFilter: 'linear', mipmapFilter, addressModeU: 'repeat' }),
  );
  const levelBuffer = uniformBuffer(device, label, 16);
  let picture = uploadEnvironmentPicture(device, noPicture);
  let builtIn = true;

  function filterLevel(level: number): void {
    const samples = (builtIn ? skySamples : pictureSamples)[level];
    device.queue.writeBuffer(
      levelBuffer,
      0,
      new Float32Array([level / (environmentLevels - 1), samples, Number(builtIn)]),
    );
    const faces = cube.createView({ label, baseMipLevel: level, mipLevelCount: 1 });
    const entries = [{ buffer: levelBuffer }, viewOf(picture), pictureSampler, faces].map((resource, binding) => ({
      binding,
      resource,
    }));
    const encoder = device.createCommandEncoder({ label });
    const pass = encoder.beginComputePass({ label });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ label, layout: pipeline.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups((cubeSize >> level) / 8, (cubeSize >> level) / 8, 6);
    pass.end();
    device.queue.submit([encoder.finish()]);
  }

  function filter(): void {
    for (let level = 0; level < environmentLevels; level++) filterLevel(level);
  }

  filter();
  return {
    get builtIn() {
      return builtIn;
    },
    resources: () => [cubeView, sampler, picture],
    set(image) {
      if (!image && builtIn) return;
      const next = uploadEnvironmentPicture(device, image ?? noPicture);
      picture.destroy();
      picture = next;
      builtIn = !image;
      filter();
    },
    destroy() {
      for (const resource of [cube, picture, levelBuffer]) resource.destroy();
    },
  };
}
