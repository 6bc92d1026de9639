import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import type { OcclusionControls, TimingListener } from '../../controls.ts';
import { checkSceneSettings, type SceneSettings } from '../../settings.ts';
import { withShade, type AdapterSettings, type ShadedOcclusion } from '../../shade.ts';
import { shadeUniforms } from '../../shadeUniforms.ts';
import { createSceneEffect } from '../../tracing/effect.ts';
import { withValues } from '../../withValues.ts';
import { freeDrawStates } from '../backend.ts';
import { createThreeOcclusion, Effect } from '../effect.ts';
import { renewBundles } from '../objects.ts';
import type { ContextLayer } from '../shading.ts';
import { checkCamera, checkPassArguments } from '../support.ts';
import { resizePass } from '../surfaceTarget.ts';
import { createCollector } from '../tracing/collector.ts';
import { createLighting, type Lighting } from './lighting.ts';
import { PrePass } from './prePass.ts';
import { VisibilityView } from './visibilityView.ts';

export type OcclusionPassSettings = Partial<SceneSettings>;

/** Outputs that the pass adds by itself when their texture is asked for. */
const usualOutputs: Record<string, () => THREE.Node> = {
  velocity: () => TSL.velocity,
  normal: () => TSL.normalView,
  emissive: () => TSL.vec4(TSL.emissive, TSL.output.a),
  diffuseColor: () => TSL.diffuseColor,
};

/** A `pass(scene, camera)` whose materials take occlusion and bounce light into their indirect light. */
class OcclusionPass extends THREE.PassNode implements OcclusionControls<SceneSettings> {
  onTiming: TimingListener | null = null;
  showVisibility = false;
  readonly #renderer: THREE.Renderer;
  readonly #effect: Effect<ShadedOcclusion>;
  readonly #prePass: PrePass;
  readonly #collector: ReturnType<typeof createCollector>;
  readonly #visibilityView: VisibilityView;
  #lighting?: Lighting & { key: string };
  /** What the draws of the last frame were recorded with. */
  #bundled?: { key: string; depth: THREE.DepthTexture };
  /** What the textures of the last frame were made for. */
  #last?: { size: string; settings: AdapterSettings };

  constructor(renderer: THREE.Renderer, occlusion: ShadedOcclusion, ...pass: Parameters<typeof TSL.pass>) {
    super(THREE.PassNode.COLOR, ...pass);
    this.#renderer = renderer;
    this.#effect = new Effect(this, renderer, occlusion);
    this.#visibilityView = new VisibilityView(this, this.#effect.outputs.visibility.innerNode);
    this.#prePass = new PrePass(renderer, this, occlusion);
    this.#collector = createCollector(renderer, this);
    occlusion.scene.onRefusal = () => this.configure({ traced: false });
  }

  get settings(): Readonly<AdapterSettings> {
    return this.#effect.occlusion.settings;
  }

  get settled(): boolean {
    return this.#effect.occlusion.scene.settled;
  }

  async configure(settings: OcclusionPassSettings): Promise<void> {
    await this.#effect.occlusion.configure(checkSceneSettings('three.js', settings));
  }

  cut(): void {
    this.#effect.cut();
    this.#effect.occlusion.scene.unsettle();
  }

  /** Visibility in `.r`: 1 where open. */
  getVisibilityNode(): THREE.TextureNode {
    return this.#effect.outputs.visibility.node;
  }

  /** Bounce light in `.rgb`; black without `bleed`. */
  getBounceNode(): THREE.TextureNode {
    return this.#effect.outputs.bounce.node;
  }

  /** With `bentNormals`, `.rgb * 2 - 1` is the mean open direction in view space. */
  getBentNormalNode(): THREE.TextureNode {
    return this.#effect.outputs.bentNormal.node;
  }

  override getTexture(name: string): THREE.Texture {
    const given = this.getMRT();
    if (Object.hasOwn(usualOutputs, name) && !given?.has(name)) {
      const added = TSL.mrt({ output: TSL.output, [name]: usualOutputs[name]() });
      // Glass in front of a lamp must not wipe out its glow.
      if (name === 'emissive') added.setBlendMode(name, new THREE.BlendMode(THREE.MaterialBlending));
      this.setMRT(given ? added.merge(given) : added);
    }
    return super.getTexture(name);
  }

  override setup(builder: THREE.NodeBuilder): THREE.Node | null {
    this.#visibilityView.follow(builder);
    return super.setup(builder) ?? null;
  }

