import * as THREE from 'three/webgpu';
import { createOcclusion, type Occlusion, type OcclusionSettings } from '../../../index.ts';
import type { TimingListener } from '../../controls.ts';
import { gpuSamples } from '../backend.ts';
import { createThreeOcclusion, Effect } from '../effect.ts';
import { renewBundles } from '../objects.ts';
import { checkCamera, checkRenderer } from '../support.ts';
import { Feeder } from './feeder.ts';
import { checkNeeds, listInputs, passOf, type InputName, type InputNodes } from './inputs.ts';
import type { OcclusionNodeInputs } from './inputs.ts';
import { SolidRedraw } from './solidRedraw.ts';

/** The effect on textures from the user's own passes. */
class OcclusionNode extends THREE.Node {
  /** The camera that drew the inputs. It also follows a change of the depth pass's `camera`. */
  camera: THREE.Camera;
  /** Receives the GPU times of the effect's compute passes, a few frames late. Nothing is timed while it is null. */
  onTiming: TimingListener | null = null;
  readonly #effect: Effect;
  readonly #nodes: InputNodes;
  readonly #redraw?: SolidRedraw;
  /** By whether the redraw stands in for some inputs. */
  readonly #feeders = new Map<boolean, Feeder>();
  #context?: object;
  #passCamera?: THREE.Camera;

  constructor(renderer: THREE.Renderer, occlusion: Occlusion, camera: THREE.Camera, nodes: InputNodes) {
    super('float');
    this.camera = camera;
    this.updateBeforeType = THREE.NodeUpdateType.FRAME;
    this.#effect = new Effect(this, renderer, occlusion);
    this.#nodes = nodes;
    this.#redraw = SolidRedraw.of(nodes);
    this.#passCamera = passOf(nodes.get('depth')!)?.camera;
  }

  /** The settings in force, defaults filled in. */
  get settings(): Readonly<OcclusionSettings> {
    return this.#effect.occlusion.settings;
  }

  /** Visibility in `.r`, as from `GTAONode`. */
  getTextureNode(): THREE.TextureNode {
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

  /** Changes the given settings and keeps the others. Frames use the old ones until the promise resolves. */
  async configure(settings: Partial<OcclusionSettings>): Promise<void> {
    checkNeeds(this.#nodes, { ...this.settings, ...settings });
    await this.#effect.occlusion.configure(settings);
  }

  /** Call it when the camera jumps: the next frame takes nothing from earlier ones. */
  cut(): void {
    this.#effect.cut();
  }

  override setup(builder: THREE.NodeBuilder): THREE.Node {
    this.#context ??= (builder as THREE.NodeBuilder & { getSharedContext(): object }).getSharedContext();
    return this.getTextureNode();
  }

  override updateBefore({ renderer }: { renderer: THREE.Renderer | null }): undefined {
    if (!renderer) return;
    this.#effect.checkAlive();
    const pass = passOf(this.#nodes.get('depth')!);
    if (pass && pass.camera !== this.#passCamera) this.camera = this.#passCamera = pass.camera;
    checkCamera(this.camera);

    const redraw = this.#redraw?.isNeeded(renderer) ? this.#redraw : undefined;
    const motion = this.#feeder(redraw).draw(renderer);
    const redrawn = redraw?.draw(renderer);
    const find = (name: InputName): GPUTexture | undefined => {
      const node = this.#nodes.get(name);
      return redrawn?.get(name) ?? (node && gpuSamples(renderer, node.value));
    };
    const hiddenDepth = find('secondLayer.depth');
    const textures = {
      ...Object.fromEntries((['normal', 'radiance', 'ambient', 'albedo', 'mask'] as const).map((n) => [n, find(n)])),
      depth: find('depth')!,
      motion,
      secondLayer: hiddenDepth && {
        depth: hiddenDepth,
        normal: find('secondLayer.normal'),
        radiance: find('secondLayer.radiance'),
      },
    };
    const shown = this.getTextureNode().value;
    this.#effect.run(textures, this.camera, { onTiming: this.onTiming });
    if (pass && shown !== this.getTextureNode().value) renewBundles(pass.scene);
  }

  #feeder(redraw: SolidRedraw | undefined): Feeder {
    let feeder = this.#feeders.get(!!redraw);
    if (!feeder) {
      const inputs = [...this.#nodes].filter(([name]) => !redraw?.replaces(name)).map(([, node]) => node);
      feeder = new Feeder(inputs, this.#nodes.get('velocity'), this.#context ?? {});
      this.#feeders.set(!!redraw, feeder);
    }
    return feeder;
  }

  override dispose(): void {
    super.dispose();
    for (const feeder of this.#feeders.values()) feeder.dispose();
    this.#redraw?.dispose();
    this.#effect.dispose();
  }
}

export type { OcclusionNode };

/** The effect as a node of three.js's WebGPURenderer. It follows the inputs' size and the renderer's kind of depth. */
export async function createOcclusionNode(
  renderer: THREE.Renderer,
  inputs: OcclusionNodeInputs,
  settings: Partial<OcclusionSettings> = {},
): Promise<OcclusionNode> {
  checkRenderer(renderer, 'createOcclusionNode');
  const nodes = listInputs(inputs);
  checkCamera(inputs.camera);
  checkNeeds(nodes, { ...settings });
  const occlusion = await createThreeOcclusion(renderer, settings, createOcclusion);
  return new OcclusionNode(renderer, occlusion, inputs.camera, nodes);
}
