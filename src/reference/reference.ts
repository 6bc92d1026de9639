import { mat4, vec3d } from 'wgpu-matrix';
import originsShader, { structs as originsStructs } from '../../wgsl/reference/origins.wesl';
import traceShader, { structs } from '../../wgsl/reference/trace.wesl';
import { isSoftwareAdapter } from '../gpu/device.ts';
import { readTexture } from '../gpu/readBack.ts';
import { remembered } from '../gpu/remembered.ts';
import { compileShader, type Shader } from '../gpu/shader.ts';
import { packStruct, type StructValues } from '../gpu/struct.ts';
import { packStructArray } from '../gpu/structArray.ts';
import { lampRadius, tracedLamp } from '../scene/lights.ts';
import { findSubject } from '../scene/subject.ts';
import type { Light, Pose, Scene } from '../scene/types.ts';
import { createStorage } from '../tracer/arena.ts';
import { readLight, relativeTo } from '../tracer/lights.ts';
import { measureErrors, type Truth } from './errorMeasures.ts';
import { createPicture } from './picture.ts';
import { readOutputs } from './readOutputs.ts';
import { createPacer, nextSlice } from './slices.ts';
import { traceScene } from './tracedScene.ts';
import type { Reference, ReferenceOptions, ReferenceView } from './types.ts';

/** Scene units. Keeps the light of a lamp finite in a scene without size. */
const leastLampRadius = 1e-15;
const beyondEverything = 1e30;
const label = 'reference';

/** One view's tracing. */
interface Job {
  /** The fields of the shader's `Job` that all slices share. */
  values: StructValues;
  lights: GPUBuffer;
  group: GPUBindGroup;
  rays: number;
  /** The work so far, as slices.ts counts it. */
  done: number;
}

type Resource = GPUBuffer | GPUTexture | GPUTextureView | GPUSampler;

function bindable(resource: Resource): GPUBindingResource {
  if (resource instanceof GPUBuffer) return { buffer: resource };
  if (!(resource instanceof GPUTexture)) return resource;
  return resource.createView({ aspect: resource.format.startsWith('depth') ? 'depth-only' : 'all' });
}

function uploadLights(device: GPUDevice, lights: Light[], radius: number, origin: number[]): GPUBuffer {
  const bytes = packStructArray(
    structs.Light,
    lights.map((light) => relativeTo(origin, readLight(tracedLamp(light, radius)))),
  );
  const { buffer } = createStorage(device, 'lights', bytes.byteLength);
  device.queue.writeBuffer(buffer, 0, bytes);
  return buffer;
}

/** `origin` is that of the tracer's space. */
function packView({ projection, view, margin }: ReferenceView, origin: number[]): ArrayBuffer {
  const inverse = (matrix: ArrayLike<number>): Float64Array =>
    mat4.inverse(Float64Array.from(matrix), new Float64Array(16));
  const clipToView = inverse(projection);
  const distanceAt = (depth: number): number =>
    (clipToView[10] * depth + clipToView[14]) / (clipToView[11] * depth + clipToView[15]);
  // Looking down -z, as a scene's cameras do, the sky lies where z falls.
  const skyDepth = distanceAt(0.75) < distanceAt(0.25) ? 1 : 0;
  const isPerspective = projection[11] !== 0;
  const viewToScene = inverse(view).map((value, index) => value - (origin[index - 12] ?? 0));
  return packStruct(originsStructs.View, { clipToView, viewToScene, margin, skyDepth, isPerspective });
}

const pipelinesByDevice = new WeakMap<GPUDevice, Promise<GPUComputePipeline[]>>();

function compilePipelines(device: GPUDevice): Promise<GPUComputePipeline[]> {
  const compile = async (name: string, shader: Shader): Promise<GPUComputePipeline> => {
    const module = await compileShader(device, name, shader);
    return device.createComputePipelineAsync({ label: name, layout: 'auto', compute: { module } });
  };
  return Promise.all([compile('reference origins', originsShader), compile('reference trace', traceShader)]);
}

