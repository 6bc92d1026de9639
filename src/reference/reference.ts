import { mat4 } from 'wgpu-matrix';
import originsSource from '../../wgsl/reference/origins.wgsl?raw';
import sceneSource from '../../wgsl/reference/scene.wgsl?raw';
import traceSource from '../../wgsl/reference/trace.wgsl?raw';
import { isSoftwareAdapter } from '../gpu/device.ts';
import { readTexture } from '../gpu/readBack.ts';
import { assembleShader } from '../gpu/shader.ts';
import { diagonalOf } from '../scene/bounds.ts';
import type { Pose, Scene } from '../scene/types.ts';
import { measureErrors, type Truth } from './errorMeasures.ts';
import { readOutputs } from './readOutputs.ts';
import { checkBufferSize, packLights, uploadBuffer, uploadScene } from './sceneBuffers.ts';
import { nextBudget, nextSlice, smallestSlice } from './slices.ts';
import type { Reference, ReferenceOptions, ReferenceView } from './types.ts';

const tileSide = 8;
/** As in the renderer, a light grows no brighter within this share of the scene's diagonal. */
const lampSize = 0.005;
const label = 'reference';

interface Picture {
  /** Where each pixel's rays start and its normal, in scene space. */
  origins: GPUTexture;
  normals: GPUTexture;
  sums: GPUBuffer;
  outputs: Reference['outputs'];
  tiles: number;
  destroy(): void;
}

function createPicture(device: GPUDevice, width: number, height: number): Picture {
  checkBufferSize(device, `a picture of ${width}x${height}`, 16 * width * height);
  const usage = GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_SRC;
  const texture = (name: string, format: GPUTextureFormat = 'rgba16float'): GPUTexture =>
    device.createTexture({ label: `reference ${name}`, size: [width, height], format, usage });
  const origins = texture('origins', 'rgba32float');
  const [normals, visibility, bounce] = ['normals', 'visibility', 'bounce'].map((name) => texture(name));
  const sums = device.createBuffer({
    label: 'reference sums',
    size: 16 * width * height,
    usage: GPUBufferUsage.STORAGE,
  });
  return {
    origins,
    normals,
    sums,
    outputs: { visibility, bounce },
    tiles: Math.ceil(width / tileSide) * Math.ceil(height / tileSide),
    destroy: () => [origins, normals, sums, visibility, bounce].forEach((resource) => resource.destroy()),
  };
}

/** The `View` of wgsl/reference/origins.wgsl. */
function packView({ projection, view, margin }: ReferenceView): Float32Array<ArrayBuffer> {
  const inverse = (matrix: ArrayLike<number>): Float64Array =>
    mat4.inverse(Float64Array.from(matrix), new Float64Array(16));
  const clipToView = inverse(projection);
  const distanceAt = (depth: number): number =>
    (clipToView[10] * depth + clipToView[14]) / (clipToView[11] * depth + clipToView[15]);
  // Looking down -z, as a scene's cameras do, the sky lies where z falls.
  const skyDepth = distanceAt(0.75) < distanceAt(0.25) ? 1 : 0;
  const isPerspective = Number(projection[11] !== 0);
  return Float32Array.of(...clipToView, ...inverse(view), margin, skyDepth, isPerspective, 0);
}

