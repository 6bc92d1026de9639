import shader from '../../../wgsl/renderer/passes/secondLayer.wesl';
import type { OcclusionSettings } from '../../index.ts';
import { createBindings } from '../bindings.ts';
import type { CameraMatrices } from '../frame/camera.ts';
import { beginRender, type FrameContext, type SharedBindings } from './context.ts';
import { gBufferTargets, writeNearest } from './gBuffer.ts';
import { createMeshDrawer } from './meshDrawer.ts';

/** `none` keeps whatever comes next, `front` only back faces, `back` only the next front faces. */
const culledFaces: GPUCullMode = 'none';
/** How far behind the first layer the second begins, in radii. */
const minimumSeparation = 0.08;

/** The separation in scene units: a fixed part, and a part for each unit of distance from the camera. */
export function layerGap(settings: OcclusionSettings, camera: CameraMatrices, gBufferHeight: number): number[] {
  const gap = minimumSeparation * settings.radius;
  if (settings.radiusUnit === 'scene') return [gap, 0];
  const scaled = (gap * 2) / (camera.projection[5] * gBufferHeight);
  return camera.orthographic ? [scaled, 0] : [0, scaled];
}

/** Draws the surfaces next behind the visible ones: depth and normal, and with `lit` all that direct light needs. */
export async function createSecondLayerPass(
  device: GPUDevice,
  shared: SharedBindings,
): Promise<(context: FrameContext, lit: boolean) => void> {
  const label = 'second layer';
  const firstLayer = createBindings(device, label, GPUShaderStage.FRAGMENT, ['loaded']);
  const style = {
    label,
    shader,
    groups: [shared.frame, shared.material, firstLayer],
    depthStencil: writeNearest,
    cullMode: culledFaces,
  };
  const shapeDrawer = await createMeshDrawer(device, {
    ...style,
    fragmentEntry: 'shape',
    targets: gBufferTargets.slice(0, 1),
  });
  const litDrawer = await createMeshDrawer(device, {
    ...style,
    fragmentEntry: 'shapeAndMaterial',
    targets: gBufferTargets,
  });

  return (context, lit) => {
    const { scene, targets } = context;
    const [depth, ...colors] = lit
      ? targets.gBuffer('second ')
      : [targets.get('second depth'), targets.get('second normal')];
    const pass = beginRender(context, label, colors, { depth });
    pass.setBindGroup(2, firstLayer.group(targets.get('depth')));
    const drawables = scene.opaque.filter((drawable) => drawable.inView && drawable.blocksLight);
    (lit ? litDrawer : shapeDrawer).draw(pass, scene, drawables);
    pass.end();
  };
}
