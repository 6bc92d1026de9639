// Bundled, and run unchanged by Chromium and by Deno.
import { runChecks } from '../../src/check/runChecks.ts';
import { readTexture } from '../../src/gpu/readBack.ts';
import { createOcclusion } from '../../src/index.ts';
import { adapterName, requestDevice } from '../../src/internal.ts';
import { createReference } from '../../src/reference/reference.ts';
import { createRenderer } from '../../src/renderer/renderer.ts';
import { defaultLighting } from '../../src/renderer/settings.ts';
import { cornell } from '../../src/scene/builtin/cornell.ts';

/** The first `count` channels of each texel, in thousandths. */
const channels = (texels, count) =>
  texels &&
  Array.from(
    texels.filter((_, index) => index % 4 < count),
    (value) => Math.round(1000 * value),
  );

async function drawFrame(device) {
  device.pushErrorScope('validation');
  const scene = await cornell();
  const renderer = await createRenderer(device, 'rgba8unorm');
  await renderer.setScene(scene);
  const effect = await createOcclusion(device, { radius: scene.staging.radius, bleed: true });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
  const target = device.createTexture({ size: [96, 64], format: 'rgba8unorm', usage });
  const encoder = device.createCommandEncoder();
  const frame = renderer.encodeFrame(encoder, {
    ...{ target, camera: scene.staging.camera, pose: scene.pose(), seconds: 0 },
    lighting: defaultLighting(scene),
    panes: [{ effect, view: 'final' }],
  });
  device.queue.submit([encoder.finish()]);
  const reference = await createReference(device, scene, scene.pose());
  reference.setView({ ...frame, radius: scene.staging.radius, rays: 8 });
  while (reference.progress < 1) await reference.step();
  const traced = channels((await reference.readTruth()).visibility, 1);
  return {
    traced,
    colours: channels(await readTexture(device, target), 3),
    error: (await device.popErrorScope())?.message,
  };
}

/** As JSON. */
export async function drawAll() {
  const device = await requestDevice();
  const pictures = {};
  const onPicture = (name, { visibility, bounce, bentNormal }) =>
    (pictures[name] = {
      visibility: channels(visibility, 1),
      bounce: channels(bounce, 3),
      bentNormal: channels(bentNormal, 3),
    });
  const results = await runChecks(device, { onPicture });
  return JSON.stringify({
    adapter: adapterName(device.adapterInfo),
    results,
    pictures,
    frame: await drawFrame(device),
  });
}
