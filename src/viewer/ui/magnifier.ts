import type { Screen } from '../stage/screen.ts';
import type { ViewerStore } from '../state/state.ts';
import { el } from './dom.ts';

/** Pixels on each side of the middle one. */
const reach = 12;
const lensSize = 200;
const gap = 24;

/** Shows the rendered pixels round the pointer, with the middle one's place and colour. */
export function createMagnifier(store: ViewerStore, screen: Screen): HTMLElement {
  const { canvas } = screen;
  const across = 2 * reach + 1;
  const lens = el('canvas', { width: across, height: across, style: `width:${lensSize}px` });
  const readout = el('p');
  const element = el('div.card.magnifier', { 'aria-hidden': true }, el('div', {}, lens), readout);
  const context = lens.getContext('2d', { willReadFrequently: true });
  let pointer: PointerEvent | undefined;
  let isReading = false;
  let isStale = false;

  const position = (): [number, number] =>
    pointer ? [pointer.clientX, pointer.clientY] : [innerWidth / 2, innerHeight / 2];

  async function fillLens(): Promise<void> {
    const [clientX, clientY] = position();
    const pixel = (fraction: number, count: number): number =>
      Math.min(count - 1, Math.max(0, Math.floor(fraction * count)));
    const [x, y] = [pixel(clientX / innerWidth, canvas.width), pixel(clientY / innerHeight, canvas.height)];
    const [left, top] = [Math.max(0, x - reach), Math.max(0, y - reach)];
    const [right, bottom] = [Math.min(canvas.width, x + reach + 1), Math.min(canvas.height, y + reach + 1)];
    const pixels = await screen.read({ x: left, y: top, width: right - left, height: bottom - top });
    context?.clearRect(0, 0, across, across);
    context?.putImageData(pixels, left - x + reach, top - y + reach);
    const middle = 4 * ((y - top) * pixels.width + x - left);
    readout.textContent = `${x}, ${y} · rgb ${pixels.data.slice(middle, middle + 3).join(' ')}`;
  }

  async function update(): Promise<void> {
    element.hidden = !store.state.magnifier;
    if (element.hidden) return;
    const [clientX, clientY] = position();
    // Above the pointer where there is room, so that a finger does not cover it.
    const above = clientY - gap - element.offsetHeight;
    const left = Math.min(clientX + gap, innerWidth - lensSize - 8);
    element.style.translate = `${Math.max(8, left)}px ${above > 8 ? above : clientY + gap}px`;

    isStale = true;
    if (isReading) return;
    isReading = true;
    while (isStale) {
      isStale = false;
      // Before the first frame, or after a lost device, the next frame brings another try.
      await fillLens().catch(() => undefined);
    }
    isReading = false;
  }

  for (const type of ['pointermove', 'pointerdown'] as const) {
    canvas.addEventListener(type, (event) => {
      pointer = event;
      void update();
    });
  }
  store.watch(['magnifier', 'framesShown'], update);
  return element;
}
