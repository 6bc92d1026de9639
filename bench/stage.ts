// A view set up in our renderer, with its ray-traced truth.
import { readTexture } from '../src/gpu/readBack.ts';
import type { Occlusion, OcclusionOutputs, PassTimer } from '../src/index.ts';
import type { Truth } from '../src/reference/errorMeasures.ts';
import { createReference } from '../src/reference/reference.ts';
import { createRenderer } from '../src/renderer/renderer.ts';
import type { Frame, FrameResult, Pane } from '../src/renderer/types.ts';
import { sceneTriangles } from '../src/scene/triangles.ts';
import type { Staging, View } from './views.ts';

export interface Stage extends Staging {
  /** Renders and submits a frame. */
  draw(effect?: Pane['effect'], changes?: Partial<Frame> & { timer?: PassTimer }): FrameResult;
  /** Submits the effect alone, on the last frame's G-buffer. */
  applyAlone(effect: Occlusion, frame: FrameResult): OcclusionOutputs;
  /** Slow the first time; then it comes from bench/out/cache until the view, the scene or the tracer changes. */
  truth(rays: number): Promise<Truth>;
  destroy(): void;
}

const tracerSources = import.meta.glob(
  ['../wgsl/reference/*.wesl', '../src/reference/{surfaces,sceneBuffers}.ts', '../src/scene/outlines.ts'],
  {
    query: '?raw',
    import: 'default',
    eager: true,
  },
);

async function hashOf(parts: BlobPart[]): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', await new Blob(parts).arrayBuffer());
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

async function cached(key: string, compute: () => Promise<Truth>): Promise<Truth> {
  const bytes = await (await fetch(`/cache/${key}`)).arrayBuffer();
  const pixels = bytes.byteLength / 33;
  if (pixels) {
    const [visibility, bounce] = [0, 1].map((index) => new Float32Array(bytes, 16 * pixels * index, 4 * pixels));
    return { visibility, bounce, covered: new Uint8Array(bytes, 32 * pixels) };
  }
  const truth = await compute();
  const body = new Blob([truth.visibility, truth.bounce, truth.covered] as BlobPart[]);
  await fetch(`/cache/${key}`, { method: 'PUT', body });
  return truth;
}

export async function openStage(device: GPUDevice, view: View, size: [number, number]): Promise<Stage> {
  console.log(`Opening ${view.name}`);
  const staging = await view.load();
  const { scene, pose, camera, lighting, radius } = staging;
  const format = 'rgba8unorm';
  const renderer = await createRenderer(device, format);
  await renderer.setScene(scene);
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
  const target = device.createTexture({ label: view.name, size, format, usage });

  const draw: Stage['draw'] = (effect = 'none', changes = {}) => {
    const encoder = device.createCommandEncoder({ label: view.name });
    const panes: Pane[] = [{ effect, view: 'final' }];
    const result = renderer.encodeFrame(encoder, { target, camera, pose, seconds: 0, lighting, panes, ...changes });
    changes.timer?.resolve(encoder);
    device.queue.submit([encoder.finish()]);
    return result;
  };

  async function trace(frame: FrameResult, rays: number): Promise<Truth> {
    const reference = await createReference(device, scene, pose);
    reference.setView({ ...frame, radius, rays });
    for (let quarter = 0; quarter < 4; quarter++) {
      console.log(`Tracing ${view.name}: ${25 * quarter}%`);
      while (reference.progress < (quarter + 1) / 4) await reference.step();
    }
    const truth = await reference.readTruth();
    reference.destroy();
    return truth;
  }

  return {
    ...staging,
    draw,
    applyAlone(effect, { depth, normal, radiance, secondLayer, projection, view }) {
      const encoder = device.createCommandEncoder({ label: 'effect alone' });
      const outputs = effect.encode(encoder, { depth, normal, radiance, secondLayer, projection, view });
      device.queue.submit([encoder.finish()]);
      return outputs;
    },
    async truth(rays) {
      const frame = draw();
      const facts = JSON.stringify([
        tracerSources,
        camera,
        size,
        radius,
        rays,
        frame.sun,
        frame.lights,
        scene.materials,
      ]);
      const gBuffer = await Promise.all([frame.depth, frame.normal].map((texture) => readTexture(device, texture)));
      const key = await hashOf([facts, ...gBuffer, sceneTriangles(scene, pose).positions as BlobPart]);
      return cached(key, () => trace(frame, rays));
    },
    destroy() {
      renderer.destroy();
      target.destroy();
    },
  };
}
