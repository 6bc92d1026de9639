import * as pc from 'playcanvas';
import { attachOcclusion } from '../../src/engines/playcanvas/index.ts';
import { webGpuDevice } from '../../src/engines/playcanvas/internals.ts';
import type { Vec3 } from '../../src/scene/types.ts';
import { decodeSrgb, type EngineDriver, type Show, type Surface, type World } from './world.ts';

export interface PlayCanvasShow extends Show {
  app: pc.AppBase;
  frame: pc.CameraFrame;
  root: pc.Entity;
}

/** The last layer, which a camera frame draws after its own passes and with cleared depth. */
const overlayId = 100;

const fromLinear = (color: Vec3): pc.Color => new pc.Color(...color).gamma();
const grey = (level = 0): pc.Color => fromLinear([level, level, level]);

function evenTexture(device: pc.GraphicsDevice, level: number, alpha = 1): pc.Texture {
  const byte = Math.round(255 * level);
  const levels = [Uint8Array.of(byte, byte, byte, 255 * alpha)];
  return new pc.Texture(device, { width: 1, height: 1, mipmaps: false, levels });
}

function createMaterial(device: pc.GraphicsDevice, surface: Surface): pc.StandardMaterial {
  const { color, opacity, isTwoSided, kind, lightMap, occlusionMap, coverage, depthBias = 0, stencil } = surface;
  const kinds = {
    metal: { useMetalness: true, metalness: 1, gloss: 0.3 },
    // As the engine's glTF parser and its shadowCatcher script set them.
    glass: { refraction: 1, useDynamicRefraction: true, blendType: pc.BLEND_NORMAL },
    shadowCatcher: { shadowCatcher: true, blendType: pc.BLEND_MULTIPLICATIVE, depthWrite: false, useSkybox: false },
  };
  const stencils = {
    shape: { func: pc.FUNC_ALWAYS, zpass: pc.STENCILOP_REPLACE, ref: 1 },
    inside: { func: pc.FUNC_EQUAL, ref: 1 },
  };
  const material = Object.assign(new pc.StandardMaterial(), { diffuse: fromLinear(color) }, kind && kinds[kind]);
  if (opacity !== undefined) Object.assign(material, { opacity, blendType: pc.BLEND_NORMAL });
  if (isTwoSided) Object.assign(material, { cull: pc.CULLFACE_NONE, twoSidedLighting: true });
  if (lightMap) Object.assign(material, { lightMap: evenTexture(device, grey(lightMap).r), lightMapUv: 0 });
  if (occlusionMap) material.aoMap = evenTexture(device, occlusionMap);
  if (coverage !== undefined)
    Object.assign(material, { opacityMap: evenTexture(device, 1, coverage), alphaToCoverage: true });
  Object.assign(material, { depthBias, slopeDepthBias: depthBias });
  if (surface.writesDepth === false) material.depthWrite = false;
  if (stencil) material.stencilFront = material.stencilBack = new pc.StencilParameters(stencils[stencil]);
  if (stencil === 'shape') Object.assign(material, { blendState: pc.BlendState.NOWRITE, depthWrite: false });
  material.update();
  return material;
}

function createSurface(device: pc.GraphicsDevice, surface: Surface, probe?: number): pc.Entity {
  const mesh = new pc.Mesh(device);
  mesh.setPositions(surface.positions);
  mesh.setNormals(surface.normals);
  mesh.setIndices(surface.indices);
  mesh.setUvs(0, new Float32Array((2 * surface.positions.length) / 3));
  mesh.update();
  const material = createMaterial(device, surface);
  if (probe) Object.assign(material, { ambientSH: new Float32Array(27).fill(probe, 0, 3) }).update();
  const instance = new pc.MeshInstance(mesh, material);
  if (surface.stencil === 'shape') instance.drawBucket = 255;
  if (surface.writesDepth === false) instance.drawBucket = 0;
  const entity = new pc.Entity();
  const layers = [surface.isOverlay ? overlayId : pc.LAYERID_WORLD];
  entity.addComponent('render', { meshInstances: [instance], layers });
  return entity;
}

function light({ scene, graphicsDevice }: pc.AppBase, root: pc.Entity, world: World): void {
  scene.ambientLight = grey(world.ambient);
  scene.envAtlas = null;
  if (world.environment) {
    scene.envAtlas = evenTexture(graphicsDevice, 1);
    scene.skyboxIntensity = world.environment;
  }
  Object.assign(scene.fog, { type: world.fog === undefined ? pc.FOG_NONE : pc.FOG_LINEAR, start: 0, end: 0.01 });
  scene.fog.color = grey(world.fog);
  if (!world.sun) return;
  const sun = new pc.Entity();
  sun.addComponent('light', { type: 'directional', color: grey(world.sun.strength) });
  sun.setRotation(new pc.Quat().setFromDirections(pc.Vec3.UP, new pc.Vec3(world.sun.direction).normalize()));
  root.addChild(sun);
}

