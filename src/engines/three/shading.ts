// Types for the parts of three.js's shader building that @types/three leaves out, and helpers around them.
import * as TSL from 'three/tsl';
import type * as THREE from 'three/webgpu';

export type Float = THREE.Node<'float'>;
export type Vec3 = THREE.Node<'vec3'>;

export interface Builder extends Omit<THREE.NodeBuilder, 'context' | 'material' | 'lightsNode'> {
  material: THREE.Material & Partial<THREE.MeshStandardNodeMaterial & { lightMapNode: Vec3 | null }>;
  /** These exist while a material's lights are being built. */
  context: {
    reflectedLight: Record<'directDiffuse' | 'directSpecular' | 'indirectDiffuse', Vec3>;
    ambientOcclusion: Float;
    irradiance: Vec3;
    radiance: Vec3;
    /** What a grid of probes adds to `irradiance`. */
    lightProbeIrradiance?: Vec3;
    /** From r188: irradiance that the occlusion map does not dim. */
    indirectDiffuse?: THREE.Node<'vec4'> | null;
    /** The environment's, which from r188 is part of `irradiance`. */
    iblIrradiance?: Vec3;
    materialLightings: THREE.Node[];
  };
  /** Stands for the builder as a key, because a TSL function gets only a proxy of the builder itself. */
  nodes: object;
  lightsNode: { getLightNodes(builder: Builder): { lightProbe?: THREE.Node }[] };
  stack: { nodes: THREE.Node[] };
  getNodeProperties(node: THREE.Node): object;
  isFlatShading(): boolean;
  needsPreviousData(): boolean;
}

/** A material's last word on its colour, where the context has one. */
export interface OutputHook {
  getOutput?: (colour: THREE.Node<'vec4'>, builder: Builder) => THREE.Node<'vec4'>;
}

/** A node that `build` makes anew for each material that uses it. */
export function perMaterial<Result extends THREE.Node>(build: (builder: Builder) => Result): Result {
  return TSL.Fn((builder: THREE.NodeBuilder) => build(builder as unknown as Builder))() as unknown as Result;
}

/** Whether the material reflects the scene's lights. A basic material shows its colour as it is. */
export function isLit(material: THREE.Material): boolean {
  const isBasic = 'isMeshBasicMaterial' in material || 'isMeshBasicNodeMaterial' in material;
  const isClassicLit = ['Standard', 'Lambert', 'Phong', 'Toon'].some((kind) => `isMesh${kind}Material` in material);
  const isShadow = 'isShadowNodeMaterial' in material;
  return !isBasic && !isShadow && (isClassicLit || (material as Partial<THREE.NodeMaterial>).lights === true);
}

/** The irradiance that the material's light map gives, if it has one. */
export const lightMapOf = ({ material }: Builder): Vec3 | undefined =>
  material.lightMapNode ?? (material.lightMap ? (TSL.materialLightMap as unknown as Vec3) : undefined);

export function contextValues(node: THREE.Node | null): object {
  return (node as { getFlowContextData(): object } | null)?.getFlowContextData() ?? {};
}

/** Adds to the renderer's context while something is drawn. */
export class ContextLayer {
  readonly #valuesOver: (outer: OutputHook) => object;
  #outerKey?: string;
  #merged?: THREE.Renderer['contextNode'];

  constructor(valuesOver: (outer: OutputHook) => object) {
    this.#valuesOver = valuesOver;
  }

  /** three.js rebuilds every shader when the context is another object, so this one is kept. */
  over(outer: THREE.Renderer['contextNode']): THREE.Renderer['contextNode'] {
    const key = `${outer.id} ${outer.version}`;
    if (key !== this.#outerKey) {
      const values = contextValues(outer);
      this.#merged = TSL.context({ ...values, ...this.#valuesOver(values) });
    }
    this.#outerKey = key;
    return this.#merged!;
  }
}

/** three.js writes plain depth for an orthographic camera, whatever the renderer's option says. */
export function hasLogarithmicDepth({ renderer, camera }: Builder): boolean {
  return renderer.logarithmicDepthBuffer && !('isOrthographicCamera' in camera!);
}
