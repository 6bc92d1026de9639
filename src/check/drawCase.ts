import { mat4d, vec3d } from 'wgpu-matrix';
import { readTexture } from '../gpu/readBack.ts';
import {
  createOcclusion,
  type Occlusion,
  type OcclusionInputs,
  type OcclusionOutputs,
  type OcclusionSettings,
} from '../index.ts';
import { tracesRays } from '../renderer/frame/paneNeeds.ts';
import { createTracedOcclusion } from '../traced/index.ts';
import type { CheckCase } from './cases.ts';
import { castCorner, cornerScene, far, height, near, wallLight, width, type Corner, type Surface } from './corner.ts';

/** An effect's outputs as four floats a pixel, in the order of `corner.surfaces`. */
export interface CasePicture {
  corner: Corner;
  settings: OcclusionSettings;
  masksWall?: boolean;
  reach?: CheckCase['reach'];
  visibility: Float32Array;
  bounce?: Float32Array;
  bentNormal?: Float32Array;
}

/** Enough for the settings that keep a history to use it. */
const framesPerCase = 3;
/** A traced effect that takes longer will never settle. */
const mostFrames = 2000;

const depthEncoders: Record<OcclusionSettings['depthEncoding'], (surface?: Surface) => number> = {
  projected: (surface) => surface?.depth ?? 1,
  linear: (surface) => surface?.distance ?? far,
  log: (surface) => (surface ? Math.log1p(surface.distance) / Math.log1p(far) : 1),
  'log-ratio': (surface) => (surface ? Math.log(surface.distance / near) / Math.log(far / near) : 1),
};

function flipRows<Item>(items: readonly Item[]): Item[] {
  return items.map((_, pixel) => items[(height - 1 - Math.floor(pixel / width)) * width + (pixel % width)]);
}

/** The scene as a renderer with these conventions would hold it. */
function cornerFor({ camera }: CheckCase, { flipY, handedness }: OcclusionSettings): Corner {
  const { projection, view, surfaces } = castCorner(camera);
  const mirror = mat4d.scaling([1, 1, handedness === 'left' ? -1 : 1]);
  return {
    projection: mat4d.multiply(projection, mirror),
    view: mat4d.multiply(mirror, view),
    surfaces: flipY ? flipRows(surfaces) : surfaces,
  };
}

type Upload = (format: GPUTextureFormat, texels: Float32Array<ArrayBuffer> | Uint16Array<ArrayBuffer>) => GPUTexture;

function inputsFor(
  corner: Corner,
  { camera, masksWall }: CheckCase,
  settings: OcclusionSettings,
  upload: Upload,
): OcclusionInputs {
  const { projection, view, surfaces } = corner;
  const colours = (colourOf: (surface: Surface) => ArrayLike<number>): GPUTexture => {
    const texels = new Float32Array(4 * surfaces.length);
    surfaces.forEach((surface, pixel) => surface && texels.set(colourOf(surface), 4 * pixel));
    return upload('rgba32float', texels);
  };
  const normalOf = ({ isWall }: Surface): number[] => {
    const world = isWall ? [0, 0, 1] : [0, 1, 0];
    const normal = settings.normalSpace === 'world' ? world : [...vec3d.transformMat4Upper3x3(world, view)];
    return settings.normalEncoding === 'unorm' ? normal.map((part) => (part + 1) / 2) : normal;
  };
  const encode = depthEncoders[settings.depthEncoding];
  const depths = surfaces.map(encode);
  const geometry =
    camera === 'orthographic'
      ? {
          depth: upload(
            'depth16unorm',
            Uint16Array.from(depths, (depth) => Math.round(depth * 0xffff)),
          ),
        }
      : { depth: upload('r32float', Float32Array.from(depths)), normal: colours(normalOf) };
  const black = colours(() => []);
  const sky = upload(
    'r32float',
    Float32Array.from(surfaces, () => encode()),
  );
  return {
    ...{ ...geometry, projection, view, ambient: black, albedo: black },
    radiance: colours(({ isWall }) => (isWall ? wallLight : [])),
    mask: masksWall ? colours(({ isWall }) => [Number(isWall)]) : undefined,
    secondLayer: settings.secondLayer ? { depth: sky, normal: black, radiance: black } : undefined,
  };
}

/** Lends `use` the case's effect and inputs, and frees them afterwards. */
export async function withCase<Result>(
  device: GPUDevice,
  checkCase: CheckCase,
  use: (effect: Occlusion, inputs: OcclusionInputs, corner: Corner) => Promise<Result>,
): Promise<Result> {
  const [settings, { reach }] = [{ radius: 1, ...checkCase.settings }, checkCase];
  const effect = await (reach
    ? createTracedOcclusion(device, { ...settings, reach })
    : createOcclusion(device, settings));
  const owned: { destroy(): void }[] = [effect];
  const upload: Upload = (format, texels) => {
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    const texture = device.createTexture({ label: 'check', size: [width, height], format, usage });
    device.queue.writeTexture({ texture }, texels, { bytesPerRow: texels.byteLength / height }, [width, height]);
    owned.push(texture);
    return texture;
  };
  try {
    if (tracesRays(effect)) await effect.setScene(cornerScene());
    const corner = cornerFor(checkCase, effect.settings);
    return await use(effect, inputsFor(corner, checkCase, effect.settings, upload), corner);
  } finally {
    for (const resource of owned) resource.destroy();
  }
}

export function drawCase(device: GPUDevice, checkCase: CheckCase): Promise<CasePicture> {
  return withCase(device, checkCase, async (effect, inputs, corner) => {
    const { settings } = effect;
    const frames = settings.temporal || settings.multiBounce || settings.ambientBounce ? framesPerCase : 1;
    const draw = (): OcclusionOutputs => {
      const encoder = device.createCommandEncoder({ label: 'check' });
      const drawn = effect.encode(encoder, inputs);
      device.queue.submit([encoder.finish()]);
      return drawn;
    };
    let outputs = draw();
    for (let frame = 1; frame < frames || (tracesRays(effect) && !effect.settled); frame++) {
      if (frame === mostFrames) throw new Error(`It had not settled after ${mostFrames} frames.`);
      if (frame >= frames) await device.queue.onSubmittedWorkDone();
      outputs = draw();
    }
    const [visibility, bounce, bentNormal] = await Promise.all([
      readTexture(device, outputs.visibility),
      outputs.bounce && readTexture(device, outputs.bounce),
      outputs.bentNormal && readTexture(device, outputs.bentNormal),
    ]);
    return { corner, settings, masksWall: checkCase.masksWall, reach: checkCase.reach, visibility, bounce, bentNormal };
  });
}