function show(app: pc.AppBase, world: World, samples: number): PlayCanvasShow {
  const root = new pc.Entity();
  app.root.addChild(root);
  const { eye, target, fovY, orthoHeight, near, far } = world.camera;
  const hasOverlay = world.surfaces.some(({ isOverlay }) => isOverlay);
  const camera = new pc.Entity();
  root.addChild(camera);
  camera.addComponent('camera', {
    ...{
      fov: fovY,
      nearClip: near,
      farClip: far,
      clearColor: new pc.Color(0, 0, 0, world.isTransparent ? 0 : 1),
      layers: [pc.LAYERID_WORLD, pc.LAYERID_DEPTH, ...(hasOverlay ? [overlayId] : [])],
      rect: new pc.Vec4(world.viewport ?? [0, 0, 1, 1]),
    },
    ...(orthoHeight && { projection: pc.PROJECTION_ORTHOGRAPHIC, orthoHeight: orthoHeight / 2 }),
  });
  function setEye(point: Vec3): void {
    camera.setPosition(...point);
    camera.lookAt(...target);
  }
  setEye(eye);
  light(app, root, world);
  const entities = world.surfaces.map((surface) => createSurface(app.graphicsDevice, surface, world.probe));
  for (const entity of entities) {
    const parent = new pc.Entity();
    parent.addChild(entity);
    root.addChild(parent);
  }
  const frame = new pc.CameraFrame(app, camera.camera!);
  Object.assign(frame.rendering, { samples, renderFormats: [pc.PIXELFORMAT_RGBA16F] });
  frame.rendering.stencil = world.surfaces.some(({ stencil }) => stencil);
  frame.rendering.sceneColorMap = world.surfaces.some(({ kind }) => kind === 'glass');
  frame.taa.enabled = !!world.hasTaa;
  frame.update();

  function draw(): void {
    app.update(0);
    app.render();
  }

  /** A frame takes its camera's target when it is enabled. */
  function drawInto(target: pc.RenderTarget | null): void {
    frame.enabled = false;
    camera.camera!.renderTarget = target as pc.RenderTarget;
    frame.enabled = true;
    frame.update();
    draw();
  }

  return {
    app,
    frame,
    root,
    ready: async () => {},
    attach: (settings) => attachOcclusion(frame, settings),
    draw,
    setEye,
    moveSurface: (index, offset) => entities[index].setPosition(...offset),
    mark(index, marks, holder) {
      const { tags } = holder === 'self' ? entities[index] : entities[index].parent!;
      tags.clear();
      for (const [mark, value] of Object.entries(marks)) tags.add(`${mark}:${value}`);
    },
    async capture(width, height) {
      const colorBuffer = new pc.Texture(app.graphicsDevice, { width, height, mipmaps: false });
      const target = new pc.RenderTarget({ colorBuffer });
      drawInto(target);
      const bytes = await colorBuffer.read(0, 0, width, height, { immediate: true });
      drawInto(null);
      target.destroy();
      colorBuffer.destroy();
      return bytes;
    },
    close() {
      frame.destroy();
      root.destroy();
    },
  };
}

export async function openPlayCanvas({ antialias = false } = {}): Promise<EngineDriver<PlayCanvasShow>> {
  const canvas = document.body.appendChild(document.createElement('canvas'));
  const graphicsDevice = await pc.createGraphicsDevice(canvas, { deviceTypes: ['webgpu'], antialias: false });
  const app = new pc.Application(canvas, { graphicsDevice });
  app.scene.layers.pushOpaque(new pc.Layer({ id: overlayId, clearDepthBuffer: true }));
  return {
    canvas,
    device: webGpuDevice(graphicsDevice).wgpu,
    decode: decodeSrgb,
    resize(width, height, pixelRatio = 1) {
      // The engine's own pixel ratio cannot exceed the window's.
      app.setCanvasResolution(pc.RESOLUTION_FIXED, width, height);
      graphicsDevice.setResolution(width * pixelRatio, height * pixelRatio);
    },
    show(world) {
      // New entities join the application that was made or ticked last.
      if (pc.app !== app) app.tick();
      pc.AppBase.cancelTick(app);
      return show(app, world, antialias ? 4 : 1);
    },
    destroy() {
      app.destroy();
      canvas.remove();
    },
  };
}
