// A view set up in our renderer.
import { vec3 } from 'wgpu-matrix';
import { remembered } from '../src/gpu/remembered.ts';
import type { Occlusion, OcclusionInputs, OcclusionOutputs } from '../src/index.ts';
import type { Truth } from '../src/reference/errorMeasures.ts';
import type { ReferenceView } from '../src/reference/types.ts';
import { createRenderer } from '../src/renderer/renderer.ts';
import type { Frame, FrameResult, Pane, Renderer } from '../src/renderer/types.ts';
import type { Camera, Vec3 } from '../src/scene/types.ts';
import type { TracedScene } from '../src/traced/types.ts';
import type { Size } from './support/selection.ts';
import { cachedTruth, type PixelFilter } from './truth.ts';
import type { Staging, View } from './views.ts';

export interface Stage extends Staging {
  /** Renders and submits a frame. */
  draw(effect?: Pane['effect'], changes?: Partial<Frame>): FrameResult;
  truth(request: Partial<ReferenceView> & { rays: number }, keeps?: PixelFilter): Promise<Truth>;
  tracedScene(): TracedScene;
  destroy(): void;
}

const format = 'rgba8unorm';
const renderers = new WeakMap<GPUDevice, Promise<Renderer>>();

/** A device has one renderer, so only its latest stage can draw. */
export async function openStage(device: GPUDevice, view: View, size: Size): Promise<Stage> {
  console.log(`Opening ${view.name} at ${size.join('x')}`);
  const staging = await view.load();
  const { scene, pose, camera, lighting, radius } = staging;
  const renderer = await remembered(renderers, device, () => createRenderer(device, format));
  await renderer.setScene(scene);
  const target = device.createTexture({ label: view.name, size, format, usage: GPUTextureUsage.RENDER_ATTACHMENT });

  const draw: Stage['draw'] = (effect = 'none', changes = {}) => {
    const encoder = device.createCommandEncoder({ label: view.name });
    const panes = [{ effect, view: 'final' as const }];
    const result = renderer.encodeFrame(encoder, { target, camera, pose, seconds: 0, lighting, panes, ...changes });
    device.queue.submit([encoder.finish()]);
    return result;
  };

  return {
    ...staging,
    draw,
    truth: (request, keeps) => cachedTruth(device, staging, { ...draw(), radius, ...request }, { keeps }),
    tracedScene: () => renderer.tracedScene({ pose, seconds: 0, lighting }),
    destroy: () => target.destroy(),
  };
}

/** The effect alone, on a frame that is drawn already. */
export function applyEffect(device: GPUDevice, effect: Occlusion, frame: OcclusionInputs): OcclusionOutputs {
  const encoder = device.createCommandEncoder({ label: 'effect alone' });
  const outputs = effect.encode(encoder, frame);
  device.queue.submit([encoder.finish()]);
  return outputs;
}

export const orbitFrames = 24;

/** A camera that orbits its target by half a degree a frame, so many frames before it arrives at `camera`. */
export function orbitingCamera(camera: Camera, framesLeft: number): Camera {
  const eye = vec3.rotateY(camera.eye, camera.target, (-framesLeft * Math.PI) / 360, new Float64Array(3));
  return { ...camera, eye: [...eye] as Vec3 };
}
