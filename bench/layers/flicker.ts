import { mat4, vec3, vec4 } from 'wgpu-matrix';
import { readTexture } from '../../src/gpu/readBack.ts';
import { createOcclusion, type OcclusionSettings } from '../../src/index.ts';
import type { Camera, Vec3 } from '../../src/scene/types.ts';
import type { Stage } from '../stage.ts';

/** A frame's reversed depth and visibility, four floats a pixel. */
export interface Shot {
  width: number;
  height: number;
  sceneToClip: Float64Array;
  depth: Float32Array;
  visibility: Float32Array;
}

const settlingFrames = 16;
const measuredFrames = 8;
/** How far the eye moves sideways in a frame, in radii. */
const stepRadii = 0.01;
/** Neighbouring texels show the same surface if their depth differs by less than this share. */
const depthTolerance = 0.02;

/** RMS change of visibility at the same surface points. Points that the earlier frame did not show are left out. */
export function flickerBetween(earlier: Shot, later: Shot): number {
  const { width, height } = later;
  const toEarlier = mat4.inverse(later.sceneToClip, new Float64Array(16));
  mat4.multiply(earlier.sceneToClip, toEarlier, toEarlier);
  const clip = new Float64Array(4);
  let [sum, count] = [0, 0];
  for (let pixel = 0; pixel < width * height; pixel++) {
    const depth = later.depth[4 * pixel];
    if (depth === 0) continue;
    const [u, v] = [((pixel % width) + 0.5) / width, (Math.floor(pixel / width) + 0.5) / height];
    vec4.transformMat4([2 * u - 1, 1 - 2 * v, depth, 1], toEarlier, clip);
    const [x, y] = [((1 + clip[0] / clip[3]) * width - 1) / 2, ((1 - clip[1] / clip[3]) * height - 1) / 2];
    const [left, top] = [Math.floor(x), Math.floor(y)];
    if (left < 0 || top < 0 || left + 1 >= width || top + 1 >= height) continue;
    const taps = [0, 1, width, width + 1].map((offset) => 4 * (top * width + left + offset));
    if (taps.some((tap) => Math.abs((earlier.depth[tap] * clip[3]) / clip[2] - 1) > depthTolerance)) continue;
    const [a, b, c, d] = taps.map((tap) => earlier.visibility[tap]);
    const [upper, lower] = [a + (b - a) * (x - left), c + (d - c) * (x - left)];
    sum += (later.visibility[4 * pixel] - upper - (lower - upper) * (y - top)) ** 2;
    count++;
  }
  return Math.sqrt(sum / count);
}

function cameraOnPath(camera: Camera, distance: number): Camera {
  const sideways = vec3.normalize(vec3.cross(vec3.subtract(camera.target, camera.eye), camera.up ?? [0, 1, 0]));
  const moved = (point: Vec3, share: number): Vec3 =>
    point.map((value, axis) => value + share * distance * sideways[axis]) as Vec3;
  return { ...camera, eye: moved(camera.eye, 1), target: moved(camera.target, 0.5) };
}

/** Mean flicker for each of `settings`, all on the same frames of a camera that slides and turns slowly. */
export async function measureFlicker(
  device: GPUDevice,
  stage: Stage,
  settings: Partial<OcclusionSettings>[],
): Promise<number[]> {
  const { radius } = stage;
  const effects = await Promise.all(settings.map((each) => createOcclusion(device, { ...each, radius })));
  const flicker = effects.map(() => 0);
  let earlier: Shot[] = [];
  for (let index = -settlingFrames; effects.length && index <= measuredFrames; index++) {
    const frame = stage.draw('none', { camera: cameraOnPath(stage.camera, index * stepRadii * radius) });
    const outputs = effects.map((effect) => stage.applyAlone(effect, frame));
    await device.queue.onSubmittedWorkDone();
    if (index < 0) continue;
    const { width, height } = frame.depth;
    const sceneToClip = mat4.multiply(frame.projection, frame.view, new Float64Array(16));
    const depth = await readTexture(device, frame.depth);
    const images = await Promise.all(outputs.map(({ visibility }) => readTexture(device, visibility)));
    const shots = images.map((visibility) => ({ width, height, sceneToClip, depth, visibility }));
    earlier.forEach((shot, effect) => (flicker[effect] += flickerBetween(shot, shots[effect]) / measuredFrames));
    earlier = shots;
  }
  for (const effect of effects) effect.destroy();
  return flicker;
}
