import * as pc from 'playcanvas';
import { lightInputs } from '../engines/settings.ts';
import type { Occlusion, OcclusionInputs } from '../index.ts';
import { createOpaquePass, gpuTexture, setCameraDefine, webGpuDevice } from './internals.ts';

/** What runs between the depth pre-pass and the scene, for one set of inputs. */
export interface Passes {
  list: pc.FramePass[];
  destroy(): void;
}

function createTexture(device: pc.GraphicsDevice, name: string, format: number, width = 1, height = 1): pc.Texture {
  const filters = { minFilter: pc.FILTER_NEAREST, magFilter: pc.FILTER_NEAREST };
  return new pc.Texture(device, { name: `webgpu-ssao ${name}`, format, width, height, mipmaps: false, ...filters });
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

export function createPasses(frame: pc.CameraFrame, effect: Occlusion, depth: pc.Texture): Passes {
  const device = depth.device;
  const camera = frame.cameraComponent;
  const receiving = effect.settings.bleed ? 'BOUNCE' : 'VISIBILITY';
  const setUniform = (name: string, value: unknown): void => device.scope.resolve(name).setValue(value);

  const lights = lightInputs(effect.settings).map((name) => {
    const colorBuffer = createTexture(device, name, pc.PIXELFORMAT_RGBA16F);
    const target = new pc.RenderTarget({ name: colorBuffer.name, colorBuffer, depth: true });
    const pass = createOpaquePass(frame, target, depth);
    pass.name = colorBuffer.name;
    pass.onBefore = () => setCameraDefine(camera, name.toUpperCase());
    pass.onAfter = () => setCameraDefine(camera, receiving);
    return { name, target, pass };
  });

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

  // No fragment matches this depth, so a frame that the effect cannot draw has no occlusion.
  const blank = createTexture(device, 'blank', pc.PIXELFORMAT_RGBA8);
  const { wgpu } = webGpuDevice(device);
  const compute = new pc.FramePass(device);
  compute.name = 'webgpu-ssao';
  compute.execute = () => {
    for (const name of ['ssaoDepth', 'ssaoVisibilityTexture', 'ssaoBounceTexture']) setUniform(name, blank);
    setUniform('ssaoDistanceRow', [0, 0, 0, 1]);
    const inputs = cameraInputs(camera, gpuTexture(depth));
    if (!inputs?.view || webGpuDevice(device).wgpu !== wgpu) return;
    for (const { name, target } of lights) inputs[name] = gpuTexture(target.colorBuffer);
    const encoder = webGpuDevice(device).getCommandEncoder();
    const { visibility, bounce } = effect.encode(encoder, inputs);
    publish('ssaoVisibilityTexture', visibility, encoder);
    if (bounce) publish('ssaoBounceTexture', bounce, encoder);
    const { view } = inputs;
    setUniform('ssaoDepth', depth);
    setUniform('ssaoDistanceRow', [-view[2], -view[6], -view[10], -view[14]]);
  };

  setCameraDefine(camera, receiving);
  return {
    list: [...lights.map(({ pass }) => pass), compute],
    destroy() {
      setCameraDefine(camera, undefined);
      for (const { target, pass } of lights) {
        pass.destroy();
        target.destroyTextureBuffers();
        target.destroy();
      }
      for (const texture of [blank, ...copies.values()]) texture.destroy();
    },
  };
}
