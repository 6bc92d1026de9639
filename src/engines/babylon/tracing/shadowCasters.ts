import type { Light } from '@babylonjs/core/Lights/light.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import { shadowsOf } from './lights.ts';

/** The meshes that are in some shadow generator's list. */
export class ShadowCasters {
  #listed: AbstractMesh[] = [];
  #set = new Set<AbstractMesh>();
  #includesAll = false;

  /** It makes a new set only when the lists have changed. */
  update(lights: Light[]): void {
    const generators = lights.flatMap((light) => [...(shadowsOf(light)?.values() ?? [])]);
    const lists = generators.map((generator) => generator.getShadowMap()?.renderList);
    // Without a list, a shadow map draws the whole scene.
    this.#includesAll = lists.some((list) => !list);
    let at = 0;
    const isSame = lists.every((list) => (list ?? []).every((mesh) => mesh === this.#listed[at++]));
    if (isSame && at === this.#listed.length) return;
    this.#listed = lists.flatMap((list) => list ?? []);
    this.#set = new Set(this.#listed);
  }

  has(mesh: AbstractMesh): boolean {
    return this.#includesAll || this.#set.has(mesh);
  }
}
