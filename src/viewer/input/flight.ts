import { moveCamera } from '../state/actions.ts';
import type { ViewerStore } from '../state/state.ts';
import { dolly, slide, turn } from './cameraMoves.ts';
import { belongsToControl } from './keys.ts';
import { sceneSize } from './pointer.ts';

/** Pairs of physical keys, so that WASD keeps its shape on any layout. */
const axes = {
  right: ['KeyA', 'KeyD'],
  up: ['KeyQ', 'KeyE'],
  forward: ['KeyS', 'KeyW'],
  yaw: ['ArrowLeft', 'ArrowRight'],
  pitch: ['ArrowDown', 'ArrowUp'],
  zoom: ['Equal', 'Minus'],
};
const flightCodes = new Set(Object.values(axes).flat());

const sceneSizesPerSecond = 0.1;
const radiansPerSecond = 1.2;
const shiftFactor = 4;
const longestStepSeconds = 0.1;

/** Moves the camera while keys are held. Returns whether any is. */
export function attachFlight(store: ViewerStore): () => boolean {
  const held = new Set<string>();
  let fast = false;
  let lastStep = 0;
  let request = 0;

  function advance(): void {
    const now = performance.now();
    const seconds = Math.min(longestStepSeconds, (now - lastStep) / 1000) * (fast ? shiftFactor : 1);
    lastStep = now;
    if (!held.size) return;
    const along = ([less, more]: string[], rate: number): number =>
      (Number(held.has(more)) - Number(held.has(less))) * rate * seconds;
    const size = sceneSize(store.state.scene);
    const speed = sceneSizesPerSecond * size;
    const [yaw, pitch, zoom] = [
      along(axes.yaw, radiansPerSecond),
      along(axes.pitch, radiansPerSecond),
      along(axes.zoom, 1),
    ];
    moveCamera(store, (start) => {
      let camera = slide(start, [along(axes.right, speed), along(axes.up, speed), along(axes.forward, speed)]);
      if (yaw || pitch) camera = turn(camera, yaw, pitch, store.state.navigation);
      return zoom ? dolly(camera, Math.exp(zoom), size) : camera;
    });
  }

  function everyFrame(): void {
    advance();
    request = held.size ? requestAnimationFrame(everyFrame) : 0;
  }

  addEventListener('keydown', (event) => {
    fast = event.shiftKey;
    if (!flightCodes.has(event.code) || event.defaultPrevented || belongsToControl(event)) return;
    event.preventDefault();
    advance();
    held.add(event.code);
    request ||= requestAnimationFrame(everyFrame);
  });
  addEventListener('keyup', (event) => {
    // A tap can begin and end between two slow frames.
    advance();
    fast = event.shiftKey;
    held.delete(event.code);
    // macOS reports no release of keys that were let go under Command.
    if (event.key === 'Meta') held.clear();
  });
  addEventListener('blur', () => held.clear());
  return () => held.size > 0;
}
