import * as pc from 'playcanvas';
import type { OcclusionInputs } from '../../index.ts';
import type { EffectRunner, OcclusionControls } from '../controls.ts';
import type { ShadedOcclusion } from '../shade.ts';
import { noShade, shadeUniforms } from '../shadeUniforms.ts';
import { visibilityShader } from './chunks.ts';
import { afterSubmit, directDraws, gpuTexture, useToneMapping, webGpuDevice } from './internals.ts';
import { receivingStyles } from './meshes.ts';
import { createPrePass, createTexture } from './prePass.ts';

/** What runs around the scene's own pass, for one set of inputs. */
export interface Passes {
  before: pc.FramePass[];
  after: pc.FramePass[];
  /** Call it before each frame, with the size at which the scene is drawn. */
  prepare(width: number, height: number): void;
  destroy(): void;
}

/** Undefined where the camera's rectangle is empty or leaves the target. */
function cameraInputs(camera: pc.CameraComponent, depth: GPUTexture): OcclusionInputs | undefined {
  const { rect } = camera;
  const [x, width] = [rect.x, rect.z].map((share) => Math.floor(share * depth.width));
  const [bottom, height] = [rect.y, rect.w].map((share) => Math.floor(share * depth.height));
  const y = depth.height - bottom - height;
  if (Math.min(x, y, bottom, width - 1, height - 1) < 0 || x + width > depth.width) return undefined;
  // PlayCanvas keeps clip z in -1..1 until it draws.
  const { data } = camera.projectionMatrix;
  const projection = Array.from(data, (value, index) => (index % 4 === 2 ? (value + data[index + 1]) / 2 : value));
  const world = new pc.Mat4().setTRS(camera.entity.getPosition(), camera.entity.getRotation(), pc.Vec3.ONE);
  camera.calculateTransform?.(world, pc.VIEW_CENTER);
  return { depth, projection, view: world.invert().data, viewport: { x, y, width, height } };
}

export function createPasses(
  frame: pc.CameraFrame,
  sceneTarget: pc.RenderTarget,
  runner: EffectRunner<ShadedOcclusion>,
  controls: Pick<OcclusionControls<unknown>, 'onTiming' | 'showVisibility'>,
): Passes {
  const { app, device, cameraComponent: camera } = frame;
  const { settings } = runner.occlusion;
  const setUniform = (name: string, value: unknown): void => device.scope.resolve(name).setValue(value);
  const setUniforms = (values: object): void => Object.entries(values).forEach((entry) => setUniform(...entry));
  // The engine's own pre-pass has no normals.
  const prePass = createPrePass(frame, runner.occlusion);

  // PlayCanvas binds only textures that it made, so the outputs are copied into its own.
  const copies = new Map<string, pc.Texture>();
  function publish(uniform: string, output: GPUTexture, encoder: GPUCommandEncoder): void {
    const { width, height } = output;
    const format = output.format === 'rgba16float' ? pc.PIXELFORMAT_RGBA16F : pc.PIXELFORMAT_RGBA8;
    let copy = copies.get(uniform);
    if (copy?.width !== width || copy.height !== height || copy.format !== format) {
      copy?.destroy();
      copies.set(uniform, (copy = createTexture(device, uniform, format, width, height)));
    }
    encoder.copyTextureToTexture({ texture: output }, { texture: gpuTexture(copy) }, [width, height]);
    setUniform(uniform, copy);
  }

  // For a frame that the effect cannot draw.
  const blank = createTexture(device, 'blank', pc.PIXELFORMAT_RGBA8);
  const compute = new pc.FramePass(device);
  compute.name = 'webgpu-ssao';
  compute.execute = () => {
    for (const name of ['ssaoDepth', 'ssaoVisibilityTexture', 'ssaoBounceTexture']) setUniform(name, blank);
    setUniforms(noShade);
    setUniform('ssaoNeighbours', frame.rendering.samples > 1 ? 4 : 0);
    const textures = prePass.inputs();
    const view = cameraInputs(camera, textures.depth);
    if (!view || webGpuDevice(device).wgpu !== runner.device) return;
    const encoder = webGpuDevice(device).getCommandEncoder();
    const { onTiming } = controls;
    const { visibility, bounce } = runner.encode(encoder, { ...textures, ...view }, { camera, onTiming });
    if (onTiming) afterSubmit(device, () => runner.afterSubmit());
    publish('ssaoVisibilityTexture', visibility, encoder);
    if (bounce) publish('ssaoBounceTexture', bounce, encoder);
    setUniform('ssaoDepth', prePass.depth);
    setUniforms(shadeUniforms(runner.occlusion.settings, view.projection, view.viewport!.height));
  };

  const limit = runner.device.limits.maxSampledTexturesPerShaderStage;
  const release = directDraws(app, sceneTarget.colorBuffer, {
    camera,
    setUniforms: ({ material }) => setUniform('ssaoDepthBias', Math.abs(material.slopeDepthBias)),
    styleOf: receivingStyles(settings.bleed, limit),
  });

  const visibilityAlone = new pc.RenderPassShaderQuad(device);
  visibilityAlone.init(sceneTarget);

  return {
    before: [...prePass.passes, compute],
    after: [visibilityAlone],
    prepare(width, height) {
      prePass.prepare(width, height);
      if (controls.showVisibility || visibilityAlone.enabled) useToneMapping(frame, !controls.showVisibility);
      visibilityAlone.enabled = controls.showVisibility;
      if (controls.showVisibility) visibilityAlone.shader ??= visibilityShader(device);
    },
    destroy() {
      release();
      for (const each of [prePass, visibilityAlone, blank, ...copies.values()]) each.destroy();
    },
  };
}
