import shader from '../../../wgsl/renderer/passes/shadowMap.wesl';
import { isSoftwareAdapter } from '../../gpu/device.ts';
import { viewOf } from '../bindings.ts';
import { castsShadow, type Drawable, type GpuScene } from '../gpuScene/gpuScene.ts';
import type { ShadowFit } from '../lighting/sun.ts';
import type { FrameContext, SharedBindings } from './context.ts';
import { createMeshDrawer } from './meshDrawer.ts';

export interface ShadowPass {
  map: GPUTexture;
  sampler: GPUSampler;
  prepare(scene: GpuScene): Promise<unknown>;
  /** Records nothing while the map still shows this scene, pose and sun. */
  encode(context: FrameContext, fit: ShadowFit): void;
  destroy(): void;
}

const format = 'depth16unorm';

function casters(scene: GpuScene, alphaMode: 'opaque' | 'mask'): Drawable[] {
  return scene.opaque.filter((drawable) => castsShadow(drawable) && drawable.material.alphaMode === alphaMode);
}

export async function createShadowPass(device: GPUDevice, shared: SharedBindings): Promise<ShadowPass> {
  const label = 'shadow map';
  const size = isSoftwareAdapter(device.adapterInfo) ? 2048 : 4096;
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
  const map = device.createTexture({ label, format, size: [size, size], usage });
  const style = {
    label,
    shader,
    targets: [],
    // The bias covers the rounding of 16-bit depth.
    depthStencil: { format, depthWriteEnabled: true, depthCompare: 'less', depthBias: 2 } as const,
    // Both sides cast, or light would leak through walls that are modelled from one side.
    cullMode: 'none' as const,
  };
  const solid = await createMeshDrawer(device, {
    ...style,
    groups: [shared.frame],
    vertexEntry: 'solidVertex',
    streams: ['positions'],
  });
  const masked = await createMeshDrawer(device, {
    ...style,
    groups: [shared.frame, shared.material],
    vertexEntry: 'maskedVertex',
    fragmentEntry: 'cutOut',
  });
  const drawnState = new WeakMap<GpuScene, string>();

  return {
    map,
    sampler: device.createSampler({ label, compare: 'less-equal', minFilter: 'linear', magFilter: 'linear' }),
    prepare: (scene) => Promise.all([solid.prepare(casters(scene, 'opaque')), masked.prepare(casters(scene, 'mask'))]),
    encode({ encoder, timer, scene, frameGroup }, fit) {
      const state = [scene.shadowVersion, ...fit.worldToClip].join();
      if (drawnState.get(scene) === state) return;
      drawnState.set(scene, state);
      const pass = encoder.beginRenderPass({
        label,
        colorAttachments: [],
        depthStencilAttachment: { view: viewOf(map), depthLoadOp: 'clear', depthClearValue: 1, depthStoreOp: 'store' },
        timestampWrites: timer?.pass(label),
      });
      pass.setBindGroup(0, frameGroup);
      solid.draw(pass, scene, casters(scene, 'opaque'));
      masked.draw(pass, scene, casters(scene, 'mask'));
      pass.end();
    },
    destroy: () => map.destroy(),
  };
}
