import { passTexture } from 'three/tsl';
import {
  DataTexture,
  ExternalTexture,
  LinearFilter,
  Node,
  NodeUpdateType,
  type Camera,
  type NodeBuilder,
  type PassNode,
  type Renderer,
  type Texture,
  type TextureNode,
} from 'three/webgpu';
import { createOcclusion, type Occlusion, type OcclusionSettings } from '../index.ts';
import { gpuDevice, gpuTexture } from './backend.ts';

/** The textures are nodes such as `scenePass.getTextureNode('depth')`, all of one size. */
export interface OcclusionNodeInputs {
  camera: Camera;
  depth: TextureNode;
  /** View-space normals. Without them, normals come from depth. */
  normal?: TextureNode | null;
  /** Linear light leaving each surface; needed for `bleed`. */
  radiance?: TextureNode | null;
}

/** A texture node that shows one of the effect's outputs, and a plain grey level while there is none. */
class Output {
  readonly node: TextureNode;
  private readonly blank: Texture;
  private shown?: GPUTexture;

  constructor(owner: Node, level: number) {
    this.blank = new DataTexture(Uint8Array.of(level, level, level, 255));
    // three.js decides from the first texture whether its shader filters.
    this.blank.minFilter = this.blank.magFilter = LinearFilter;
    this.blank.needsUpdate = true;
    this.node = passTexture(owner as PassNode, this.blank);
  }

  show(texture: GPUTexture | undefined): void {
    if (texture === this.shown) return;
    if (this.shown) this.node.value.dispose();
    this.shown = texture;
    const image = texture && { width: texture.width, height: texture.height };
    this.node.value = image
      ? Object.assign(new ExternalTexture(texture), { image, minFilter: LinearFilter, generateMipmaps: false })
      : this.blank;
  }

  dispose(): void {
    this.show(undefined);
    this.blank.dispose();
  }
}

class OcclusionNode extends Node {
  private readonly effect: Occlusion;
  private readonly inputs: OcclusionNodeInputs;
  private readonly visibility = new Output(this, 255);
  private readonly bounce = new Output(this, 0);

  constructor(effect: Occlusion, inputs: OcclusionNodeInputs) {
    super('float');
    this.effect = effect;
    this.inputs = inputs;
    this.updateBeforeType = NodeUpdateType.FRAME;
  }

  /** Visibility in `.r`, as from `GTAONode`. */
  getTextureNode(): TextureNode {
    return this.visibility.node;
  }

  /** Bounce light in `.rgb`; black without `bleed`. */
  getBounceNode(): TextureNode {
    return this.bounce.node;
  }

  configure(settings: Partial<OcclusionSettings>): Promise<void> {
    return this.effect.configure(settings);
  }

  override setup(builder: NodeBuilder): Node {
    // Listing the inputs makes three.js draw their passes before this node's turn.
    const { depth, normal, radiance } = this.inputs;
    const withProperties = builder as NodeBuilder & { getNodeProperties(node: Node): object };
    Object.assign(withProperties.getNodeProperties(this), { depth, normal, radiance });
    return this.visibility.node;
  }

  override updateBefore({ renderer }: { renderer: Renderer | null }): undefined {
    if (!renderer) return;
    const { camera, depth, normal, radiance } = this.inputs;
    const device = gpuDevice(renderer);
    const encoder = device.createCommandEncoder({ label: 'occlusion' });
    const outputs = this.effect.encode(encoder, {
      depth: gpuTexture(renderer, depth.value),
      normal: normal ? gpuTexture(renderer, normal.value) : undefined,
      radiance: radiance ? gpuTexture(renderer, radiance.value) : undefined,
      projection: camera.projectionMatrix.elements,
      view: camera.matrixWorldInverse.elements,
    });
    device.queue.submit([encoder.finish()]);
    this.visibility.show(outputs.visibility);
    this.bounce.show(outputs.bounce);
  }

  override dispose(): void {
    super.dispose();
    this.visibility.dispose();
    this.bounce.dispose();
    this.effect.destroy();
  }
}

export type { OcclusionNode };

/** The effect as a node of three.js's WebGPURenderer. It follows the inputs' size and the renderer's kind of depth. */
export async function createOcclusionNode(
  renderer: Renderer,
  inputs: OcclusionNodeInputs,
  settings: Partial<OcclusionSettings> = {},
): Promise<OcclusionNode> {
  if (!inputs?.camera?.isCamera)
    throw new TypeError('createOcclusionNode needs { camera, depth } as its second argument.');
  for (const name of ['depth', 'normal', 'radiance'] as const) {
    if (inputs[name]?.isTextureNode || (!inputs[name] && name !== 'depth')) continue;
    const hint = name === 'normal' ? " Pass packed normals as they are, with normalEncoding: 'unorm'." : '';
    throw new TypeError(`\`${name}\` must be a texture node, such as scenePass.getTextureNode('${name}').${hint}`);
  }
  await renderer.init();
  // For an orthographic camera three.js writes plain depth whatever the option says.
  const isLogarithmic = renderer.logarithmicDepthBuffer && !('isOrthographicCamera' in inputs.camera);
  const depthEncoding = isLogarithmic ? 'log-ratio' : 'projected';
  return new OcclusionNode(await createOcclusion(gpuDevice(renderer), { depthEncoding, ...settings }), { ...inputs });
}
