// three.js has no public way to its WebGPU objects. All that reaches into its private members is in this file.
import * as TSL from 'three/tsl';
import type {
  BatchedMesh,
  EnvironmentNode,
  Material,
  Node,
  NodeBuilder,
  Renderer,
  RenderPipeline,
  RenderTarget,
  Texture,
} from 'three/webgpu';
import { noWebGpuError } from '../support.ts';
import type { Builder } from './shading.ts';

interface WebGpuBackend {
  device?: GPUDevice | null;
  compatibilityMode?: boolean;
  createNodeBuilder(object: unknown, renderer: Renderer): Builder;
  get(texture: Texture): { texture?: GPUTexture; msaaTexture?: GPUTexture };
}

interface DrawState {
  context: { renderTarget: RenderTarget | null };
  dispose(): void;
}

interface BuilderInternals {
  bindings: { fragment: Record<string, { isSampler?: boolean; isSampledTexture?: boolean }[]> };
  varyings: { needsInterpolation: boolean }[];
  builtins: { fragment?: Map<string, unknown> };
  build(): void;
  buildUpdateNodes(): void;
  getBuiltin(name: string, property: string, type: string, stage: string): string;
}

const internalsOf = (builder: Builder): BuilderInternals => builder as unknown as BuilderInternals;
const backendOf = (renderer: Renderer): WebGpuBackend => renderer.backend as unknown as WebGpuBackend;

export function gpuDevice(renderer: Renderer): GPUDevice {
  const { device } = backendOf(renderer);
  if (device) return device;
  throw noWebGpuError('a WebGPURenderer that does not fall back to WebGL');
}

export const inCompatibilityMode = (renderer: Renderer): boolean => !!backendOf(renderer).compatibilityMode;

export function gpuTexture(renderer: Renderer, texture: Texture): GPUTexture {
  if (!backendOf(renderer).get(texture).texture) renderer.initTexture(texture);
  const found = backendOf(renderer).get(texture).texture;
  if (!found) throw new Error(`The texture "${texture.name}" is not on the GPU. Render into it first.`);
  return found;
}

/** A multisampled target's own samples where three.js keeps them. Unlike their mean, they agree with its depth. */
export function gpuSamples(renderer: Renderer, texture: Texture): GPUTexture {
  const resolved = gpuTexture(renderer, texture);
  const { msaaTexture } = backendOf(renderer).get(texture);
  const isKept = texture.renderTarget?.storeMultisampledColorBuffer !== false;
  return msaaTexture && isKept && msaaTexture.usage & GPUTextureUsage.TEXTURE_BINDING ? msaaTexture : resolved;
}

/** Frees the buffers and pipelines of each object drawn into `target`, which otherwise last as long as the object. */
export function freeDrawStates(renderer: Renderer, target: RenderTarget): void {
  const { _objects: objects } = renderer as { _objects?: { _renderObjects?: Set<DrawState> } };
  for (const state of objects?._renderObjects ?? []) {
    if (state.context.renderTarget === target) state.dispose();
  }
}

/** The name of the fragment shader's built-in position. TSL offers only its x and y. */
export const fragmentPosition = (builder: Builder): string =>
  internalsOf(builder).getBuiltin('position', 'fragCoord', 'vec4<f32>', 'fragment');

/** Calls `action` when the builder has finished, and before three.js takes its shader. */
export function afterBuild(builder: Builder, action: () => void): void {
  const internals = internalsOf(builder);
  const lastStep = internals.buildUpdateNodes;
  internals.buildUpdateNodes = () => {
    lastStep.call(builder);
    action();
  };
}

export function fragmentBindings(builder: Builder): { textures: number; samplers: number } {
  const all = Object.values(internalsOf(builder).bindings.fragment).flat();
  const textures = all.filter((binding) => binding.isSampledTexture).length;
  // A texture's binding also calls itself a sampler.
  return { textures, samplers: all.filter((binding) => binding.isSampler).length - textures };
}

/** As WebGPU counts a fragment shader's inputs: with every built-in one but the position. */
export function varyingCount(builder: Builder): number {
  const { varyings, builtins } = internalsOf(builder);
  const counted = [...(builtins.fragment?.keys() ?? [])].filter((name) => name !== 'position');
  return varyings.filter(({ needsInterpolation }) => needsInterpolation).length + counted.length;
}

/** Replaces all that `builder` holds by a fresh build of the same material. `prepare` sees the new builder first. */
export function rebuild(builder: Builder, prepare: (fresh: Builder) => void): void {
  const fresh = backendOf(builder.renderer).createNodeBuilder(builder.object, builder.renderer);
  for (const name of ['scene', 'material', 'camera', 'lightsNode', 'environmentNode', 'fogNode', 'clippingContext']) {
    Reflect.set(fresh, name, Reflect.get(builder, name));
  }
  Object.assign(fresh.context, { material: builder.material });
  prepare(fresh);
  internalsOf(fresh).build();
  Object.assign(builder, fresh);
}

/** The prefiltered map that a material's environment light reads. */
export function prefilteredMap(light: EnvironmentNode, { material }: Builder): Node<'vec3'> {
  const { _pmremNode: kept } = light as { _pmremNode?: Node | null };
  // Before r187 the light does not keep it.
  const map = material.envMap ?? (light.envNode as { value?: Texture }).value;
  return (kept ?? (map?.isTexture ? TSL.pmremTexture(map) : light.envNode)) as Node<'vec3'>;
}

/** The values that give a material an alpha test, unless it has one. Its setter would have every shader checked again. */
export const alphaTestOf = (material: Material & { alphaTestNode?: Node | null }, least: number): Partial<Material> =>
  material.alphaTest || material.alphaTestNode
    ? {}
    : ({ _alphaTest: least, alphaToCoverage: false } as Partial<Material>);

/** Makes a texture that is to take a copy of the framebuffer, in the format of `target`'s picture, and copies nothing. */
export function prepareFramebufferCopy(renderer: Renderer, texture: Texture, target: RenderTarget): void {
  const { _textures: textures } = renderer as unknown as { _textures: { updateTexture(...given: object[]): void } };
  renderer.initRenderTarget(target);
  textures.updateTexture(texture, { renderTarget: target });
}

/** Calls `action` after each frame of the pipeline whose shader `builder` builds, if it builds one. */
export function afterPipeline({ context }: NodeBuilder, action: (pipeline: RenderPipeline) => void): void {
  const { renderPipeline, onAfterPipelineCallbacks } = context as {
    renderPipeline?: RenderPipeline;
    onAfterPipelineCallbacks?: (() => void)[];
  };
  if (renderPipeline) onAfterPipelineCallbacks?.push(() => action(renderPipeline));
}

/** By instance id. */
export const batchInstances = (mesh: BatchedMesh): { active: boolean; visible: boolean; geometryIndex: number }[] =>
  Reflect.get(mesh, '_instanceInfo');
