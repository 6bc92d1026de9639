import { pickPoint } from '../../scene/framing.ts';
import type { Scene } from '../../scene/types.ts';
import { cutTo, goTo, moveCamera } from '../state/actions.ts';
import { pictureAt, planPanes } from '../state/panes.ts';
import { poseOf } from '../state/picture.ts';
import type { ViewerStore } from '../state/state.ts';
import { approach, dolly, rayThrough, slide, turn, viewHeight } from './cameraMoves.ts';
import { length, subtract } from './vectors.ts';

const radiansPerPixel = 0.005;
const pixelsPerWheelLine = 30;

export const sceneSize = ({ bounds }: Scene): number => length(subtract(bounds.max, bounds.min)) || 1;

/** Mouse, pen and touch on the canvas. While `isFlying`, dragging turns the head. */
export function attachPointer(store: ViewerStore, canvas: HTMLCanvasElement, isFlying: () => boolean): void {
  const pointers = new Map<number, { x: number; y: number }>();

  const zoom = (factor: number): void =>
    moveCamera(store, (camera) => dolly(camera, factor, sceneSize(store.state.scene)));
  const pan = (dx: number, dy: number): void =>
    moveCamera(store, (camera) => {
      const pixel = viewHeight(camera) / canvas.clientHeight;
      return slide(camera, [-dx * pixel, dy * pixel, 0]);
    });

  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
  });
  canvas.addEventListener('lostpointercapture', (event) => pointers.delete(event.pointerId));
  canvas.addEventListener('contextmenu', (event) => event.preventDefault());

  canvas.addEventListener('pointermove', (event) => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = { x: event.clientX, y: event.clientY };
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    if (!dx && !dy) return;
    pointers.set(event.pointerId, to);
    const other = [...pointers.values()].find((pointer) => pointer !== to);
    if (other) {
      const gap = ({ x, y }: typeof to): number => Math.max(1, Math.hypot(x - other.x, y - other.y));
      pan(dx / 2, dy / 2);
      zoom(gap(from) / gap(to));
    } else if (event.buttons > 1 || event.shiftKey) {
      pan(dx, dy);
    } else if (event.pointerType !== 'touch' || !store.state.magnifier) {
      const about = isFlying() ? 'look' : store.state.navigation;
      moveCamera(store, (camera) => turn(camera, dx * radiansPerPixel, -dy * radiansPerPixel, about));
    }
  });

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : pixelsPerWheelLine);
    // A pinch on a touchpad arrives as small wheel steps with the control key.
    zoom(Math.exp(pixels * (event.ctrlKey ? 0.01 : 0.001)));
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });

  canvas.addEventListener('dblclick', (event) => {
    const { state } = store;
    const [x, y] = pictureAt(planPanes(state), event.offsetX / canvas.clientWidth, event.offsetY / canvas.clientHeight);
    const { origin, direction } = rayThrough(state.camera, x, y, state.size[0] / state.size[1]);
    const point = pickPoint(state.scene, poseOf(state), origin, direction);
    if (point && length(subtract(point, origin)) > 0) cutTo(store, approach(state.camera, point));
    else goTo(store, 'inside');
  });
}
