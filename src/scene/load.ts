import { farCentreOf } from './bounds.ts';
import { createDecoders } from './decoders/decoders.ts';
import { openModel } from './files/openModel.ts';
import type { ModelSource, OpenedModel } from './files/types.ts';
import { createAccessors } from './gltf/accessors.ts';
import { loadAnimations } from './gltf/animation.ts';
import { createBuffers } from './gltf/buffers.ts';
import type { LoadContext } from './gltf/context.ts';
import { loadGeometry } from './gltf/geometry.ts';
import { closeImage, createImageLoader } from './gltf/images.ts';
import { inspectModel } from './gltf/inspect.ts';
import { withNamedCause } from './gltf/json.ts';
import { readMaterial } from './gltf/materials.ts';
import { loadPlacements } from './gltf/placements.ts';
import { checkDrawnTotals } from './gltf/plan.ts';
import { buildPoses } from './gltf/poses.ts';
import { cornersOf } from './gltf/topology.ts';
import { settleOpacity } from './opacity.ts';
import { createPace, mapConcurrently, type Pace } from './pacing.ts';
import { createProgress, type Progress } from './progress.ts';
import { findSubject } from './subject.ts';
import type { Scene, Vec3 } from './types.ts';

export type { ModelSource };

export interface LoadOptions {
  /** By default the file's own choice, or else its first scene with a mesh. */
  sceneIndex?: number;
  signal?: AbortSignal;
  /** `fraction` rises from 0 to 1. */
  onProgress?(fraction: number, stage: string): void;
}

/** Enough to keep every core and connection busy, without holding every undecoded file at once. */
const concurrent = { geometries: 128, textures: 24 };
/** A subject this many of its diagonals from the scene's origin becomes the origin. */
const farSubjectDiagonals = 100;

async function buildScene(
  model: OpenedModel,
  sceneIndex: number | undefined,
  { pace, signal }: { pace: Pace; signal: AbortSignal },
  progress: Progress,
): Promise<Scene> {
  const { document, plan, notices } = await inspectModel(model.bytes, model.name, pace, sceneIndex);
  const { json } = document;
  const warnings = new Set([...model.warnings, ...notices]);

  const bufferBytes = (json.buffers ?? []).reduce((sum, { byteLength }) => sum + byteLength, 0);
  progress.expect({ bufferBytes, geometries: plan.geometries.length, textures: plan.textures.length });
  const buffers = createBuffers(document, model, pace, (count) => progress.add('bufferBytes', count));
  const accessors = createAccessors(json, buffers, pace);
  const context: LoadContext = { json, buffers, accessors, decoders: createDecoders(signal), pace, signal, warnings };
  const imageLoader = createImageLoader(context);
  try {
    const [loaded, animations, textureImages] = await Promise.all([
      mapConcurrently(plan.geometries, concurrent.geometries, (geometry) =>
        loadGeometry(geometry, context).finally(() => progress.add('geometries', 1)),
      ),
      loadAnimations(context),
      // Waiting a turn puts the buffers' requests first: geometry has more work ahead, and its faults end the load.
      pace(() => plan.textures).then((textures) =>
        mapConcurrently(textures, concurrent.textures, (texture) =>
          imageLoader.forTexture(texture).finally(() => progress.add('textures', 1)),
        ),
      ),
    ]);
    const geometries = loaded.map(({ geometry }) => geometry);
    // Draco data can hold more than its accessors state.
    checkDrawnTotals(
      plan.meshNodes,
      (index) => geometries[index].indices.length / cornersOf[geometries[index].topology],
    );
    const placements = await loadPlacements(plan.meshNodes, loaded, context);
    if (placements.length === 0) throw new Error(`"${model.name}" has nothing to show: its scene holds no mesh.`);

    const images = [...new Set(textureImages.filter((image) => image !== undefined))];
    const imageOf = new Map<number, number>();
    textureImages.forEach((image, index) => image && imageOf.set(plan.textures[index], images.indexOf(image)));
    const materials = plan.materials.map((index) => readMaterial(json, index, imageOf, warnings));
    const scene: Scene = {
      name: model.name,
      geometries,
      images,
      ...(await settleOpacity({ materials, geometries, images }, placements, pace)),
      ...(await buildPoses(plan, placements, geometries, animations, context)),
      animations: animations.map(({ name, seconds }) => ({ name, seconds })),
      sceneNames: plan.sceneNames,
      sceneIndex: plan.sceneIndex,
      warnings: [...warnings].sort(),
    };
    // A stray part at the file's origin hides how far out the rest lies.
    const subject = await pace(() => findSubject(scene));
    const far = subject.isWholeScene ? undefined : farCentreOf(subject.bounds, farSubjectDiagonals);
    if (!far) return scene;
    const origin = scene.origin.map((part, axis) => part + far[axis]) as Vec3;
    return { ...scene, ...(await buildPoses(plan, placements, geometries, animations, context, origin)) };
  } catch (error) {
    imageLoader.discard();
    throw error;
  }
}

/** Rejects with an error whose message names the cause for the user, or with the reason of `options.signal`. */
export async function loadModel(source: ModelSource, options: LoadOptions = {}): Promise<Scene> {
  const ending = new AbortController();
  const signal = AbortSignal.any([ending.signal, options.signal ?? []].flat());
  const pace = createPace(signal);
  const progress = createProgress((fraction, stage) => signal.aborted || options.onProgress?.(fraction, stage));
  try {
    const model = await openModel(source, signal, pace, progress);
    const scene = await buildScene(model, options.sceneIndex, { pace, signal }, progress);
    progress.finish();
    return scene;
  } catch (error) {
    options.signal?.throwIfAborted();
    throw withNamedCause(error);
  } finally {
    ending.abort();
  }
}

/** Frees a scene's decoded images at once, instead of at some later garbage collection. It cannot be uploaded again. */
export function closeScene(scene: Scene): void {
  scene.images.forEach(closeImage);
}
