// Every use of a private or undocumented member of PlayCanvas is in this file, or in tracing/internals.ts.
import * as pc from 'playcanvas';
import { checkMembers } from '../support.ts';

interface WebGpuDevice {
  wgpu: GPUDevice;
  getCommandEncoder(): GPUCommandEncoder;
  deferDestroy(resource: { destroy(): void }): void;
}

/** A mesh instance that is about to be drawn. */
export type Mesh = pc.MeshInstance & { mesh: pc.Mesh; material: pc.Material };

type ShaderParams = pc.CameraComponent['shaderParams'];

interface PreparedDraws {
  drawCalls: Mesh[];
  shaderInstances: { shader: pc.Shader }[];
  /** Where this is true, the engine sets the shader and the material's states anew. */
  isNewMaterial: boolean[];
  clear(): void;
}

interface ForwardRenderer {
  renderForward(
    camera: pc.Camera,
    target: pc.RenderTarget | null,
    meshes: Mesh[],
    lights: unknown,
    pass: number,
    onDraw: ((mesh: Mesh, index: number) => void) | null,
    layer: pc.Layer | null,
    flipFaces: boolean,
    viewFormat: unknown,
  ): void;
  renderForwardPrepareMaterials(...parameters: unknown[]): PreparedDraws;
  renderForwardInternal(...parameters: unknown[]): void;
}

/** How one mesh is drawn. */
export interface DrawStyle {
  /** The value of WEBGPU_SSAO in its shader. Without one it has the engine's plain shader. */
  variant?: string;
  /** Changes the material's states, just before the draw. */
  setStates?(device: pc.GraphicsDevice): void;
}

/** Decides what a camera draws into one texture, and how. */
export interface Director {
  camera: pc.CameraComponent;
  /** Sets the uniforms of one mesh's draw. */
  setUniforms?(mesh: Mesh): void;
  select?(meshes: Mesh[], layer: pc.Layer | null): Mesh[];
  styleOf(mesh: Mesh, shaderOf: (variant?: string) => pc.Shader, layer: pc.Layer | null): DrawStyle;
}

/** Its encoder is the one that the engine submits next. */
export const webGpuDevice = (device: pc.GraphicsDevice): WebGpuDevice => device as unknown as WebGpuDevice;

export const afterSubmit = (device: pc.GraphicsDevice, action: () => void): void =>
  webGpuDevice(device).deferDestroy({ destroy: action });

export const gpuTexture = (texture: pc.Texture): GPUTexture => texture.impl.gpuTexture;

/** Switches the frame's tone mapping off, or on again, and leaves its setting as it is. */
export function useToneMapping(frame: pc.CameraFrame, isOn: boolean): void {
  const { renderPassCamera } = frame as unknown as { renderPassCamera?: { composePass?: { toneMapping: number } } };
  const compose = renderPassCamera?.composePass;
  if (compose) compose.toneMapping = isOn ? frame.rendering.toneMapping : pc.TONEMAP_NONE;
}

export function checkInternals(app: pc.AppBase): void {
  checkMembers(
    { name: 'PlayCanvas', version: pc.version, oldestTested: '2.24.3' },
    {
      pc: [pc, 'CameraFrameEffect', 'FramePass', 'RenderPassForward', 'FRAMERESOURCE_SCENETARGET'],
      graphicsDevice: [app.graphicsDevice, 'wgpu', 'getCommandEncoder', 'deferDestroy', 'setDrawStates'],
      renderer: [app.renderer, 'renderForward', 'renderForwardPrepareMaterials', 'renderForwardInternal'],
      MeshInstance: [pc.MeshInstance.prototype, 'getShaderInstance', 'ensureMaterial'],
      Layer: [pc.Layer.prototype, 'getCulledInstances'],
    },
  );
}

/** How many textures the shader binds, in all its groups. */
export function textureCount(shader: pc.Shader): number {
  type Format = { textureFormats: unknown[] } | null | undefined;
  const { meshBindGroupFormat, viewBindGroupFormat, definition } = shader as unknown as {
    meshBindGroupFormat: Format;
    viewBindGroupFormat: Format;
    definition: { processingOptions?: { bindGroupFormats: Format[] } };
  };
  const formats = [meshBindGroupFormat, viewBindGroupFormat, ...(definition.processingOptions?.bindGroupFormats ?? [])];
  return [...new Set(formats)].reduce((sum, format) => sum + (format?.textureFormats.length ?? 0), 0);
}

/** After the preprocessor. */
export const fragmentSource = (shader: pc.Shader): string => shader.definition.fshader ?? '';

/** What the camera found in view in the layer's transparent half, on this frame. */
export const blendedInView = (layer: pc.Layer, { camera }: pc.CameraComponent): Mesh[] =>
  layer.getCulledInstances(camera).transparent.filter((mesh): mesh is Mesh => !!mesh.material);

export type Extras = Record<string, unknown>;

export interface ModelData {
  gltf?: { nodes?: { mesh?: number; extras?: Extras }[]; meshes?: { extras?: Extras }[] };
  /** In the order of the file's nodes and meshes. */
  nodes: pc.GraphNode[];
  renders: { meshes: pc.Mesh[] }[];
}

