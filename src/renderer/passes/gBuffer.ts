import shader from '../../../wgsl/renderer/passes/gBuffer.wesl';
import { depthFormat, gBufferFormats } from '../frame/targets.ts';
import type { GpuScene } from '../gpuScene/gpuScene.ts';
import { beginRender, type FrameContext, type SharedBindings } from './context.ts';
import { createMeshDrawer } from './meshDrawer.ts';

export interface GBufferPass {
  prepare(scene: GpuScene): Promise<unknown>;
  encode(context: FrameContext): void;
}

export const gBufferTargets = Object.values(gBufferFormats).map((format) => ({ format }));
export const writeNearest: GPUDepthStencilState = {
  format: depthFormat,
  depthWriteEnabled: true,
  depthCompare: 'greater',
};

export async function createGBufferPass(device: GPUDevice, shared: SharedBindings): Promise<GBufferPass> {
  const label = 'G-buffer';
  const drawer = await createMeshDrawer(device, {
    label,
    shader,
    groups: [shared.frame, shared.material],
    fragmentEntry: 'main',
    targets: gBufferTargets,
    depthStencil: writeNearest,
  });
  return {
    prepare: (scene) => drawer.prepare(scene.opaque),
    encode(context) {
      const { scene, targets } = context;
      const [depth, ...colors] = targets.gBuffer();
      const pass = beginRender(context, label, colors, { depth });
      drawer.draw(
        pass,
        scene,
        scene.opaque.filter(({ inView }) => inView),
      );
      pass.end();
    },
  };
}
