import { traa } from 'three/addons/tsl/display/TRAANode.js';
import { mix, mrt, output, pass, velocity } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { readTexture } from '../../../src/gpu/readBack.ts';
import { gpuTexture } from '../../../src/engines/three/backend.ts';
import { createOcclusionPass } from '../../../src/engines/three/index.ts';
import type { Vec3 } from '../../../src/scene/types.ts';
import { decodeSrgb, type EngineDriver, type Show, type Surface, type World } from '../../../bench/engines/world.ts';
import { testDevice } from '../../support/device.ts';

export const device = await testDevice({ features: ['core-features-and-limits', 'timestamp-query'] });

const grey = (level: number): THREE.Color => new THREE.Color(level, level, level);

/** three.js draws an overlay as a second pass, which has its own depth. */
const overlayLayer = 1;

function evenTexture(level: number, alpha = 1): THREE.Texture {
  const texel = Uint8Array.from([level, level, level, alpha], (value) => Math.round(255 * value));
  return Object.assign(new THREE.DataTexture(texel), { needsUpdate: true });
}

function createMaterial(surface: Surface): THREE.Material {
  const { color, opacity, isTwoSided, kind, lightMap, occlusionMap, coverage, depthBias, stencil } = surface;
  if (kind === 'shadowCatcher') return new THREE.ShadowMaterial();
  const material = new THREE.MeshPhysicalMaterial({ color: new THREE.Color(...color), specularIntensity: 0 });
  if (kind) material.setValues(kind === 'metal' ? { metalness: 1, roughness: 0.7 } : { transmission: 1 });
  if (opacity !== undefined) Object.assign(material, { opacity, transparent: true });
  if (isTwoSided) material.side = THREE.DoubleSide;
  if (lightMap) material.setValues({ lightMap: evenTexture(1), lightMapIntensity: Math.PI * lightMap });
  if (occlusionMap) material.aoMap = evenTexture(occlusionMap);
  if (coverage !== undefined) material.setValues({ map: evenTexture(1, coverage), alphaToCoverage: true });
  if (depthBias)
    material.setValues({ polygonOffset: true, polygonOffsetFactor: depthBias, polygonOffsetUnits: depthBias });
  material.depthWrite = surface.writesDepth ?? true;
  const stencils = {
    shape: { stencilZPass: THREE.ReplaceStencilOp, colorWrite: false, depthWrite: false },
    inside: { stencilFunc: THREE.EqualStencilFunc },
  };
  if (stencil) material.setValues({ stencilWrite: true, stencilRef: 1, ...stencils[stencil] });
  return material;
}

function createMesh(surface: Surface): THREE.Mesh {
  const { positions, normals, indices } = surface;
  const geometry = new THREE.BufferGeometry()
    .setAttribute('position', new THREE.BufferAttribute(positions, 3))
    .setAttribute('normal', new THREE.BufferAttribute(normals, 3))
    .setIndex(new THREE.BufferAttribute(indices, 1));
  geometry.setAttribute('uv', new THREE.Float32BufferAttribute((2 * positions.length) / 3, 2));
  const mesh = new THREE.Mesh(geometry, createMaterial(surface));
  if (surface.stencil === 'shape') mesh.renderOrder = -1;
  if (surface.writesDepth === false) mesh.renderOrder = 1;
  if (surface.isOverlay) mesh.layers.set(overlayLayer);
  return mesh;
}

function createScene(world: World): THREE.Scene {
  const ambient = new THREE.AmbientLight('white', Math.PI * world.ambient);
  ambient.layers.enableAll();
  const scene = new THREE.Scene().add(ambient);
  if (world.sun) {
    const sun = new THREE.DirectionalLight('white', Math.PI * world.sun.strength);
    sun.position.set(...world.sun.direction);
    scene.add(sun);
  }
  if (world.probe) {
    const probe = new THREE.LightProbe();
    // The first harmonic is 1 / (2 √π).
    probe.sh.coefficients[0].setScalar(2 * Math.sqrt(Math.PI) * world.probe);
    scene.add(probe);
  }
  if (world.environment) scene.environmentNode = new THREE.ConstNode(grey(world.environment));
  if (world.fog !== undefined) scene.fog = new THREE.Fog(grey(world.fog), 0, 0.01);
  return scene;
}

