import { requestDevice } from '../../src/gpu/device.ts';
import { createOcclusion } from '../../src/index.ts';
import { createRenderer } from '../../src/renderer/renderer.ts';
import { suggestedRadius } from '../../src/scene/framing.ts';
import { closeScene, loadModel } from '../../src/scene/load.ts';
import { drawPicture, sampleUrl } from './picture.ts';

const [width, height, captionHeight] = [320, 240, 18];

/** A PNG data URL of every model as it opens, or of the reason why it does not. */
export default async function drawSheet(paths) {
  const device = await requestDevice();
  const renderer = await createRenderer(device, 'rgba8unorm');
  const effect = await createOcclusion(device, { bleed: true, blurKernel: 'auto' });
  const columns = Math.ceil(Math.sqrt(paths.length));
  const canvas = document.createElement('canvas');
  Object.assign(canvas, {
    width: columns * width,
    height: Math.ceil(paths.length / columns) * (height + captionHeight),
  });
  const sheet = canvas.getContext('2d');
  Object.assign(sheet, { fillStyle: 'white', font: '12px sans-serif' }).fillRect(0, 0, canvas.width, canvas.height);
  sheet.fillStyle = 'black';
  for (const [index, path] of paths.entries()) {
    const [x, y] = [(index % columns) * width, Math.floor(index / columns) * (height + captionHeight)];
    sheet.fillText(path, x + 4, y + height + 13, width - 8);
    try {
      const scene = await loadModel({ url: sampleUrl(path) });
      await renderer.setScene(scene);
      await effect.configure({ radius: suggestedRadius(scene) });
      sheet.putImageData(await drawPicture(device, renderer, scene, [width, height], { effect }), x, y);
      closeScene(scene);
    } catch (error) {
      console.error(`${path}: ${error.message}`);
      sheet.fillText(error.message, x + 4, y + height / 2, width - 8);
    }
  }
  return canvas.toDataURL();
}
