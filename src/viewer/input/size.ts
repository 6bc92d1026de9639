import type { ViewerStore } from '../state/state.ts';

/** Pixels that a software adapter draws in about a second. */
const softwarePixels = 640 * 360;
/** WebGPU's default limit on textures, less the widest guard band on both sides. */
export const longestSide = 8192 - 2 * 1024;

export function renderSize(
  screen: [number, number],
  renderScale: number | undefined,
  software: boolean,
): [number, number] {
  const [width, height] = screen;
  const automatic = software ? Math.min(1, Math.sqrt(softwarePixels / (width * height))) : 1;
  const factor = Math.min(renderScale ?? automatic, longestSide / Math.max(width, height));
  return [Math.max(1, Math.round(width * factor)), Math.max(1, Math.round(height * factor))];
}

/** Keeps `size` in step with the canvas's box, the pixel ratio and the render scale. */
export function followCanvasSize(store: ViewerStore, canvas: HTMLCanvasElement): void {
  const update = (): void => {
    const box = canvas.getBoundingClientRect();
    if (!box.width || !box.height) return;
    const { renderScale, adapter, size } = store.state;
    const wanted = renderSize(
      [box.width * devicePixelRatio, box.height * devicePixelRatio],
      renderScale,
      adapter.software,
    );
    if (wanted.join() !== size.join()) store.set({ size: wanted });
  };
  const followRatio = (): void => {
    update();
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', followRatio, { once: true });
  };
  followRatio();
  new ResizeObserver(update).observe(canvas);
  store.watch(['renderScale', 'adapter'], update);
}
