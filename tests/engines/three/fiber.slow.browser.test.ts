import { createRoot } from '@react-three/fiber';
import { createElement, createRef, StrictMode } from 'react';
import { WebGLRenderer } from 'three';
import * as THREE from 'three/webgpu';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Occlusion } from '../../../src/engines/three/fiber/index.ts';
import { locate, foot, open, room, size } from '../worlds.ts';
import { decodeSrgb, toLinear } from '../../../bench/engines/world.ts';
import { device } from './driver.ts';

function createScene() {
  const material = new THREE.MeshPhysicalMaterial({ color: new THREE.Color(0.8, 0.8, 0.8), specularIntensity: 0 });
  const shapes = [
    new THREE.PlaneGeometry(40, 40).rotateX(-Math.PI / 2),
    new THREE.BoxGeometry(1.4, 1.4, 1.4).translate(-0.9, 0.7, 0),
  ];
  const meshes = shapes.map((shape) => new THREE.Mesh(shape, material));
  return new THREE.Scene().add(new THREE.AmbientLight('white', Math.PI), ...meshes);
}

/** A canvas that draws on demand, under StrictMode. `shown` has the last picture that reached it. */
async function mount(createRenderer) {
  // All renderers of a page share the camera of three.js's output pass, and one with reversed depth leaves it so.
  Object.assign(new THREE.QuadMesh().camera, { _reversedDepth: false }).updateProjectionMatrix();
  const canvas = document.createElement('canvas');
  const [width, height] = size;
  const camera = new THREE.PerspectiveCamera(room.camera.fovY, width / height);
  camera.position.set(...room.camera.eye);
  camera.lookAt(...room.camera.target);
  const renderer = await createRenderer(canvas);
  const shown = { frames: 0, green: () => NaN };
  const render = renderer.render.bind(renderer);
  renderer.render = (...parameters) => {
    render(...parameters);
    if (renderer.getRenderTarget()) return;
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
    context.drawImage(canvas, 0, 0);
    const { at } = locate(toLinear(context.getImageData(0, 0, width, height).data, decodeSrgb), canvas);
    Object.assign(shown, { frames: shown.frames + 1, green: (point) => at(point)[1] });
  };
  const root = createRoot(canvas);
  const options = { gl: renderer, scene: createScene(), camera, frameloop: 'demand', flat: true, dpr: 1 };
  await root.configure({ ...options, size: { width, height, top: 0, left: 0 } });
  onTestFinished(() => root.render(null));
  const show = (props) => root.render(createElement(StrictMode, null, props && createElement(Occlusion, props)));
  return { shown, show };
}

const onWebGpu = (canvas) => new THREE.WebGPURenderer({ canvas, device }).init();
const until = (check) => vi.waitFor(check, { timeout: 200_000 });
const someFrames = async () => {
  for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
};

test('the tag draws on demand until settled, follows its props, and leaves the plain picture when removed', async () => {
  const { shown, show } = await mount(onWebGpu);
  const ref = createRef();
  show({ radius: 0.8, ref });
  await until(() => expect(shown.green(foot)).toBeLessThan(0.6));
  expect(ref.current.settings).toMatchObject({ method: 'horizon', samples: 24, radius: 0.8 });

  const [first, before] = [ref.current, shown.frames];
  show({ radius: 0.8, temporal: true, ref });
  await until(() => expect(ref.current !== first && ref.current?.settled).toBe(true));
  expect(shown.frames - before).toBeGreaterThanOrEqual(32);
  await someFrames();
  const atRest = shown.frames;
  await someFrames();
  expect(shown.frames).toBe(atRest);

  show({ radius: 0.8, ref });
  await until(() => expect(ref.current?.settings.temporal).toBe(false));
  const kept = ref.current;
  show({ radius: 0.05, ref });
  await until(() => expect(shown.green(foot)).toBeGreaterThan(0.75));
  expect(ref.current).toBe(kept);

  const error = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => error.mockRestore());
  show({ radius: 0, ref });
  await until(() => expect(String(error.mock.calls)).toMatch(/"radius" must be/));

  show({ radius: 0.8, ref, output: (scenePass) => scenePass.mul(THREE.TSL.vec4(0.5, 0.5, 0.5, 1)) });
  await until(() => expect([shown.green(open) < 0.45, shown.green(foot) < 0.3]).toEqual([true, true]));
  show(null);
  await until(() => expect(shown.green(foot)).toBeCloseTo(0.8, 1));
  expect(error).toHaveBeenCalledOnce();
});

test.each([
  ['a WebGLRenderer', (canvas) => new WebGLRenderer({ canvas })],
  ['a WebGPURenderer that fell back', (canvas) => new THREE.WebGPURenderer({ canvas, forceWebGL: true }).init()],
])('with %s it leaves the plain picture', async (_, createRenderer) => {
  const { shown, show } = await mount(createRenderer);
  const ref = createRef();
  show({ radius: 0.8, traced: true, ref });
  await until(() => expect(shown.green(foot)).toBeCloseTo(0.8, 1));
  await someFrames();
  expect([shown.green(foot) > 0.75, ref.current]).toEqual([true, null]);
});
