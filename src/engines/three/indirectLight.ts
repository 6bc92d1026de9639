// Steps into a material's lighting between its lights and its indirect light. three.js's own hooks for that changed in
// r188, leave out transparent materials, and reach neither direct light nor reflections.
import * as TSL from 'three/tsl';
import * as THREE from 'three/webgpu';
import { withValues } from '../withValues.ts';
import { isLit, type Builder, type Float, type OutputHook, type Vec3 } from './shading.ts';

/** Stands in for three.js's hooks, with values that change nothing. */
export const neutralHooks = (): object => ({
  // Materials are then lit in a scene without lights, and each object's uniforms are refreshed on every frame.
  getAO: (given: Float | null, { material }: Builder) => given ?? (isLit(material) ? TSL.float(1) : null),
  getGI: (given: Vec3 | null) => given,
  // The same from r188.
  ao: TSL.float(1),
  indirectDiffuse: null,
  indirectSpecular: null,
});

/** The model that lights the material whose colour is `colour`. Fog leaves it behind, in the builder's stack. */
function findLightingModel(colour: THREE.Node, builder: Builder): THREE.LightingModel | undefined {
  const nodes = new Set([colour, ...builder.stack.nodes]);
  for (const node of nodes) {
    if (node instanceof THREE.LightingContextNode) return node.lightingModel ?? undefined;
    for (const child of node.getChildren()) nodes.add(child);
  }
  return undefined;
}

/** Changes what the lights have given. It can return irradiance to add, which no occlusion map dims. */
export type LightEdit = (builder: Builder, model: THREE.LightingModel) => Vec3 | undefined;

function addUndimmed({ context }: Builder, irradiance: Vec3): void {
  if (context.iblIrradiance) {
    // Up to r187, all irradiance is multiplied by the occlusion afterwards.
    context.ambientOcclusion.assign(context.ambientOcclusion.max(1e-3));
    context.irradiance.addAssign(irradiance.div(context.ambientOcclusion));
  } else context.indirectDiffuse = TSL.vec4(irradiance, 0).add(context.indirectDiffuse ?? TSL.vec4(0));
}

/** Each model's own `indirect`. A material can keep one model for all its shaders. */
const ownSteps = new WeakMap<THREE.LightingModel, THREE.LightingModel['indirect']>();

/** A context in which `edit` runs for each lit material that it applies to. */
export function editingLight(appliesTo: (builder: Builder) => boolean, edit: LightEdit): Required<OutputHook> {
  return {
    ...neutralHooks(),
    getOutput(colour, builder) {
      const model = isLit(builder.material) && appliesTo(builder) && findLightingModel(colour, builder);
      if (!model) return colour;
      const indirect = ownSteps.get(model) ?? model.indirect;
      ownSteps.set(model, indirect);
      model.indirect = (lit) => {
        const inner = lit as unknown as Builder;
        const added = inner.nodes === builder.nodes ? edit(inner, model) : undefined;
        if (added) addUndimmed(inner, added);
        withValues(inner.material, added ? { transparent: false } : {}, () => indirect.call(model, lit));
      };
      return colour;
    },
  };
}