export async function createReference(
  device: GPUDevice,
  scene: Scene,
  pose: Pose,
  options: ReferenceOptions = {},
): Promise<Reference> {
  const compiling = remembered(pipelinesByDevice, device, () => compilePipelines(device));
  const [tracer, [originsPipeline, tracePipeline]] = await Promise.all([
    traceScene(device, scene, pose, options),
    compiling,
  ]);
  const { bindings, origin } = tracer.scene!;
  const bind = (pipeline: GPUComputePipeline, group: number, resources: Resource[]): GPUBindGroup =>
    device.createBindGroup({
      label,
      layout: pipeline.getBindGroupLayout(group),
      entries: resources.map((resource, binding) => ({ binding, resource: bindable(resource) })),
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
  const viewBuffer = device.createBuffer({ label: 'reference view', size: originsStructs.View.size, usage });
  const jobBuffer = device.createBuffer({ label: 'reference job', size: structs.Job.size, usage });
  const blackCube = device.createTexture({
    label: 'reference without ambient light',
    size: [1, 1, 6],
    format: 'rgba16float',
    usage: GPUTextureUsage.TEXTURE_BINDING,
  });
  const sampler = device.createSampler({ label, minFilter: 'linear', magFilter: 'linear' });
  const sceneGroup = device.createBindGroup({
    label,
    layout: tracePipeline.getBindGroupLayout(0),
    entries: traceShader.bindings
      .filter(({ group }) => group === 0)
      .map(({ binding, name }) => ({ binding, resource: bindings[name as keyof typeof bindings] })),
  });
  // A software adapter has no watchdog, and each slice costs it a fixed delay.
  const sliceMs = isSoftwareAdapter(device.adapterInfo) ? 250 : 25;
  const pacer = createPacer(device, sliceMs);
  let picture = createPicture(device, 1, 1);
  let job: Job | undefined;
  const progress = (): number => (job ? job.done / (job.rays * picture.tiles) : 0);

  /** Submits at most `budget` of work, and says how much it was. */
  function traceSlice(budget: number): number {
    if (!job || progress() === 1) return 0;
    const { firstTile, tileCount, firstRay, rayCount } = nextSlice(job.done, budget, picture.tiles, job.rays);
    device.queue.writeBuffer(jobBuffer, 0, packStruct(structs.Job, { ...job.values, firstTile, firstRay, rayCount }));
    dispatch(tracePipeline, [sceneGroup, job.group], tileCount);
    job.done += tileCount * rayCount;
    return tileCount * rayCount;
  }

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
      const { origins, normals, sums, planes, outputs } = picture;
      const written = [origins, normals, outputs.visibility, outputs.bounce];
      device.queue.writeBuffer(viewBuffer, 0, packView(view, origin));
      const originsGroup = bind(originsPipeline, 0, [viewBuffer, depth, normal, ...written]);
      const [across, down] = originsShader.workgroupSizes.main;
      dispatch(originsPipeline, [originsGroup], Math.ceil(width / across), Math.ceil(height / down));

      const sunLength = Math.hypot(...sun.direction) || 1;
      const { cube, strength } = (view.ambientBounce && view.environment) || { cube: blackCube, strength: 0 };
      const towardsSun = sun.direction.map((value) => value / sunLength);
      const values = {
        towardsSun,
        castersEnd: (sun.castersEnd ?? beyondEverything) - vec3d.dot(origin, towardsSun),
        sunIrradiance: sun.irradiance,
        lightCount: view.lights.length,
        ambientStrength: strength,
        albedoGain: view.albedoGain ?? 1,
        reach: Math.min(radius * bleedRadius, beyondEverything),
        totalRays: rays,
      };
      job?.lights.destroy();
      const lampSize = Math.max(lampRadius(findSubject(scene).bounds), leastLampRadius);
      const lights = uploadLights(device, view.lights, lampSize, origin);
      const environment = [cube.createView({ dimension: 'cube' }), sampler];
      const group = bind(tracePipeline, 1, [jobBuffer, lights, sums, ...written, planes, ...environment]);
      job = { values, lights, group, rays, done: 0 };
      pacer.restart();
    },
    step: () => pacer.step(traceSlice),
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
      for (const resource of [tracer, viewBuffer, jobBuffer, blackCube, picture, job?.lights]) resource?.destroy();
      job = undefined;
    },
  };
}
