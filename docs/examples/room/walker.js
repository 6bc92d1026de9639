import * as THREE from 'three/webgpu';

/** In the camera's own axes. */
const steps = { KeyW: [0, 0, -1], KeyS: [0, 0, 1], KeyA: [-1, 0, 0], KeyD: [1, 0, 0] };
const metresPerSecond = 1.8;

/** Keeps the camera within the box `bounds`. Call the returned function on each frame. */
export function createWalker(camera, canvas, bounds, onMove) {
  const { rotation, position } = camera;
  rotation.reorder('YXZ');
  function move(direction, metres) {
    const step = new THREE.Vector3(...direction).applyAxisAngle(camera.up, rotation.y);
    bounds.clampPoint(position.addScaledVector(step, metres), position);
    onMove();
  }

  canvas.style.touchAction = 'none';
  canvas.onpointerdown = ({ pointerId }) => canvas.setPointerCapture(pointerId);
  canvas.onpointermove = ({ buttons, movementX, movementY }) => {
    if (!buttons) return;
    rotation.y += movementX / innerHeight;
    rotation.x = THREE.MathUtils.clamp(rotation.x + movementY / innerHeight, -1.4, 1.4);
    onMove();
  };
  canvas.addEventListener('wheel', ({ deltaY }) => move(steps.KeyS, deltaY / 500), { passive: true });

  const held = new Set();
  addEventListener('keydown', ({ code }) => code in steps && held.add(code));
  addEventListener('keyup', ({ code }) => held.delete(code));
  addEventListener('blur', () => held.clear());
  let last = 0;
  return (milliseconds) => {
    const seconds = Math.min((milliseconds - last) / 1000, 0.1);
    last = milliseconds;
    for (const code of held) move(steps[code], metresPerSecond * seconds);
  };
}
