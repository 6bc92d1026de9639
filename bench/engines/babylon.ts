import { Camera } from '@babylonjs/core/Cameras/camera.js';
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { EngineStore } from '@babylonjs/core/Engines/engineStore.js';
// Screenshots need it.
import '@babylonjs/core/Engines/Extensions/engine.rawTexture.js';
import { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { HemisphericLight } from '@babylonjs/core/Lights/hemisphericLight.js';
import { BackgroundMaterial } from '@babylonjs/core/Materials/Background/backgroundMaterial.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { RawCubeTexture } from '@babylonjs/core/Materials/Textures/rawCubeTexture.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { Color3, Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Viewport } from '@babylonjs/core/Maths/math.viewport.js';
import { SphericalPolynomial } from '@babylonjs/core/Maths/sphericalPolynomial.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData.js';
import { TransformNode } from '@babylonjs/core/Meshes/transformNode.js';
import { CreateScreenshotUsingRenderTargetAsync } from '@babylonjs/core/Misc/screenshotTools.js';
import { Tools } from '@babylonjs/core/Misc/tools.js';
import { PassPostProcess } from '@babylonjs/core/PostProcesses/passPostProcess.js';
import { TAARenderingPipeline } from '@babylonjs/core/PostProcesses/RenderPipeline/Pipelines/taaRenderingPipeline.js';
import { Scene } from '@babylonjs/core/scene.js';
import { attachOcclusion } from '../../src/engines/babylon/index.ts';
import { gpuDevice } from '../../src/engines/babylon/internals.ts';
import type { Vec3 } from '../../src/scene/types.ts';
import type { EngineDriver, Show, Surface, World } from './world.ts';

export interface BabylonShow extends Show {
  scene: Scene;
  camera: TargetCamera;
}

export interface BabylonOptions {
  /** StandardMaterial in place of PBRMaterial. */
  standard?: boolean;
  rightHanded?: boolean;
}

function createMaterial(scene: Scene, { color, opacity = 1, isTwoSided }: Surface, standard: boolean): Material {
  const shared = { alpha: opacity, backFaceCulling: !isTwoSided, twoSidedLighting: !!isTwoSided };
  const albedoColor = new Color3(...color);
  return standard
    ? Object.assign(new StandardMaterial('', scene), shared, {
        diffuseColor: albedoColor.toGammaSpace(),
        specularColor: Color3.Black(),
      })
    : Object.assign(new PBRMaterial('', scene), shared, {
        albedoColor,
        metallic: 0,
        roughness: 1,
        metallicF0Factor: 0,
      });
}

function createCatcher(scene: Scene): Material {
  return Object.assign(new BackgroundMaterial('', scene), { shadowOnly: true, primaryColor: Color3.Black() });
}

/** Babylon.js has alpha to coverage only as a state of the engine. */
function cutByCoverage(mesh: Mesh, material: Material, alpha: number): void {
  const opacityTexture = RawTexture.CreateRGBATexture(Uint8Array.of(255, 255, 255, 255 * alpha), 1, 1, mesh.getScene());
  Object.assign(material, { opacityTexture, needAlphaBlendingForMesh: () => false });
  const engine = mesh.getEngine() as WebGPUEngine;
  mesh.onBeforeRenderObservable.add(() => engine.setAlphaToCoverage(true));
  mesh.onAfterRenderObservable.add(() => engine.setAlphaToCoverage(false));
}

function dress(mesh: Mesh, surface: Surface, standard: boolean): void {
  const { kind, lightMap, occlusionMap, coverage, depthBias = 0, stencil, color } = surface;
  const scene = mesh.getScene();
  const material = kind === 'shadowCatcher' ? createCatcher(scene) : createMaterial(scene, surface, standard);
  if (kind === 'metal') Object.assign(material, { metallic: 1, roughness: 0.7, metallicF0Factor: 1 });
  if (kind === 'glass') (material as PBRMaterial).subSurface.isRefractionEnabled = true;
  if (lightMap) {
    // Babylon.js adds a light map to the finished colour, so the surface's own colour is baked in.
    const texel = Uint8Array.of(...color.map((value) => 255 * (value * lightMap) ** (1 / 2.2)), 255);
    Object.assign(material, { lightmapTexture: RawTexture.CreateRGBATexture(texel, 1, 1, scene) });
  }
  if (surface.opacity !== undefined) material.transparencyMode = PBRMaterial.MATERIAL_ALPHABLEND;
  if (occlusionMap) {
    const level = Math.round(255 * (standard ? occlusionMap ** (1 / 2.2) : occlusionMap));
    const ambientTexture = RawTexture.CreateRGBATexture(Uint8Array.of(level, level, level, 255), 1, 1, scene);
    Object.assign(material, { ambientTexture, ambientTextureImpactOnAnalyticalLights: 1 });
  }
  if (coverage !== undefined) cutByCoverage(mesh, material, coverage);
  if (lightMap || occlusionMap || coverage !== undefined)
    mesh.setVerticesData('uv', new Float32Array(2 * mesh.getTotalVertices()));
  Object.assign(material, {
    zOffset: depthBias,
    zOffsetUnits: depthBias,
    disableDepthWrite: surface.writesDepth === false,
  });
  if (stencil) {
    const func = stencil === 'shape' ? Constants.ALWAYS : Constants.EQUAL;
    Object.assign(material.stencil, { enabled: true, func, backFunc: func, funcRef: 1 });
    material.disableColorWrite = material.disableDepthWrite = stencil === 'shape';
  }
  mesh.material = material;
  mesh.renderingGroupId = surface.isOverlay ? 1 : 0;
}

async function capture(camera: Camera, width: number, height: number): Promise<Uint8ClampedArray> {
  const engine = camera.getEngine();
  // The screenshot is read back at the end of a frame.
  const idle = (): void => {};
  engine.runRenderLoop(idle);
  const url = await CreateScreenshotUsingRenderTargetAsync(engine, camera, { width, height });
  engine.stopRenderLoop(idle);
  const context = new OffscreenCanvas(width, height).getContext('2d')!;
  context.drawImage(await createImageBitmap(await (await fetch(url)).blob()), 0, 0);
  return context.getImageData(0, 0, width, height).data;
}

function light(scene: Scene, world: World, place: (point: Vec3) => Vector3, standard: boolean): void {
  const level = (linear: number): number => (standard ? linear ** (1 / 2.2) : linear);
  if (world.ambient) {
    const sky = new HemisphericLight('sky', Vector3.Up(), scene);
    Object.assign(sky, { groundColor: Color3.White(), specular: Color3.Black(), intensity: level(world.ambient) });
  }
  if (world.sun) {
    const sun = new DirectionalLight('sun', place(world.sun.direction).negate(), scene);
    sun.intensity = level(world.sun.strength) * (standard ? 1 : Math.PI);
  }
  if (world.environment || world.probe) {
    const faces = Array.from({ length: 6 }, () => Uint8Array.of(255, 255, 255, 255));
    const sphericalPolynomial = new SphericalPolynomial();
    sphericalPolynomial.addAmbient(Color3.White());
    scene.environmentTexture = Object.assign(new RawCubeTexture(scene, faces, 1), { sphericalPolynomial });
    scene.environmentIntensity = world.environment ?? world.probe!;
    if (world.probe) Object.assign(scene.environmentTexture, { boundingBoxSize: new Vector3(100, 100, 100) });
  }
  if (world.fog !== undefined) {
    const fogColor = new Color3(world.fog, world.fog, world.fog).toGammaSpace();
    Object.assign(scene, { fogMode: Scene.FOGMODE_LINEAR, fogStart: 0, fogEnd: 0.01, fogColor });
  }
}

function show(
  engine: WebGPUEngine,
  world: World,
  { standard = false, rightHanded = false }: BabylonOptions,
): BabylonShow {
  const scene = new Scene(engine);
  scene.useRightHandedSystem = rightHanded;
  scene.clearColor = new Color4(0, 0, 0, world.isTransparent ? 0 : 1);
  // A left-handed scene shows the same picture with z negated.
  const zSign = rightHanded ? 1 : -1;
  const place = ([x, y, z]: Vec3): Vector3 => new Vector3(x, y, z * zSign);
  const placeAll = (values: Float32Array): Float32Array =>
    values.map((value, at) => (at % 3 === 2 ? value * zSign : value));

  const { eye, target, fovY, orthoHeight, near, far } = world.camera;
  const camera = new TargetCamera('camera', place(eye), scene);
  camera.setTarget(place(target));
  Object.assign(camera, { fov: (fovY * Math.PI) / 180, minZ: near, maxZ: far });
  if (orthoHeight) {
    const [top, right] = [orthoHeight / 2, (orthoHeight / 2) * engine.getAspectRatio(camera)];
    Object.assign(camera, {
      mode: Camera.ORTHOGRAPHIC_CAMERA,
      orthoLeft: -right,
      orthoRight: right,
      orthoBottom: -top,
      orthoTop: top,
    });
  }
  if (world.viewport) {
    camera.viewport = new Viewport(...world.viewport);
    new PassPostProcess('', 1, camera);
  }
  // Without history, each jittered frame shows as it is.
  if (world.hasTaa) new TAARenderingPipeline('taa', scene, [camera]).factor = 1;
  light(scene, world, place, standard);
  const meshes = world.surfaces.map((surface) => {
    const mesh = new Mesh('', scene);
    const { positions, normals, indices } = surface;
    Object.assign(new VertexData(), {
      positions: placeAll(positions),
      normals: placeAll(normals),
      indices,
    }).applyToMesh(mesh);
    dress(mesh, surface, standard);
    mesh.sideOrientation = Constants.MATERIAL_CounterClockWiseSideOrientation;
    return mesh;
  });

  return {
    scene,
    camera,
    ready: () => scene.whenReadyAsync(true),
    attach: (settings) => attachOcclusion(scene, camera, settings),
    draw() {
      engine.beginFrame();
      scene.render();
      engine.endFrame();
    },
    setEye(point) {
      camera.position = place(point);
      camera.setTarget(place(target));
    },
    moveSurface: (index, offset) => void (meshes[index].position = place(offset)),
    mark(index, marks, holder) {
      const mesh = meshes[index];
      (holder === 'self' ? mesh : (mesh.parent ??= new TransformNode('', scene))).metadata = marks;
    },
    capture: (width, height) => capture(camera, width, height),
    close: () => scene.dispose(),
  };
}

export interface BabylonDriver extends EngineDriver<BabylonShow> {
  babylon: WebGPUEngine;
  show(world: World, options?: BabylonOptions): BabylonShow;
}

export async function openBabylon({ antialias = false, useLargeWorldRendering = false } = {}): Promise<BabylonDriver> {
  // The engine would fetch its GLSL compilers and stock textures from the web.
  Tools.CDNBaseUrl = '/node_modules/@babylonjs/core/assets';
  const canvas = document.body.appendChild(document.createElement('canvas'));
  const engine = new WebGPUEngine(canvas, {
    antialias,
    useLargeWorldRendering,
    deviceDescriptor: { requiredFeatures: ['timestamp-query'] },
  });
  await engine.initAsync();
  return {
    canvas,
    babylon: engine,
    device: gpuDevice(engine),
    decode: (value) => value ** 2.2,
    resize(width, height, pixelRatio = 1) {
      Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
      engine.setHardwareScalingLevel(1 / pixelRatio);
    },
    show(world, options = {}) {
      // Post-processes compile their shaders in the engine that is last in this list.
      EngineStore.Instances.sort((first, second) => Number(first === engine) - Number(second === engine));
      return show(engine, world, options);
    },
    destroy() {
      engine.dispose();
      canvas.remove();
    },
  };
}
