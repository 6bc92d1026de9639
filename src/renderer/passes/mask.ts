import shader from '../../../wgsl/renderer/passes/mask.wesl';
import { depthFormat, maskFormat } from '../frame/targets.ts';
import { isTraced } from '../tracedScene.ts';
import { beginRender, type FrameContext, type SharedBindings } from './context.ts';
import { createMeshDrawer } from './meshDrawer.ts';

/** Draws a traced effect's `mask` input, which is blue where rays do not see a surface. Undefined where they see all. */
export async function createMaskPass(
  device: GPUDevice,
  shared: SharedBindings,
): Promise<(context: FrameContext) => GPUTexture | undefined> {
  const label = 'mask';
  const drawer = await createMeshDrawer(device, {
    label,
    shader,
    groups: [shared.frame],
    vertexEntry: 'maskVertex',
    fragmentEntry: 'main',
    streams: ['positions'],
    targets: [{ format: maskFormat }],
    depthStencil: { format: depthFormat, depthWriteEnabled: false, depthCompare: 'equal' },
  });
  return (context) => {
    const { scene, targets } = context;
    const untraced = scene.opaque.filter((drawable) => !isTraced(drawable));
    if (!untraced.length) return undefined;
    const mask = targets.get('mask');
    const pass = beginRender(context, label, [mask], { depth: targets.get('depth'), depthReadOnly: true });
    drawer.draw(
      pass,
      scene,
      untraced.filter(({ inView }) => inView),
    );
    pass.end();
    return mask;
  };
}
