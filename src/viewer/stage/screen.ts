import type { Rectangle } from '../../profile/crop.ts';
import { readPixels } from './pixels.ts';

export interface Screen {
  canvas: HTMLCanvasElement;
  /** Copies a picture to the canvas. The canvas is resized only here, so it never shows blank. */
  present(device: GPUDevice, picture: GPUTexture): void;
  /** The pixels on show. They come from the picture, since a WebGPU canvas reads as blank once it is presented. */
  read(part?: Rectangle): Promise<ImageData>;
}

export function createScreen(canvas: HTMLCanvasElement): Screen {
  let shown: { device: GPUDevice; picture: GPUTexture } | undefined;
  return {
    canvas,
    present(device, picture) {
      const context = canvas.getContext('webgpu');
      if (!context) throw new Error('The browser gave no WebGPU canvas.');
      const { width, height } = picture;
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      if (shown?.device !== device) {
        const usage = GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT;
        context.configure({ device, format: picture.format, usage });
      }
      const encoder = device.createCommandEncoder({ label: 'present' });
      encoder.copyTextureToTexture({ texture: picture }, { texture: context.getCurrentTexture() }, [width, height]);
      device.queue.submit([encoder.finish()]);
      shown = { device, picture };
    },
    async read(part) {
      if (!shown) throw new Error('Nothing has been drawn yet.');
      return readPixels(shown.device, shown.picture, part);
    },
  };
}