  override updateBefore(frame: THREE.NodeFrame): undefined {
    const renderer = this.#renderer;
    this.#checkUse(frame.renderer);
    resizePass(renderer, this);
    // A hidden canvas can have no pixels.
    if (!this.renderTarget.width || !this.renderTarget.height) return void this.#follow();
    const { contextNode } = renderer;
    try {
      renderer.contextNode = this.#drawOcclusion().over(contextNode);
      super.updateBefore(frame);
    } finally {
      renderer.contextNode = contextNode;
    }
    if (this.showVisibility) this.#visibilityView.draw(renderer);
  }

  override async compileAsync(renderer: THREE.Renderer): Promise<void> {
    this.#checkUse(renderer);
    this.renderTarget.samples = this.options.samples ?? renderer.samples;
    resizePass(renderer, this);
    const { contextNode } = renderer;
    try {
      renderer.contextNode = this.#drawOcclusion().over(contextNode);
      await super.compileAsync(renderer);
    } finally {
      renderer.contextNode = contextNode;
    }
  }

  #checkUse(renderer: THREE.Renderer | null): void {
    this.#effect.checkAlive();
    checkCamera(this.camera);
    if (renderer !== this.#renderer) {
      throw new Error('This occlusion pass belongs to another renderer. Make one for each renderer.');
    }
    const outputs = this.getMRT();
    const missing = this.renderTarget.textures.slice(1).find(({ name }) => !outputs?.has(name));
    if (missing) {
      const ours = "The effect's textures come from getVisibilityNode(), getBounceNode() and getBentNormalNode().";
      throw new Error(`Nothing writes the pass's texture "${missing.name}". Add it with setMRT. ${ours}`);
    }
  }

  /** It updates the scene's matrices in the pre-pass's place, which must know beforehand what rays lack. */
  #follow(): void {
    if (this.scene.matrixWorldAutoUpdate) this.scene.updateMatrixWorld();
    this.#effect.occlusion.scene.follow(this.#collector);
  }

  /** Runs the pre-pass and the effect, and gives the context in which materials use the result. */
  #drawOcclusion(): ContextLayer {
    const { bleed, bentNormals, guardBand: margin } = this.settings;
    const size = [this.renderTarget.width, this.renderTarget.height].join();
    if (size !== this.#last?.size || this.settings !== this.#last.settings) renewBundles(this.scene);
    this.#last = { size, settings: this.settings };

    this.#follow();
    const drawPrePass = (): ReturnType<PrePass['draw']> => this.#prePass.draw();
    const { textures, projection, depth } = withValues(this.scene, { matrixWorldAutoUpdate: false }, drawPrePass);
    this.#effect.run(textures, this.camera, { projection, margin, onTiming: this.onTiming });

    const options = {
      bleed,
      bentNormals,
      margin,
      checksDepth: this.renderTarget.samples > 1 || this.#prePass.hasBlended,
    };
    const key = JSON.stringify(options);
    if (this.#lighting?.key !== key) this.#lighting = { key, ...createLighting(this, this.#effect, options) };
    if (key !== this.#bundled?.key || depth !== this.#bundled.depth) renewBundles(this.scene);
    this.#bundled = { key, depth };
    this.#lighting.update(depth, shadeUniforms(this.settings, projection.elements, textures.viewport!.height));
    return this.#lighting.context;
  }

  override dispose(): void {
    freeDrawStates(this.#renderer, this.renderTarget);
    super.dispose();
    this.#prePass.dispose();
    this.#visibilityView.dispose();
    this.#effect.dispose();
    renewBundles(this.scene);
  }
}

export type { OcclusionPass };

/**
 * Draws `scene` with ambient occlusion, and with bounce light if `bleed` is set. The result is the linear picture.
 * `passOptions` are those of three.js's `pass`, such as `samples`.
 */
export async function createOcclusionPass(
  renderer: THREE.Renderer,
  scene: THREE.Object3D,
  camera: THREE.Camera,
  settings: OcclusionPassSettings = {},
  passOptions: THREE.PassNode['options'] = {},
): Promise<OcclusionPass> {
  checkPassArguments(renderer, scene, camera);
  checkSceneSettings('three.js', settings);
  const occlusion = await withShade(settings, (others) => createThreeOcclusion(renderer, others, createSceneEffect));
  return new OcclusionPass(renderer, occlusion, scene, camera, passOptions);
}
