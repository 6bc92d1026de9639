import { checkTriangles, uploadScene, type GpuScene } from './gpuScene.ts';
import { createMapCopier } from './maps.ts';
import { areAlike, takeSnapshot, type Snapshot } from './snapshot.ts';
import type { TracedScene } from './types.ts';
import { runInSlices, type Work } from './work.ts';

/** Keeps a scene on the GPU for the shaders of wgsl/tracer. */
export interface Tracer {
  /** The one in force. It is another object whenever something in it has changed. */
  readonly scene: GpuScene | undefined;
  /** Whether a newer one is on its way. */
  readonly isBuilding: boolean;
  readonly bytes: number;
  /** Resolves once this scene, or a later one, is in force. One that is refused leaves the last in force. */
  setScene(scene: TracedScene): Promise<void>;
  /** Call it once for each encoder. It frees replaced buffers once no encoder that used them can still await its submit. */
  nextFrame(): void;
  /** A build that is under way ends, and resolves. */
  destroy(): void;
}

/** As for the effect's textures. */
const framesKept = 4;

const buffersOf = (scene?: GpuScene): GPUBuffer[] => Object.values(scene?.bindings ?? {}).map(({ buffer }) => buffer);

export async function createTracer(device: GPUDevice): Promise<Tracer> {
  const copyMaps = await createMapCopier(device);
  let scene: GpuScene | undefined;
  let building: Promise<void> | undefined;
  /** The newest of the scenes that came during a build. */
  let waiting: { snapshot: Snapshot; done: Promise<void> } | undefined;
  let replaced: { buffer: GPUBuffer; frame: number }[] = [];
  let frame = 0;
  let destroyed = false;

  function* upload(snapshot: Snapshot): Work {
    if (scene && areAlike(snapshot, scene.snapshot)) return;
    const before = buffersOf(scene);
    scene = yield* uploadScene(device, copyMaps, snapshot, scene);
    const kept = buffersOf(scene);
    for (const buffer of before) if (!kept.includes(buffer)) replaced.push({ buffer, frame });
  }

  function start(snapshot: Snapshot): Promise<void> {
    let hasEnded = false;
    function* whole(): Work {
      try {
        yield* upload(snapshot);
      } finally {
        hasEnded = true;
        building = undefined;
      }
    }
    const done = runInSlices(whole(), () => destroyed);
    if (!hasEnded) building = done;
    return done;
  }

  return {
    get scene() {
      return scene;
    },
    get isBuilding() {
      return !!(building ?? waiting);
    },
    get bytes() {
      return buffersOf(scene).reduce((sum, { size }) => sum + size, 0);
    },
    async setScene(given) {
      const snapshot = takeSnapshot(given, scene?.snapshot);
      if (snapshot.geometries.some(({ hierarchy }) => !hierarchy)) checkTriangles(device, snapshot);
      if (waiting) return Object.assign(waiting, { snapshot }).done;
      if (!building) return start(snapshot);
      const startWaiting = (): Promise<void> | undefined => {
        const newest = waiting!.snapshot;
        waiting = undefined;
        return destroyed ? undefined : start(newest);
      };
      waiting = { snapshot, done: building.then(startWaiting, startWaiting) };
      return waiting.done;
    },
    nextFrame() {
      const isUnused = (old: { frame: number }): boolean => old.frame <= frame - framesKept;
      for (const { buffer } of replaced.filter(isUnused)) buffer.destroy();
      replaced = replaced.filter((old) => !isUnused(old));
      frame++;
    },
    destroy() {
      destroyed = true;
      for (const buffer of [...buffersOf(scene), ...replaced.map((old) => old.buffer)]) buffer.destroy();
      [scene, replaced] = [undefined, []];
    },
  };
}
