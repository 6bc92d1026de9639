import cameraShader from '../../../wgsl/renderer/passes/cameraMotion.wesl';
import objectShader from '../../../wgsl/renderer/passes/objectMotion.wesl';
import { createBindings } from '../bindings.ts';
import { depthFormat, motionFormat } from '../frame/targets.ts';
import type { GpuScene } from '../gpuScene/gpuScene.ts';
import { beginRender, fullScreenPipeline, type FrameContext, type SharedBindings } from './context.ts';
import { createMeshDrawer } from './meshDrawer.ts';

export interface MotionPass {
  prepare(scene: GpuScene): Promise<unknown>;
  encode(context: FrameContext): GPUTexture;
}

/** The camera's part comes from depth, so only what moved is drawn a second time. */
export async function createMotionPass(device: GPUDevice, shared: SharedBindings): Promise<MotionPass> {
  const label = 'motion vectors';
  const bindings = createBindings(device, label, GPUShaderStage.FRAGMENT, ['loaded']);
  const depthState = (depthCompare: GPUCompareFunction): GPUDepthStencilState => {
    return { format: depthFormat, depthWriteEnabled: false, depthCompare };
  };
  const cameraPipeline = await fullScreenPipeline(device, label, cameraShader, [shared.frame, bindings], motionFormat, {
    depthStencil: depthState('always'),
  });
  const drawer = await createMeshDrawer(device, {
    label,
    shader: objectShader,
    groups: [shared.frame],
    vertexEntry: 'movingVertex',
    fragmentEntry: 'main',
    streams: ['positions', 'previousPositions'],
    targets: [{ format: motionFormat }],
    depthStencil: depthState('equal'),
  });

  return {
    prepare: (scene) => drawer.prepare(scene.opaque),
    encode(context) {
      const { scene, targets } = context;
      const [motion, depth] = [targets.get('motion'), targets.get('depth')];
      const pass = beginRender(context, label, [motion], { depth, depthReadOnly: true });
      pass.setPipeline(cameraPipeline);
      pass.setBindGroup(1, bindings.group(depth));
      pass.draw(3);
      drawer.draw(
        pass,
        scene,
        scene.opaque.filter(({ inView, moved }) => inView && moved),
      );
      pass.end();
      return motion;
    },
  };
}