function show(renderer: THREE.WebGPURenderer, world: World): Show {
  const meshes = world.surfaces.map(createMesh);
  const scene = createScene(world).add(...meshes.map((mesh) => new THREE.Group().add(mesh)));
  const { eye, target, fovY, orthoHeight, near, far } = world.camera;
  const canvas = renderer.domElement;
  const [left, bottom, across, up] = world.viewport ?? [0, 0, 1, 1];
  const aspect = (): number => (canvas.width * across) / (canvas.height * up);
  const top = (orthoHeight ?? 0) / 2;
  const camera = top
    ? new THREE.OrthographicCamera(-top * aspect(), top * aspect(), top, -top, near, far)
    : new THREE.PerspectiveCamera(fovY, aspect(), near, far);
  function setEye(point: Vec3): void {
    camera.position.set(...point);
    camera.lookAt(...target);
  }
  setEye(eye);
  const options = { stencilBuffer: world.surfaces.some(({ stencil }) => stencil) };
  const plain = pass(scene, camera, options);
  const overlay = pass(scene, camera).setLayers(Object.assign(new THREE.Layers(), { mask: 1 << overlayLayer }));
  const pipeline = new THREE.RenderPipeline(renderer);
  let smoothing: THREE.Node<'vec4'> | undefined;
  function use(shown: THREE.PassNode): void {
    const { width, height } = canvas;
    if (world.viewport) shown.setViewport(left * width, (1 - bottom - up) * height, across * width, up * height);
    if (world.hasTaa) shown.setMRT(mrt({ output, velocity }));
    smoothing?.dispose();
    smoothing = world.hasTaa
      ? traa(shown, shown.getTextureNode('depth'), shown.getTextureNode('velocity'), camera)
      : undefined;
    const picture = smoothing ?? shown;
    const hasOverlay = world.surfaces.some(({ isOverlay }) => isOverlay);
    pipeline.outputNode = hasOverlay ? mix(picture, overlay, overlay.a) : picture;
    pipeline.needsUpdate = true;
  }
  use(plain);
  if (!world.isTransparent && !meshes.some(({ layers }) => layers.isEnabled(overlayLayer))) scene.background = grey(0);

  function draw(): void {
    Object.assign(camera, { aspect: aspect() }).updateProjectionMatrix();
    pipeline.render();
  }

  return {
    ready: async () => {},
    async attach(settings) {
      const occlusion = await createOcclusionPass(renderer, scene, camera, settings, options);
      use(occlusion);
      const dispose = occlusion.dispose.bind(occlusion);
      return Object.assign(occlusion, {
        dispose() {
          use(plain);
          dispose();
        },
      });
    },
    draw,
    setEye,
    moveSurface: (index, offset) => void meshes[index].position.set(...offset),
    mark: (index, marks, holder) => void ((holder === 'self' ? meshes[index] : meshes[index].parent!).userData = marks),
    async capture(width, height) {
      await new Promise(requestAnimationFrame);
      const target = new THREE.RenderTarget(width, height);
      renderer.setRenderTarget(target);
      draw();
      renderer.setRenderTarget(null);
      const texels = await readTexture(device, gpuTexture(renderer, target.texture));
      target.dispose();
      return texels.map((value) => 255 * value);
    },
    close() {
      for (const each of [plain, overlay, smoothing, pipeline]) each?.dispose();
    },
  };
}

/** three.js draws a pass once in each animation frame, so wait for one between drawings. */
export async function openThree({ antialias = false } = {}): Promise<EngineDriver> {
  const renderer = await new THREE.WebGPURenderer({ antialias, device }).init();
  return {
    canvas: renderer.domElement,
    device,
    decode: decodeSrgb,
    resize: (width, height, pixelRatio = 1) => renderer.setDrawingBufferSize(width, height, pixelRatio),
    show: (world) => show(renderer, world),
    destroy: () => void renderer.dispose(),
  };
}