export async function createReference(
  device: GPUDevice,
  scene: Scene,
  pose: Pose,
  options: ReferenceOptions = {},
): Promise<Reference> {
  const { buffers, nodeCount, hasMasks } = await uploadScene(device, scene, pose, options);
  const lampRadius = Math.max(lampSize * diagonalOf(scene.bounds), 1e-15);
  const createPipeline = (name: string, sources: string[]): Promise<GPUComputePipeline> => {
    const module = assembleShader(device, name, sources, {
      NODE_COUNT: nodeCount,
      HAS_MASKS: hasMasks,
      TILE_SIDE: tileSide,
      LAMP_RADIUS: lampRadius,
    });
    return device.createComputePipelineAsync({ label: name, layout: 'auto', compute: { module } });
  };
  const [originsPipeline, tracePipeline] = await Promise.all([
    createPipeline('reference origins', [originsSource]),
    createPipeline('reference trace', [sceneSource, traceSource]),
  ]);
  const bind = (pipeline: GPUComputePipeline, group: number, resources: (GPUBuffer | GPUTexture)[]): GPUBindGroup =>
    device.createBindGroup({
      label,
      layout: pipeline.getBindGroupLayout(group),
      entries: resources.map((resource, binding) => ({
        binding,
        resource:
          'format' in resource
            ? resource.createView({ aspect: resource.format.startsWith('depth') ? 'depth-only' : 'all' })
            : { buffer: resource },
      })),
    });
  const dispatch = (pipeline: GPUComputePipeline, groups: GPUBindGroup[], x: number, y = 1): void => {
    const encoder = device.createCommandEncoder({ label });
    const pass = encoder.beginComputePass({ label: pipeline.label });
    pass.setPipeline(pipeline);
    groups.forEach((group, index) => pass.setBindGroup(index, group));
    pass.dispatchWorkgroups(x, y);
    pass.end();
    device.queue.submit([encoder.finish()]);
  };

  const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
  const viewBuffer = device.createBuffer({ label: 'reference view', size: 144, usage });
  const jobBuffer = device.createBuffer({ label: 'reference job', size: 64, usage });
  const sceneGroup = bind(tracePipeline, 0, buffers);
  // A software adapter has no watchdog, and each slice costs it a fixed delay.
  const sliceMs = isSoftwareAdapter(device.adapterInfo) ? 250 : 25;
  let picture = createPicture(device, 1, 1);
  let job: { lights: GPUBuffer; group: GPUBindGroup; rays: number; done: number; budget: number } | undefined;
  const progress = (): number => (job ? job.done / (job.rays * picture.tiles) : 0);

  async function readTruth(): Promise<Truth> {
    const [images, origins] = await Promise.all([
      readOutputs(device, picture.outputs),
      readTexture(device, picture.origins),
    ]);
    const covered = new Uint8Array(origins.length / 4).map((_, pixel) => Number(origins[4 * pixel + 3] > 0));
    return { ...images, covered };
  }

  return {
    setView(view) {
      const { depth, normal, margin, sun, radius, rays, bleedRadius = 1 } = view;
      if (!Number.isInteger(rays) || rays < 1) throw new Error(`The reference needs 1 or more rays, not ${rays}.`);
      if (!(bleedRadius >= 1)) throw new Error(`The reference needs a bleedRadius of 1 or more, not ${bleedRadius}.`);
      const [width, height] = [depth.width - 2 * margin, depth.height - 2 * margin];
      if (width !== picture.origins.width || height !== picture.origins.height) {
        const resized = createPicture(device, width, height);
        picture.destroy();
        picture = resized;
      }
      const { origins, normals, sums, outputs } = picture;
      const written = [origins, normals, outputs.visibility, outputs.bounce];
      device.queue.writeBuffer(viewBuffer, 0, packView(view));
      const originsGroup = bind(originsPipeline, 0, [viewBuffer, depth, normal, ...written]);
      dispatch(originsPipeline, [originsGroup], Math.ceil(width / tileSide), Math.ceil(height / tileSide));

      const sunLength = Math.hypot(...sun.direction) || 1;
      const towardsSun = sun.direction.map((value) => value / sunLength);
      device.queue.writeBuffer(
        jobBuffer,
        0,
        Float32Array.of(...towardsSun, radius, ...sun.irradiance, view.lights.length),
      );
      device.queue.writeBuffer(jobBuffer, 48, Float32Array.of(radius * bleedRadius));
      job?.lights.destroy();
      const lights = uploadBuffer(device, 'lights', packLights(view.lights));
      const group = bind(tracePipeline, 1, [jobBuffer, lights, sums, ...written]);
      job = { lights, group, rays, done: 0, budget: smallestSlice };
    },
    async step() {
      // Work that others have queued must not count as this slice's time.
      await device.queue.onSubmittedWorkDone();
      const current = job;
      if (!current || progress() === 1) return;
      const { firstTile, tileCount, firstRay, rayCount } = nextSlice(
        current.done,
        current.budget,
        picture.tiles,
        current.rays,
      );
      const start = performance.now();
      device.queue.writeBuffer(jobBuffer, 32, Uint32Array.of(firstTile, firstRay, rayCount, current.rays));
      dispatch(tracePipeline, [sceneGroup, current.group], tileCount);
      current.done += tileCount * rayCount;
      await device.queue.onSubmittedWorkDone();
      current.budget = nextBudget(current.budget, tileCount * rayCount, performance.now() - start, sliceMs);
    },
    get progress() {
      return progress();
    },
    get outputs() {
      return picture.outputs;
    },
    readTruth,
    async measure(effect, margin) {
      return measureErrors(...(await Promise.all([effect && readOutputs(device, effect, margin), readTruth()])));
    },
    destroy() {
      for (const resource of [...buffers, viewBuffer, jobBuffer, picture, job?.lights]) resource?.destroy();
      job = undefined;
    },
  };
}
