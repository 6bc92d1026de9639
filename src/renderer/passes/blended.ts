import shader from '../../../wgsl/renderer/passes/blended.wesl';
import { depthFormat, lightFormat } from '../frame/targets.ts';
import type { Drawable, GpuScene } from '../gpuScene/gpuScene.ts';
import { beginRender, type FrameContext, type SharedBindings } from './context.ts';
import { createMeshDrawer, isTriangles } from './meshDrawer.ts';

export interface BlendedPass {
  prepare(scene: GpuScene): Promise<unknown>;
  /** Draws over the composite, within the scissor rectangle. */
  encode(
    context: FrameContext,
    label: string,
    scissor: [number, number, number, number],
    adaptation: GPUBindGroup,
  ): void;
}

const hasBackFaces = (drawable: Drawable): boolean => drawable.material.doubleSided && isTriangles(drawable);

export async function createBlendedPass(device: GPUDevice, shared: SharedBindings): Promise<BlendedPass> {
  const over: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };
  const [backFaces, frontFaces] = await Promise.all(
    (['front', 'back'] as const).map((cullMode) =>
      createMeshDrawer(device, {
        label: 'transparents',
        shader,
        groups: [shared.frame, shared.material, shared.lighting, shared.adaptation],
        fragmentEntry: 'main',
        targets: [{ format: lightFormat, blend: { color: over, alpha: over } }],
        depthStencil: { format: depthFormat, depthWriteEnabled: false, depthCompare: 'greater-equal' },
        cullMode,
      }),
    ),
  );

  return {
    prepare: ({ blended }) =>
      Promise.all([backFaces.prepare(blended.filter(hasBackFaces)), frontFaces.prepare(blended)]),
    encode(context, label, scissor, adaptation) {
      const { scene, targets, camera } = context;
      const viewZ = ({ box }: Drawable): number =>
        box.min.reduce((sum, min, axis) => sum + (min + box.max[axis]) * camera.view[4 * axis + 2], 0);
      const backToFront = scene.blended.filter(({ inView }) => inView).sort((a, b) => viewZ(a) - viewZ(b));
      if (!backToFront.length) return;
      const depth = targets.get('depth');
      const pass = beginRender(context, label, [targets.get('composite')], {
        loadOp: 'load',
        depth,
        depthReadOnly: true,
      });
      pass.setScissorRect(...scissor);
      pass.setBindGroup(2, context.lightingGroup);
      pass.setBindGroup(3, adaptation);
      for (const drawable of backToFront) {
        if (hasBackFaces(drawable)) backFaces.draw(pass, scene, [drawable]);
        frontFaces.draw(pass, scene, [drawable]);
      }
      pass.end();
    },
  };
}
