import type { OcclusionInputs } from '../index.ts';
import { emptyBounds } from '../scene/bounds.ts';
import { cameraMatrices, type CameraMatrices } from './frame/camera.ts';
import { frameUniformBytes, frameUniforms } from './frame/frameUniforms.ts';
import { paneNeeds, tracesRays } from './frame/paneNeeds.ts';
import { Targets } from './frame/targets.ts';
import { GpuScene } from './gpuScene/gpuScene.ts';
import { Upload } from './gpuScene/upload.ts';
import { uploadScene } from './gpuScene/uploadScene.ts';
import { createEnvironment } from './lighting/environment.ts';
import { frameLights } from './lighting/lights.ts';
import { fitShadow, shadowRegion, sunFrom } from './lighting/sun.ts';
import { createBlendedPass } from './passes/blended.ts';
import { createSharedBindings, type FrameContext } from './passes/context.ts';
import { createDeformPass } from './passes/deform.ts';
import { createLightPasses } from './passes/directLight.ts';
import { createGBufferPass } from './passes/gBuffer.ts';
import { createLightCullPass } from './passes/lightCull.ts';
import { createMaskPass } from './passes/mask.ts';
import { createMotionPass } from './passes/motion.ts';
import { createPanePasses } from './passes/panes.ts';
import { createSecondLayerPass, layerGap } from './passes/secondLayer.ts';
import { createShadowPass } from './passes/shadowMap.ts';
import { uniformBuffer } from './shaders.ts';
import { tracedScene } from './tracedScene.ts';
import type { Frame, FrameResult, Renderer } from './types.ts';

/** A deferred renderer that draws to targets of the given format. Until it has a scene it shows the sky. */
export async function createRenderer(device: GPUDevice, format: GPUTextureFormat): Promise<Renderer> {
  const shared = createSharedBindings(device);
  const blended = await createBlendedPass(device, shared);
  const [shadows, gBuffer, peel, deform, motion, mask, lightCull, light, environment, panes] = await Promise.all([
    createShadowPass(device, shared),
    createGBufferPass(device, shared),
    createSecondLayerPass(device, shared),
    createDeformPass(device),
    createMotionPass(device, shared),
    createMaskPass(device, shared),
    createLightCullPass(device, shared),
    createLightPasses(device, shared),
    createEnvironment(device),
    createPanePasses(device, shared, format, blended),
  ]);
  const frameBuffer = uniformBuffer(device, 'frame', frameUniformBytes);
  let scene = new GpuScene(new Upload(device), [], emptyBounds());
  let targets = new Targets(device, 1, 1, 0);
  /** Absent when the next frame cannot follow from the last. */
  let previousCamera: CameraMatrices | undefined;
  /** Calls of `setScene` are numbered, so that a slow one does not replace a later one's scene. */
  let requested = 0;
  let shown = 0;

  function fitTargets({ width, height }: GPUTexture, margin: number): void {
    if (targets.pictureWidth === width && targets.pictureHeight === height && targets.margin === margin) return;
    const resized = new Targets(device, width, height, margin);
    targets.destroy();
    targets = resized;
    previousCamera = undefined;
  }

  function encodeFrame(encoder: GPUCommandEncoder, frame: Frame): FrameResult {
    const { lighting, timer } = frame;
    const needs = paneNeeds(frame.panes);
    const { margin } = needs;
    fitTargets(frame.target, margin);
    const staleDeformations = scene.setPose(frame.pose);
    const camera = cameraMatrices(
      frame.camera,
      scene.bounds,
      frame.target.width,
      frame.target.height,
      margin,
      scene.subjectBounds,
    );
    scene.cull(camera.worldToClip);
    const sun = sunFrom(lighting);
    const shadow = fitShadow(shadowRegion(scene.movedSubjectBounds, scene.bounds, frame.camera), sun.direction);
    const lights = frameLights(frame, scene.subjectBounds);
    const lightBuffers = lightCull.upload(lights, camera.view, targets);
    const context: FrameContext = {
      ...{ encoder, timer, targets, scene, camera },
      frameGroup: shared.frame.group(frameBuffer),
      lightingGroup: shared.lighting.group(shadows.map, shadows.sampler, ...lightBuffers, ...environment.resources()),
    };
    const cut = Boolean(frame.cut) || !previousCamera;
    const uniforms = frameUniforms(context, {
      ...{ lighting, sun, shadow },
      previousCamera: previousCamera ?? camera,
      shadowMapSize: shadows.map.width,
      lightCount: lights.length,
      builtInSky: environment.builtIn,
      layerGap: needs.secondLayer ? layerGap(needs.secondLayer, camera, targets.height) : [0, 0],
    });
    device.queue.writeBuffer(frameBuffer, 0, uniforms);
    previousCamera = camera;

    deform(context, staleDeformations);
    if (lighting.sunStrength > 0) shadows.encode(context, shadow);
    gBuffer.encode(context);
    if (needs.secondLayer) peel(context, needs.secondLayerLight);
    const motionVectors = needs.motion ? motion.encode(context) : undefined;
    const untraced = needs.mask ? mask(context) : undefined;
    lightCull.encode(context, lights.length);
    const drawn = {
      depth: targets.get('depth'),
      normal: targets.get('normal'),
      radiance: light.firstLayer(context),
      secondLayer: needs.secondLayer && {
        depth: targets.get('second depth'),
        normal: targets.get('second normal'),
        // Left black unless an effect bleeds.
        radiance: needs.secondLayerLight ? light.secondLayer(context) : targets.get('second radiance'),
      },
      motion: motionVectors,
      ambient: needs.ambient ? light.ambient(context) : undefined,
      albedo: targets.get('albedo'),
      projection: Float32Array.from(camera.projection),
      view: Float32Array.from(camera.view),
    } satisfies OcclusionInputs;

    const outputs = frame.panes.map(({ effect, timerPrefix = '' }, index) => {
      const paneTimer = timer && { pass: (name: string) => timer.pass(timerPrefix + name) };
      const inputs = { ...drawn, cut, timer: paneTimer, mask: tracesRays(effect) ? untraced : undefined };
      const own = typeof effect === 'string' ? undefined : effect.encode(encoder, inputs);
      const shownOutputs = effect === 'reference' ? frame.reference : own;
      panes.encode(context, frame, index, shownOutputs);
      return own;
    });
    return {
      ...{ ...drawn, margin, lights, outputs },
      sun: { ...sun, castersEnd: shadow.castersEnd },
      environment: { cube: environment.cube, strength: lighting.ambientStrength },
      albedoGain: lighting.albedoGain,
    };
  }

  return {
    async setScene(source, onProgress) {
      const request = ++requested;
      const next = await uploadScene(device, source, shared.material, onProgress);
      let unwanted = next;
      try {
        const passes = [shadows, gBuffer, blended, ...(source.animations.length ? [motion] : [])];
        await Promise.all(passes.map((pass) => pass.prepare(next)));
        if (request < shown) return;
        [unwanted, scene, shown, previousCamera] = [scene, next, request, undefined];
        onProgress?.(1);
      } finally {
        unwanted.destroy();
      }
    },
    setEnvironment: (image) => environment.set(image),
    tracedScene: (moment) => tracedScene(scene, moment, environment.skyMean),
    encodeFrame,
    destroy() {
      shown = Infinity;
      for (const owner of [scene, targets, shadows, lightCull, environment, panes, frameBuffer]) owner.destroy();
    },
  };
}
