import { constants } from '../../../wgsl/renderer/lighting/ambientLighting.wesl';
import shader, { structs } from '../../../wgsl/renderer/lighting/prefilter.wesl';
import { dispatchThreads } from '../../gpu/dispatch.ts';
import { packStruct } from '../../gpu/struct.ts';
import { viewOf, type Resource } from '../bindings.ts';
import { compileStage, uniformBuffer } from '../shaders.ts';
import type { EnvironmentImage } from '../types.ts';
import { uploadEnvironmentPicture } from './environmentPicture.ts';

/** The skybox, and the cube of its light filtered for each roughness. */
export interface Environment {
  readonly builtIn: boolean;
  readonly cube: GPUTexture;
  /** The mean radiance above the horizon. */
  readonly skyMean: readonly number[];
  /** The cube, its sampler and the skybox's picture, as the lighting group takes them. */
  resources(): Resource[];
  set(image: EnvironmentImage | undefined): void;
  destroy(): void;
}

const { environmentLevels } = constants;
/** The last level, which lights diffuse surfaces, is one workgroup wide. */
const cubeSize = shader.workgroupSizes.main[0] << (environmentLevels - 1);
/** By level. The built-in sky is smooth, and needs far fewer. */
const pictureSamples = [1, 12, 48, 128, 512, 1024];
const skySamples = [1, 1, 8, 32, 64, 128];
/** Of `skyLight` in sky.wesl. */
const builtInSkyMean = [0.453, 0.463, 0.496];
const noPicture: EnvironmentImage = { width: 1, height: 1, texels: new Float32Array(4) };

export async function createEnvironment(device: GPUDevice): Promise<Environment> {
  const label = 'environment';
  const stage = await compileStage(device, label, shader);
  const pipeline = await device.createComputePipelineAsync({ label, layout: 'auto', compute: stage() });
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
  const levelBuffer = uniformBuffer(device, label, structs.Level.size);
  let picture = uploadEnvironmentPicture(device, noPicture);
  let builtIn = true;

  function filterLevel(level: number): void {
    const sampleCount = (builtIn ? skySamples : pictureSamples)[level];
    const values = { roughness: level / (environmentLevels - 1), sampleCount, builtInSky: builtIn };
    device.queue.writeBuffer(levelBuffer, 0, packStruct(structs.Level, values));
    const faces = cube.createView({ label, baseMipLevel: level, mipLevelCount: 1 });
    const entries = [{ buffer: levelBuffer }, viewOf(picture.texture), pictureSampler, faces].map(
      (resource, binding) => ({
        binding,
        resource,
      }),
    );
    const encoder = device.createCommandEncoder({ label });
    const pass = encoder.beginComputePass({ label });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ label, layout: pipeline.getBindGroupLayout(0), entries }));
    dispatchThreads(pass, shader.workgroupSizes.main, cubeSize >> level, cubeSize >> level, 6);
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
    cube,
    get skyMean() {
      return builtIn ? builtInSkyMean : picture.skyMean;
    },
    resources: () => [cubeView, sampler, picture.texture],
    set(image) {
      if (!image && builtIn) return;
      const next = uploadEnvironmentPicture(device, image ?? noPicture);
      picture.texture.destroy();
      picture = next;
      builtIn = !image;
      filter();
    },
    destroy() {
      for (const resource of [cube, picture.texture, levelBuffer]) resource.destroy();
    },
  };
}
