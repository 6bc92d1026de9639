// Runs an effect on the ray caster's pictures. It needs only WebGPU, so any build of the library can be handed in.

function upload(device, { width, height }, values) {
  const format = values.length === width * height ? 'r32float' : 'rgba32float';
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({ size: [width, height], format, usage });
  device.queue.writeTexture({ texture }, values, { bytesPerRow: values.byteLength / height }, [width, height]);
  return texture;
}

const layouts = {
  rgba8unorm: { Values: Uint8Array, channels: 4, one: 255 },
  rgba16float: { Values: Float16Array, channels: 4, one: 1 },
  r32float: { Values: Float32Array, channels: 1, one: 1 },
};

async function readRed(device, texture) {
  const { width, height, format } = texture;
  const { Values, channels, one } = layouts[format];
  const rowLength = 256 * Math.ceil((width * channels) / 256);
  const bytesPerRow = rowLength * Values.BYTES_PER_ELEMENT;
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const buffer = device.createBuffer({ size: bytesPerRow * height, usage });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const values = new Values(buffer.getMappedRange());
  const red = new Float32Array(width * height).map(
    (_, index) => values[Math.floor(index / width) * rowLength + (index % width) * channels] / one,
  );
  buffer.destroy();
  return red;
}

/** Draws the frames in order with one new effect. Each gives `visibility` and, with `bleed`, the red of `bounce`. */
export async function film(device, createOcclusion, settings, frames) {
  const occlusion = await createOcclusion(device, settings);
  const pictures = frames.map(async (frame) => {
    const layerOf = (layer) =>
      Object.fromEntries(['depth', 'normal', 'radiance'].map((name) => [name, upload(device, frame, layer[name])]));
    const [visible, secondLayer] = [frame, frame.secondLayer].map((layer) => layer && layerOf(layer));
    const encoder = device.createCommandEncoder();
    const { projection, view } = frame;
    const outputs = occlusion.encode(encoder, { ...visible, secondLayer, projection, view });
    device.queue.submit([encoder.finish()]);
    for (const texture of Object.values(visible).concat(Object.values(secondLayer ?? {}))) texture.destroy();
    const [visibility, bounce] = await Promise.all(
      [outputs.visibility, outputs.bounce].map((texture) => texture && readRed(device, texture)),
    );
    return { visibility, bounce };
  });
  return Promise.all(pictures).finally(() => occlusion.destroy());
}
