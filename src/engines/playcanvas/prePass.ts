import * as pc from 'playcanvas';
import type { OcclusionInputs } from '../../index.ts';
import { leastAlpha } from '../prePassRules.ts';
import { lightInputs } from '../settings.ts';
import type { ShadedOcclusion } from '../shade.ts';
import { blendedInView, createOpaquePass, directDraws, gpuTexture, layersBefore, type Mesh } from './internals.ts';
import { inputStyles, partOf, writesStencil } from './meshes.ts';

type InputName = 'normal' | 'mask' | ReturnType<typeof lightInputs>[number];

/** Draws the effect's inputs, in a pass for each. */
export interface PrePass {
  passes: pc.FramePass[];
  depth: pc.Texture;
  /** Call it before each frame, with the size at which the scene is drawn. */
  prepare(width: number, height: number): void;
  /** What was drawn on this frame. */
  inputs(): Pick<OcclusionInputs, 'depth' | InputName>;
  destroy(): void;
}

export function createTexture(
  device: pc.GraphicsDevice,
  name: string,
  format: number,
  width = 1,
  height = 1,
): pc.Texture {
  const filters = { minFilter: pc.FILTER_NEAREST, magFilter: pc.FILTER_NEAREST };
  return new pc.Texture(device, { name: `webgpu-ssao ${name}`, format, width, height, mipmaps: false, ...filters });
}

export function createPrePass(frame: pc.CameraFrame, { settings, scene }: ShadedOcclusion): PrePass {
  const { app, device, cameraComponent: camera } = frame;
  const { stencil } = frame.rendering;
  const depth = createTexture(device, 'depth', stencil ? pc.PIXELFORMAT_DEPTHSTENCIL : pc.PIXELFORMAT_DEPTH);
  const earlyLayers = layersBefore(frame, pc.LAYERID_DEPTH, false);
  const blendedLayers = layersBefore(frame, pc.LAYERID_IMMEDIATE, true);
  const formats: Partial<Record<InputName, number>> = {
    normal: pc.PIXELFORMAT_RGB10A2,
    mask: settings.traced ? pc.PIXELFORMAT_RGBA8 : pc.PIXELFORMAT_R8,
  };
  /** Whether a mesh that casts nothing, or that rays lack, is in view. */
  let needsMask = false;

  function belongs(mesh: Mesh, name: InputName, layer: pc.Layer | null): boolean {
    // From the Depth layer on, a shader of the application's own may read the picture so far. The sky is one too.
    if (mesh.material instanceof pc.ShaderMaterial && !earlyLayers.includes(layer!)) return false;
    const part = partOf(mesh);
    if (!part) return stencil && name !== 'mask' && writesStencil(mesh);
    const [isMasked, isOutside] = [part === 'masked', scene.outside.has(mesh)];
    needsMask ||= isMasked || isOutside;
    return name !== 'mask' || (settings.traced ? !isOutside : isMasked);
  }

  const blendedParts = (): Mesh[] =>
    blendedLayers.flatMap((layer) => (layer.enabled ? blendedInView(layer, camera).filter(partOf) : []));

  const drawings = (['normal', 'mask', ...lightInputs(settings)] as const).map((name) => {
    const colorBuffer = createTexture(device, name, formats[name] ?? pc.PIXELFORMAT_RGBA16F);
    const depthOptions = name in formats ? { depthBuffer: depth } : { depth: true, stencil };
    const target = new pc.RenderTarget({ name: colorBuffer.name, colorBuffer, ...depthOptions });
    // A shader of the application's own cannot write blue. So the mask starts so, and meshes that rays have wipe it.
    const background = name === 'mask' && settings.traced ? pc.Color.BLUE : pc.Color.BLACK;
    const pass = createOpaquePass(frame, target, name === 'mask', background);
    pass.name = colorBuffer.name;
    // No opaque layer holds shadow catchers, or blended meshes that opted in. They go with the first.
    let blended: Mesh[] = [];
    pass.onBefore = () => {
      blended = blendedParts();
      const coverage = frame.rendering.samples > 1 ? leastAlpha.coverage : 0;
      device.scope.resolve('ssaoLeastAlpha').setValue([coverage, leastAlpha.blended]);
    };
    const release = directDraws(app, colorBuffer, {
      camera,
      select: (meshes, layer) => meshes.concat(blended.splice(0)).filter((mesh) => belongs(mesh, name, layer)),
      styleOf: inputStyles(name.toUpperCase()),
    });
    return { name, target, pass, release };
  });
  const [normal, mask] = drawings;
  normal.pass.onAfter = () => void (mask.pass.enabled = needsMask);

  return {
    passes: drawings.map(({ pass }) => pass),
    depth,
    prepare(width, height) {
      for (const { target } of drawings) target.resize(width, height);
      // The frame's passes are listed before anything is culled.
      mask.pass.enabled = true;
      needsMask = false;
    },
    inputs() {
      const drawn = drawings.filter(({ pass }) => pass.enabled);
      const colours = drawn.map(({ name, target }) => [name, gpuTexture(target.colorBuffer)]);
      return { depth: gpuTexture(depth), ...Object.fromEntries(colours) };
    },
    destroy() {
      for (const { target, pass, release } of drawings) {
        release();
        pass.destroy();
        target.colorBuffer.destroy();
        target.destroy();
      }
      depth.destroy();
    },
  };
}
