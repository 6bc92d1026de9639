import { readTexture } from '../../src/gpu/readBack.ts';
import { openingCamera } from '../../src/scene/framing.ts';
import { defaultLighting } from '../../src/renderer/settings.ts';

export const sampleUrl = (path) => `/shared/${path.split('/').map(encodeURIComponent).join('/')}`;

/** Draws the renderer's current scene as it opens. `pane` and `frame` override what is drawn. */
export async function drawPicture(device, renderer, scene, [width, height], pane = {}, frame = {}) {
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
  const target = device.createTexture({ label: 'picture', size: [width, height], format: 'rgba8unorm', usage });
  const encoder = device.createCommandEncoder({ label: 'picture' });
  renderer.encodeFrame(encoder, {
    target,
    camera: openingCamera(scene, width / height),
    pose: scene.pose(),
    seconds: 0,
    panes: [{ effect: 'none', view: 'final', ...pane }],
    cut: true,
    ...frame,
    lighting: { ...defaultLighting(scene), ...frame.lighting },
  });
  device.queue.submit([encoder.finish()]);
  const texels = await readTexture(device, target);
  target.destroy();
  return new ImageData(
    Uint8ClampedArray.from(texels, (value) => value * 255),
    width,
    height,
  );
}
