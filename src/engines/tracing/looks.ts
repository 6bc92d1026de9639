import type { TracedMap, TracedMesh } from '../../traced/types.ts';
import { numberOf, type Watch } from './watch.ts';

export interface Rgb {
  r: number;
  g: number;
  b: number;
}

/** What rays know of a material. Colours are linear, and the members mean what `TracedMesh`'s do. */
export class Look {
  readonly material: object;
  version: number | undefined;
  /** Whether its meshes go into the rays' scene, cast through the screen alone, or cast nothing. */
  part: 'traced' | 'screen' | 'none' = 'none';
  readonly albedo = [0.5, 0.5, 0.5];
  readonly emission = [0.5, 0.5, 0.5];
  metalness = 0.5;
  alpha = 0.5;
  alphaCutoff = 0.5;
  albedoMap: TracedMap | undefined;
  emissionMap: TracedMap | undefined;
  metalnessMap: TracedMap | undefined;
  /** Which of a mesh's sets of texture coordinates the maps use. */
  uvSet = 0;
  hasVertexColors = false;
  unlit = false;
  /** A blended surface casts only with a mark of true. */
  isBlended = false;
  /** The frame on which it was last read. */
  frame = -1;

  constructor(material: object) {
    this.material = material;
    this.reset();
  }

  /** Makes it an opaque mid grey. */
  reset(): void {
    this.part = 'traced';
    for (let channel = 0; channel < 3; channel++) {
      this.albedo[channel] = 0.5;
      this.emission[channel] = 0;
    }
    this.metalness = this.alphaCutoff = this.uvSet = 0;
    this.alpha = 1;
    this.albedoMap = this.emissionMap = this.metalnessMap = undefined;
    this.hasVertexColors = this.unlit = this.isBlended = false;
  }

  /** `mark` is the mesh's nearest `castOcclusion`, if it has one. */
  casts(mark: boolean | undefined): boolean {
    return this.part !== 'none' && (mark ?? !this.isBlended);
  }

  get hasMaps(): boolean {
    return !!(this.albedoMap ?? this.emissionMap ?? this.metalnessMap);
  }

  showTo(watch: Watch): void {
    for (let channel = 0; channel < 3; channel++) {
      watch.see(this.albedo[channel]);
      watch.see(this.emission[channel]);
    }
    watch.see(this.metalness);
    watch.see(this.alpha);
    watch.see(this.alphaCutoff);
    watch.see(Number(this.unlit));
    if (!this.hasMaps) return;
    for (const map of [this.albedoMap, this.emissionMap, this.metalnessMap]) {
      watch.see(numberOf(map?.texture));
      if (!map) continue;
      watch.see(map.version ?? 0);
      watch.see(Number(!!map.srgb));
      watch.seeAll(map.transform ?? []);
      for (const wrap of map.wrap ?? []) watch.see(wrap.charCodeAt(0));
    }
  }

  /** Gives `mesh` this look. `tint` multiplies the albedo. */
  dress(mesh: TracedMesh, tint: ArrayLike<number> | undefined): void {
    mesh.albedo = tint ? this.albedo.map((value, channel) => amount(value * tint[channel])) : this.albedo;
    mesh.emission = this.emission;
    mesh.metalness = Math.min(amount(this.metalness), 1);
    mesh.alpha = Math.min(amount(this.alpha), 1);
    mesh.alphaCutoff = this.alphaCutoff > 0 ? Math.min(this.alphaCutoff, 1) : undefined;
    mesh.unlit = this.unlit;
    mesh.albedoMap = this.albedoMap;
    mesh.emissionMap = this.emissionMap;
    mesh.metalnessMap = this.metalnessMap;
  }
}

/** Engines draw negative and infinite light, which the tracer would refuse. It counts as none. */
export const amount = (value: number): number => (value > 0 && value < Infinity ? value : 0);

/** `power` is 2.2 for a colour in gamma space. */
export function setColor(target: number[], { r, g, b }: Rgb, scale = 1, power = 1): number[] {
  target[0] = amount((power === 1 ? r : r ** power) * scale);
  target[1] = amount((power === 1 ? g : g ** power) * scale);
  target[2] = amount((power === 1 ? b : b ** power) * scale);
  return target;
}

export const black: Rgb = { r: 0, g: 0, b: 0 };
export const white: Rgb = { r: 1, g: 1, b: 1 };
