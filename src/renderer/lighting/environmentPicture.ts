import type { EnvironmentImage } from '../types.ts';

/** An environment whose mean radiance is above this is dimmed to it, as a camera would adapt. */
const greatestMeanRadiance = 1;
const greatestHalfFloat = 60000;

/** A row's share of the sphere, up to a constant. */
function rowWeight(row: number, height: number): number {
  return Math.sin((Math.PI * (row + 0.5)) / height);
}

/** The next mipmap level. Rows count by their area on the sphere, so the total light is kept. */
function halved({ width, height, texels }: EnvironmentImage): EnvironmentImage {
  const [across, down] = [Math.max(width >> 1, 1), Math.max(height >> 1, 1)];
  const sums = new Float32Array(4 * across * down);
  for (let y = 0; y < height; y++) {
    const weight = rowWeight(y, height);
    const row = Math.floor((y * down) / height) * across;
    for (let x = 0; x < width; x++) {
      const from = 4 * (y * width + x);
      const to = 4 * (row + Math.floor((x * across) / width));
      for (let channel = 0; channel < 3; channel++) sums[to + channel] += weight * (texels[from + channel] || 0);
      sums[to + 3] += weight;
    }
  }
  for (let index = 0; index < sums.length; index++) sums[index] /= sums[index | 3];
  return { width: across, height: down, texels: sums };
}

/** The f16 bits of each value times `scale`. Negative values and NaN become 0. */
function halfFloats(values: Float32Array, scale: number): Uint16Array<ArrayBuffer> {
  // Times 2^-112, an f32 has the exponent field of the f16, subnormals included.
  const shifted = values.map((value) => (value > 0 ? Math.min(value * scale, greatestHalfFloat) * 2 ** -112 : 0));
  const bits = new Uint32Array(shifted.buffer);
  const halves = new Uint16Array(bits.length);
  for (let index = 0; index < bits.length; index++) halves[index] = (bits[index] + 0x1000) >> 13;
  return halves;
}

/** The mean of the top row. */
function topMean({ width, texels }: EnvironmentImage): number[] {
  const row = texels.subarray(0, 4 * width);
  return [0, 1, 2].map(
    (channel) => row.reduce((sum, value, at) => sum + (at % 4 === channel && value > 0 ? value : 0), 0) / width,
  );
}

/** A mipmapped `rgba16float` texture within the device's limit, and its mean radiance above the horizon. */
export function uploadEnvironmentPicture(
  device: GPUDevice,
  image: EnvironmentImage,
): { texture: GPUTexture; skyMean: number[] } {
  let last = image;
  const chain = [last];
  while (last.width > 1 || last.height > 1) chain.push((last = halved(last)));
  const [red, green, blue] = last.texels;
  const scale = Math.min(1, greatestMeanRadiance / (0.2126 * red + 0.7152 * green + 0.0722 * blue));
  const levels = chain.filter(({ width, height }) => Math.max(width, height) <= device.limits.maxTextureDimension2D);
  const texture = device.createTexture({
    label: 'environment picture',
    format: 'rgba16float',
    size: [levels[0].width, levels[0].height],
    mipLevelCount: levels.length,
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  levels.forEach(({ width, height, texels }, mipLevel) => {
    device.queue.writeTexture({ texture, mipLevel }, halfFloats(texels, scale), { bytesPerRow: 8 * width }, [
      width,
      height,
    ]);
  });
  const twoRows = chain.findLast(({ height }) => height > 1) ?? image;
  return { texture, skyMean: topMean(twoRows).map((channel) => channel * scale || 0) };
}
