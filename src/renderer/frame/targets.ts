import { remembered } from '../../gpu/remembered.ts';

/** The three colour targets fill the default limit of 32 bytes a sample. */
export const gBufferFormats = { normal: 'rgba16float', albedo: 'rgba8unorm-srgb', material: 'rgba32uint' } as const;
export const depthFormat = 'depth32float';
export const lightFormat = 'rgba16float';
export const motionFormat = 'rg16float';
export const maskFormat = 'rgba8unorm';
export const pictureFormat = 'rgba8unorm';

const formats = {
  depth: depthFormat,
  ...gBufferFormats,
  radiance: lightFormat,
  highlights: lightFormat,
  ambient: lightFormat,
  motion: motionFormat,
  mask: maskFormat,
  'second depth': depthFormat,
  'second normal': gBufferFormats.normal,
  'second albedo': gBufferFormats.albedo,
  'second material': gBufferFormats.material,
  'second radiance': lightFormat,
  composite: lightFormat,
  picture: pictureFormat,
} as const;

export type TargetName = keyof typeof formats;
const computed: TargetName[] = ['radiance', 'highlights', 'ambient', 'second radiance'];

/** A frame's textures, each made when it is first asked for. All but `picture` include the margin. */
export class Targets {
  readonly width: number;
  readonly height: number;
  private readonly textures = new Map<TargetName, GPUTexture>();

  constructor(
    private readonly device: GPUDevice,
    readonly pictureWidth: number,
    readonly pictureHeight: number,
    readonly margin: number,
  ) {
    this.width = pictureWidth + 2 * margin;
    this.height = pictureHeight + 2 * margin;
    const limit = device.limits.maxTextureDimension2D;
    if (Math.max(this.width, this.height) > limit) {
      throw new RangeError(
        `With its guard band the picture is ${this.width}x${this.height}, above this device's limit of ${limit} pixels a side.`,
      );
    }
  }

  get(name: TargetName): GPUTexture {
    return remembered(this.textures, name, () => {
      const { TEXTURE_BINDING, STORAGE_BINDING, RENDER_ATTACHMENT, COPY_SRC } = GPUTextureUsage;
      return this.device.createTexture({
        label: name,
        format: formats[name],
        size: name === 'picture' ? [this.pictureWidth, this.pictureHeight] : [this.width, this.height],
        usage: TEXTURE_BINDING | COPY_SRC | (computed.includes(name) ? STORAGE_BINDING : RENDER_ATTACHMENT),
      });
    });
  }

  /** In the order of gBufferRead.wesl. */
  gBuffer(layer: '' | 'second ' = ''): GPUTexture[] {
    return (['depth', 'normal', 'albedo', 'material'] as const).map((name) => this.get(`${layer}${name}`));
  }

  destroy(): void {
    for (const texture of this.textures.values()) texture.destroy();
  }
}
