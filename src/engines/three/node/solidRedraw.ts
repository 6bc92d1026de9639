import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { neutralHooks } from '../indirectLight.ts';
import { isSurface, transmits } from '../objects.ts';
import { contextValues } from '../shading.ts';
import { resizePass, SurfaceTarget } from '../surfaceTarget.ts';
import { passOf, type InputName, type InputNodes } from './inputs.ts';

/** A fully opaque mesh counts even where its material is flagged transparent, as glTF's blended ones are. */
function isSolid(object: THREE.Object3D, material: THREE.Material): boolean {
  const isClear = transmits(material) || (material.transparent && material.opacity < 1);
  return isSurface(object, material) && material.depthWrite && !isClear;
}

function isDrawnBy(pass: THREE.PassNode, material: THREE.Material): boolean {
  return material.visible && (material.transparent || transmits(material) ? pass.transparent : pass.opaque);
}

/**
 * Glass, sprites, lines and a depth bias leave a pass's depth and normals at odds with each other, or with the solid scene.
 * While a pass draws any, this draws its outputs again without them, and with one sample a pixel.
 */
export class SolidRedraw {
  readonly #pass: THREE.PassNode;
  /** The pass's name for each input that it draws. */
  readonly #names = new Map<InputName, string>();
  #target?: SurfaceTarget;
  #targetKey = '';

  /** There is none for depth from elsewhere, or for a pass that does more than draw its scene. */
  static of(nodes: InputNodes): SolidRedraw | undefined {
    const pass = passOf(nodes.get('depth')!);
    const isPlain = pass?.constructor === THREE.PassNode && pass.autoClear && pass.autoClearDepth;
    return isPlain ? new SolidRedraw(pass, nodes) : undefined;
  }

  constructor(pass: THREE.PassNode, nodes: InputNodes) {
    this.#pass = pass;
    for (const [input, node] of nodes) {
      // three.js gives an object's velocity to one draw a frame, and others may need the pass's own.
      if (passOf(node) !== pass || input === 'velocity') continue;
      this.#names.set(input, node.value === pass.renderTarget.depthTexture ? 'depth' : node.value.name);
    }
  }

  replaces(input: InputName): boolean {
    return this.#names.has(input);
  }

  isNeeded(renderer: THREE.Renderer): boolean {
    const pass = this.#pass;
    // Multisampling blurs the normals of edges. A pass that shows only normals is replaced at no cost.
    const isMultisampled = (pass.options.samples ?? renderer.samples) > 1;
    const isPrePass = this.#names.get('normal') === 'output';
    if (isMultisampled && (isPrePass || !pass.renderTarget.storeMultisampledColorBuffer)) return true;

    const layers = pass.getLayers() ?? pass.camera.layers;
    const spoils = (object: THREE.Object3D): boolean => {
      if (!object.visible) return false;
      const { material } = object as Partial<THREE.Mesh>;
      if (material && object.layers.test(layers)) {
        const spoilsWith = (each: THREE.Material): boolean =>
          each && isDrawnBy(pass, each) && (each.polygonOffset || !isSolid(object, each));
        if (Array.isArray(material) ? material.some(spoilsWith) : spoilsWith(material)) return true;
      }
      return object.children.some(spoils);
    };
    return spoils(pass.scene);
  }

  draw(renderer: THREE.Renderer): Map<InputName, GPUTexture> {
    const pass = this.#pass;
    const key = [pass.getMRT()?.id, pass.contextNode?.id, pass.version].join();
    if (key !== this.#targetKey) this.dispose();
    this.#targetKey = key;
    const target = (this.#target ??= this.#createTarget(renderer));
    resizePass(renderer, pass);
    target.draw(pass);
    return new Map([...this.#names].map(([input, name]) => [input, target.gpuTexture(name)!]));
  }

  #createTarget(renderer: THREE.Renderer): SurfaceTarget {
    const pass = this.#pass;
    const colourInputs = [...this.#names].filter(([, name]) => name !== 'depth');
    const channels = colourInputs.map(([, name]) => {
      const { format, type } = pass.getTexture(name);
      return [name, { node: pass.getMRT()?.get(name) ?? TSL.output, format, type }];
    });
    return new SurfaceTarget(renderer, pass, {
      channels: channels.length ? Object.fromEntries(channels) : { unused: { node: TSL.vec4(0) } },
      // This keeps the effect out of its own inputs.
      context: { ...contextValues(pass.contextNode), ...neutralHooks() },
      isLit: colourInputs.some(([input]) => input.endsWith('radiance') || input === 'ambient'),
      visit: (object, material, draw) => {
        if (isDrawnBy(pass, material) && isSolid(object, material)) draw();
      },
    });
  }

  dispose(): void {
    this.#target?.dispose();
    this.#target = undefined;
  }
}