/** What a container asset keeps of its glTF file. */
export const modelData = (asset: pc.Asset): ModelData | undefined =>
  asset.type === 'container' ? (asset.resource as { data?: ModelData } | undefined)?.data : undefined;

const variantParams = new WeakMap<ShaderParams, Record<string, ShaderParams>>();

/** The camera's shader parameters, with WEBGPU_SSAO defined as `variant`. */
function withVariant(params: ShaderParams, variant: string): ShaderParams {
  if (!variantParams.has(params)) variantParams.set(params, {});
  const known = variantParams.get(params)!;
  if (known[variant]) return known[variant];
  // Shaders are cached by this hash, so each variant needs its own.
  const salt = [...variant].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) | 0, 0);
  return (known[variant] = Object.create(params, {
    hash: { get: () => params.hash ^ salt },
    defines: { get: () => new Map(params.defines).set('WEBGPU_SSAO', variant) },
  }));
}

const directorsByRenderer = new WeakMap<ForwardRenderer, Map<pc.Texture | undefined, Director>>();

/** The engine has one shader variant and one list of meshes for a whole layer, so this stands in for its loop. */
function takeOverDraws(app: pc.AppBase, renderer: ForwardRenderer): Map<pc.Texture | undefined, Director> {
  const directors = new Map<pc.Texture | undefined, Director>();
  directorsByRenderer.set(renderer, directors);
  const renderForward = renderer.renderForward;
  renderer.renderForward = (...parameters) => {
    const [camera, target, meshes, lights, pass, onDraw, layer, flipFaces, viewFormat] = parameters;
    const director = directors.get(target?.colorBuffer);
    if (director?.camera.camera !== camera) return renderForward.apply(renderer, parameters);

    for (const mesh of meshes) mesh.ensureMaterial(app.graphicsDevice);
    const selected = director.select?.(meshes, layer) ?? meshes;
    const draws = renderer.renderForwardPrepareMaterials(camera, target, selected, lights, layer, pass, viewFormat);
    const styles = draws.drawCalls.map((mesh, index) => {
      const plain = draws.shaderInstances[index];
      const instanceOf = (variant?: string): typeof plain =>
        variant
          ? Reflect.apply(mesh.getShaderInstance, mesh, [
              pass,
              lights,
              app.scene,
              withVariant(camera.shaderParams, variant),
              viewFormat,
            ])
          : plain;
      const style = director.styleOf(mesh, (variant) => instanceOf(variant).shader, layer);
      draws.shaderInstances[index] = instanceOf(style.variant);
      return style;
    });
    styles.forEach((style, index) => (draws.isNewMaterial[index] ||= style !== styles[index - 1]));
    const prepare = (index: number): void => draws.drawCalls[index] && director.setUniforms?.(draws.drawCalls[index]);
    const beforeDraw = (mesh: Mesh, index: number): void => {
      styles[index].setStates?.(app.graphicsDevice);
      onDraw?.(mesh, index);
      // By now the engine has read this mesh's uniforms.
      prepare(index + 1);
    };
    prepare(0);
    renderer.renderForwardInternal(camera, draws, pass, beforeDraw, flipFaces);
    draws.clear();
  };
  return directors;
}

/** Has `director` decide on the draws into `texture`, until the returned function is called. */
export function directDraws(app: pc.AppBase, texture: pc.Texture, director: Director): () => void {
  const renderer = app.renderer as unknown as ForwardRenderer;
  const directors = directorsByRenderer.get(renderer) ?? takeOverDraws(app, renderer);
  directors.set(texture, director);
  return () => void directors.delete(texture);
}

/** The camera's layers, in order, that come before the one with the id `end`. */
export function layersBefore(
  { app, cameraComponent }: pc.CameraFrame,
  end: number,
  isTransparent: boolean,
): pc.Layer[] {
  const { layerList, subLayerList } = app.scene.layers;
  const count = layerList.findIndex(({ id }) => id === end);
  return layerList
    .slice(0, count < 0 ? undefined : count)
    .filter(({ id }, index) => subLayerList[index] === isTransparent && cameraComponent.layers.includes(id));
}

/** A pass that clears `target` and draws into it the camera's opaque layers that come before the Immediate layer. */
export function createOpaquePass(
  frame: pc.CameraFrame,
  target: pc.RenderTarget,
  keepsDepth: boolean,
  background: pc.Color,
): pc.RenderPass {
  const { app, cameraComponent } = frame;
  const pass = new pc.RenderPassForward(app.graphicsDevice, app.scene, cameraComponent);
  pass.init(target);
  pass.gammaCorrection = pc.GAMMA_NONE;
  pass.toneMapping = pc.TONEMAP_NONE;
  pass.updateClears = () => {
    pass.setClearColor(background);
    pass.setClearDepth(keepsDepth ? undefined : 1);
    pass.setClearStencil(0);
  };
  for (const layer of layersBefore(frame, pc.LAYERID_IMMEDIATE, false)) pass.addLayer(layer, false, false);
  return pass;
}
