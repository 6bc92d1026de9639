import type { TracedMesh, TracedScene } from '../../traced/types.ts';
import { indoorLights, shines, showLight, type Light } from './lights.ts';
import { Look } from './looks.ts';
import { Shapes, type GeometryReader, type Shape } from './shapes.ts';
import { numberOf, Watch } from './watch.ts';

/** All that differs between engines. */
export interface Collector<
  Geometry extends object = object,
  Material extends object = object,
> extends GeometryReader<Geometry> {
  /** Shows the follower every mesh and light that the camera could see if it turned. */
  collect(follower: SceneFollower<Geometry, Material>): void;
  /** For an engine whose materials change only with a call: a number that changes then. */
  versionOfLook?(material: Material): number;
  /** `look` comes as an opaque mid grey. Maps are wanted only while something is traced. */
  readLook(material: Material, look: Look, wantsMaps: boolean): void;
}

/** One mesh of the rays' scene. */
interface Placement {
  shape: Shape;
  look: Look;
  castsShadow: boolean;
  /** Where the watch has its matrix, which its tint follows if it has one. */
  start: number;
  isTinted: boolean;
}

/**
 * Goes through an engine's scene on every frame, and notices what has changed. On a still scene it only compares
 * numbers, and reads each material and geometry once however many meshes share it.
 */
export class SceneFollower<Geometry extends object = object, Material extends object = object> {
  /** The engine's objects that cast on this frame, but only through the screen. */
  readonly outside = new Set<object>();
  /** For what changes the picture but not the rays' scene, such as bones and ambient light. */
  readonly others = new Watch();
  readonly collector: Collector<Geometry, Material>;
  readonly #isTracing: boolean;
  readonly #watch = new Watch();
  readonly #looks = new WeakMap<Material, Look>();
  readonly #shapes = new WeakMap<Geometry, Shapes<Geometry>>();
  readonly #placements: Placement[] = [];
  readonly #meshes: TracedMesh[] = [];
  #lights: Light[] = [];
  #ambient = [0, 0, 0];
  #placementCount = 0;
  #frame = 0;

  /** Unless `isTracing`, it copies no geometry and leaves nothing outside. */
  constructor(collector: Collector<Geometry, Material>, isTracing: boolean) {
    this.collector = collector;
    this.#isTracing = isTracing;
  }

  /** Tells what differs from the last frame: the rays' scene, only something else, or nothing. */
  update(lightsIndoors = false): 'scene' | 'others' | undefined {
    this.#frame++;
    this.#placementCount = 0;
    this.#lights = [];
    this.outside.clear();
    this.#ambient = [0, 0, 0];
    this.collector.collect(this);
    this.others.seeAll(this.#ambient);
    if (lightsIndoors) for (const light of indoorLights(this.#ambient)) this.addLight(light);
    this.#placements.length = this.#placementCount;
    const [scene, others] = [this.#watch.finish(), this.others.finish()];
    return scene ? 'scene' : others ? 'others' : undefined;
  }

  lookOf(material: Material): Look {
    // Meshes come in the last frame's order, which saves looking most things up.
    const expected = this.#placements[this.#placementCount]?.look;
    let look = expected?.material === material ? expected : this.#looks.get(material);
    if (!look) this.#looks.set(material, (look = new Look(material)));
    if (look.frame === this.#frame) return look;
    look.frame = this.#frame;
    const version = this.collector.versionOfLook?.(material);
    if (version === undefined || version !== look.version || look.hasMaps) {
      look.version = version;
      look.reset();
      this.collector.readLook(material, look, this.#isTracing);
    }
    if (look.part !== 'none') look.showTo(look.part === 'traced' ? this.#watch : this.others);
    return look;
  }

  /** A range of indices, or else of vertices. Undefined if rays cannot have it with this look. */
  shapeOf(geometry: Geometry, look: Look, first: number, count: number): Shape | undefined {
    if (look.part !== 'traced') return undefined;
    const expected = this.#placements[this.#placementCount]?.shape.owner as Shapes<Geometry> | undefined;
    let shapes = expected?.geometry === geometry ? expected : this.#shapes.get(geometry);
    if (!shapes) this.#shapes.set(geometry, (shapes = new Shapes(geometry)));
    if (shapes.frame !== this.#frame) {
      shapes.frame = this.#frame;
      shapes.update(this.collector.versionOf(geometry));
      if (shapes.restLeft) this.others.see(this.#frame);
    }
    if (shapes.restLeft) return undefined;
    const shape = shapes.find(look, first, count, this.#isTracing ? this.collector : undefined);
    return shape.arrays || !this.#isTracing ? shape : undefined;
  }

  /** Adds a mesh to the rays' scene. The numbers are copied. */
  place(shape: Shape, look: Look, matrix: ArrayLike<number>, castsShadow: boolean, tint?: ArrayLike<number>): void {
    const watch = this.#watch;
    const index = this.#placementCount++;
    const last = this.#placements[index];
    const start = watch.count;
    const isTinted = !!tint;
    const isSame = last?.shape === shape && last.look === look && last.castsShadow === castsShadow;
    if (!isSame || last.start !== start || last.isTinted !== isTinted) {
      this.#placements[index] = { shape, look, castsShadow, start, isTinted };
      watch.noteChange();
    }
    watch.seeMatrix(matrix);
    if (tint) for (let channel = 0; channel < 3; channel++) watch.see(tint[channel]);
  }

  /** Has an engine's object cast through the screen. */
  leaveOutside(object: object, matrix: ArrayLike<number>): void {
    if (this.#isTracing) this.outside.add(object);
    this.others.see(numberOf(object));
    this.others.seeAll(matrix);
  }

  addLight(light: Light): void {
    if (!shines(light)) return;
    this.#lights.push(light);
    showLight(light, this.#watch);
  }

  /** The irradiance of a light that the engine gives every surface, wherever it is. */
  addAmbient(irradiance: number[]): void {
    irradiance.forEach((value, channel) => (this.#ambient[channel] += value));
  }

  /** What the last update found. Its objects are used again by the next call. */
  scene(): TracedScene {
    let count = 0;
    for (const { shape, look, castsShadow, start, isTinted } of this.#placements) {
      const matrix = this.#watch.recall(start, 16);
      if (!matrix.every(Number.isFinite)) continue;
      const { positions, indices, uvs, colors } = shape.arrays!;
      const mesh = (this.#meshes[count++] ??= { positions });
      mesh.positions = positions;
      mesh.indices = indices;
      mesh.uvs = uvs;
      mesh.colors = colors;
      mesh.matrix = matrix;
      mesh.castsShadow = castsShadow;
      look.dress(mesh, isTinted ? this.#watch.recall(start + 16, 3) : undefined);
    }
    this.#meshes.length = count;
    return { meshes: this.#meshes, lights: this.#lights };
  }
}
