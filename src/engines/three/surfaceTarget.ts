import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { leastAlpha, limitBias } from '../prePassRules.ts';
import { withValues } from '../withValues.ts';
import { alphaTestOf, freeDrawStates, gpuTexture, prepareFramebufferCopy } from './backend.ts';
import { writesStencil } from './objects.ts';
import { ContextLayer } from './shading.ts';

/** One texture of a target, and what each surface writes to it. It is rgba16float unless it says otherwise. */
export interface Channel {
  node: THREE.Node;
  format?: THREE.PixelFormat;
  type?: THREE.TextureDataType;
}

export interface SurfaceTargetOptions {
  channels: Record<string, Channel>;
  /** Added to the renderer's context. */
  context: object;
  /** Without it, materials are built with no lights, shadows or environment. */
  isLit: boolean;
  /** Called for each object and material in view. It calls `draw` for those that belong in the target. */
  visit(object: THREE.Object3D, material: THREE.Material, draw: () => void): void;
}

class NoLights extends THREE.LightsNode {
  override setup(): THREE.Node {
    return TSL.vec3(0);
  }

  // Before r187, the base class goes through a list that only its own `setup` makes.
  override analyze(): void {}
}

/** Gives `pass` the size that it will draw at in this frame. */
export function resizePass(renderer: THREE.Renderer, pass: THREE.PassNode): void {
  const { x, y } = renderer.getDrawingBufferSize(new THREE.Vector2());
  pass.setSize(x, y);
}

/** What a material must change to show its true shape and depth at one sample a pixel. */
function atOneSample(material: THREE.Material, isPassMultisampled: boolean): Partial<THREE.Material> {
  return {
    ...(material.alphaToCoverage && isPassMultisampled && alphaTestOf(material, leastAlpha.coverage)),
    ...(material.polygonOffset && {
      polygonOffsetFactor: limitBias(material.polygonOffsetFactor, 'slope'),
      polygonOffsetUnits: limitBias(material.polygonOffsetUnits, 'steps'),
    }),
  };
}

/** Depth and chosen channels of some of the objects that a pass shows, with one sample at each pixel's centre. */
export class SurfaceTarget {
  readonly mrt: THREE.MRTNode;
  readonly depth = new THREE.DepthTexture(1, 1);
  /** The projection of the last draw, margin included. */
  readonly projection = new THREE.Matrix4();
  readonly #renderer: THREE.Renderer;
  readonly #target: THREE.RenderTarget;
  readonly #context: ContextLayer;
  readonly #visit: SurfaceTargetOptions['visit'];
  readonly #noLights?: THREE.LightsNode;
  readonly #pass: THREE.PassNode;

  constructor(renderer: THREE.Renderer, pass: THREE.PassNode, options: SurfaceTargetOptions) {
    const channels = Object.entries(options.channels);
    const { stencilBuffer } = pass.renderTarget;
    if (stencilBuffer) Object.assign(this.depth, { format: THREE.DepthStencilFormat, type: THREE.UnsignedInt248Type });
    if (renderer.reversedDepthBuffer) this.depth.type = THREE.FloatType;
    this.#target = new THREE.RenderTarget(1, 1, { count: channels.length, depthTexture: this.depth, stencilBuffer });
    this.mrt = TSL.mrt(Object.fromEntries(channels.map(([name, { node }]) => [name, node])));
    channels.forEach(([name, { format = THREE.RGBAFormat, type = THREE.HalfFloatType }], index) => {
      Object.assign(this.#target.textures[index], { name, format, type });
      this.mrt.setClearColor(name, 0x000000, 0);
    });
    this.#renderer = renderer;
    this.#pass = pass;
    this.#context = new ContextLayer(() => options.context);
    this.#visit = options.visit;
    this.#noLights = options.isLit ? undefined : new NoLights();
  }

  /** The part of the textures that `projection` covers. */
  get viewport(): { x: number; y: number; width: number; height: number } {
    const { x, y, width, height } = this.#target.viewport;
    return { x, y, width, height };
  }

  /** A channel's texture, or with 'depth' the depth buffer. */
  gpuTexture(name: string): GPUTexture | undefined {
    const texture = name === 'depth' ? this.depth : this.#target.textures.find((each) => each.name === name);
    return texture && gpuTexture(this.#renderer, texture);
  }

  /** Draws what `pass` would, at its size and with `margin` more pixels on every side. */
  draw(pass: THREE.PassNode, margin = 0): void {
    const [renderer, target] = [this.#renderer, this.#target];
    const { camera, renderTarget } = pass;
    const scene = pass.scene as THREE.Scene;
    const { x, y, width, height } = renderTarget.viewport;
    target.setSize(renderTarget.width + 2 * margin, renderTarget.height + 2 * margin);
    target.viewport.set(x, y, width + 2 * margin, height + 2 * margin);

    const state = THREE.RendererUtils.resetRendererState(renderer, undefined!);
    const { contextNode, lighting } = renderer;
    const [{ mask }, { overrideMaterial }] = [camera.layers, scene];
    let projection: THREE.Matrix4 | undefined;
    try {
      renderer.setRenderTarget(target);
      // A camera's first draw rewrites its projection for WebGPU, which would undo the margin.
      const isNewCamera =
        camera.coordinateSystem !== renderer.coordinateSystem ||
        (renderer.reversedDepthBuffer && !camera.reversedDepth);
      if (isNewCamera) renderer.render(new THREE.Object3D(), camera);
      projection = camera.projectionMatrix.clone();
      const shrink = new THREE.Matrix4().makeScale(width / (width + 2 * margin), height / (height + 2 * margin), 1);
      this.projection.copy(camera.projectionMatrix.premultiply(shrink));

      camera.layers.mask = pass.getLayers()?.mask ?? mask;
      scene.overrideMaterial = pass.overrideMaterial ?? overrideMaterial;
      renderer.lighting = pass.lighting ?? lighting;
      renderer.contextNode = this.#context.over(contextNode);
      renderer.setMRT(this.mrt);
      renderer.setRenderObjectFunction(this.#renderObject);
      withValues(renderer, { copyFramebufferToTexture: this.#skippingCopies() }, () => renderer.render(scene, camera));
    } finally {
      if (projection) camera.projectionMatrix.copy(projection);
      camera.layers.mask = mask;
      scene.overrideMaterial = overrideMaterial;
      Object.assign(renderer, { contextNode, lighting });
      THREE.RendererUtils.restoreRendererState(renderer, state);
    }
  }

  /** These channels are no picture, and of other formats. A material that reads the picture so far gets an earlier one. */
  #skippingCopies(): THREE.Renderer['copyFramebufferToTexture'] {
    const renderer = this.#renderer;
    const copy = renderer.copyFramebufferToTexture;
    return (texture, rectangle) => {
      const isOurs = renderer.getRenderTarget() === this.#target && !('isDepthTexture' in texture);
      if (isOurs) prepareFramebufferCopy(renderer, texture, this.#pass.renderTarget);
      else copy.call(renderer, texture, rectangle);
    };
  }

  readonly #renderObject = (...parameters: Parameters<THREE.Renderer['renderObject']>): void => {
    const [object, scene, camera, geometry, material, group, lights, ...rest] = parameters;
    const renderer = this.#renderer;
    // A material can draw a picture of its own meanwhile, such as a mirror's. That one needs every object and light.
    if (renderer.getRenderTarget() !== this.#target) return renderer.renderObject(...parameters);
    let isDrawn = false;
    const draw = (): void => {
      isDrawn = true;
      withValues(material, atOneSample(material, (this.#pass.options.samples ?? renderer.samples) > 1), () =>
        renderer.renderObject(object, scene, camera, geometry, material, group, this.#noLights ?? lights, ...rest),
      );
    };
    this.#visit(object, material, draw);
    if (isDrawn || !this.#target.stencilBuffer || !writesStencil(material)) return;
    withValues(material, material.colorWrite ? { colorWrite: false, depthWrite: false } : {}, draw);
  };

  dispose(): void {
    freeDrawStates(this.#renderer, this.#target);
    this.#target.dispose();
  }
}
