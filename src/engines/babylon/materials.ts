// Steps in where a material makes and binds its shader. Material plugins would not do: BackgroundMaterial and
// NodeMaterial take none, and one cannot be taken off again. Outside a source's passes, all of this does nothing.
import type { AbstractEngine } from '@babylonjs/core/Engines/abstractEngine.js';
import type { Effect, IEffectCreationOptions } from '@babylonjs/core/Materials/effect.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import { ShaderLanguage } from '@babylonjs/core/Materials/shaderLanguage.js';
import type { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { leastAlpha } from '../prePassRules.ts';
import { warnGoesWithout } from '../warnings.ts';
import { keepBinding, usesAlphaToCoverage, withoutAnnouncing } from './internals.ts';
import { exceededLimit } from './limits.ts';
import { bindNoOcclusion } from './lookup.ts';
import { hasEffectCode, plainPrePassShader, shaderWithEffect } from './shaderCode.ts';
import { currentSource, sourcesOf, type Pass } from './sources.ts';
import { canReceive, expectsShade, familyOf, isBlended, isCatcher, partOf, receives } from './surfaces.ts';

type ShaderEdit = (options: IEffectCreationOptions) => IEffectCreationOptions;

/** A shader that had no room for the effect: the material's that the submesh had then, in that kind of pass. */
interface Refusal {
  material: Material;
  role: Pass['role'];
  cause: string;
}

const adopted = new WeakSet<Material>();
/** Shaders that have been found to fit the device. */
const fitting = new WeakSet<Effect>();
const refusals = new WeakMap<Scene, WeakMap<SubMesh, Refusal>>();

/** Other settings can leave room. */
export const forgetRefusals = (scene: Scene): unknown => refusals.delete(scene);

const unreachable = (material: Material): string =>
  `the adapter cannot reach the shader of this ${material.getClassName()}`;

/** Why the effect's code does not go into this submesh's shader, if it does not. */
export function obstacleFor(subMesh: SubMesh, material: Material, role: Pass['role'] = 'camera'): string | undefined {
  if (!familyOf(material)) return unreachable(material);
  if (material.shaderLanguage !== ShaderLanguage.WGSL) return `${unreachable(material)}, which is in GLSL`;
  const refusal = refusals.get(material.getScene())?.get(subMesh);
  if (refusal?.material !== material) return undefined;
  // The pre-pass adds no texture, so a material that has no slot left still casts and bounces as others do.
  return role === 'camera' || refusal.role === 'prePass' ? refusal.cause : undefined;
}

export function isReachable(subMesh: SubMesh): boolean {
  const material = subMesh.getMaterial();
  return !!material && !obstacleFor(subMesh, material);
}

/** Runs `prepare`, and passes any shader that it asks the engine for through `edit`. */
function editingShaders(engine: AbstractEngine, edit: ShaderEdit, prepare: () => boolean): boolean {
  const { createEffect } = engine;
  engine.createEffect = (name, options, ...rest) =>
    createEffect.call(engine, name, Array.isArray(options) ? options : edit(options), ...rest);
  try {
    return prepare();
  } finally {
    engine.createEffect = createEffect;
  }
}

/** `prepare` is the material's own check of readiness, which also makes its shader. */
function prepareShader(subMesh: SubMesh, material: Material, pass: Pass, prepare: () => boolean): boolean {
  const scene = material.getScene();
  const engine = scene.getEngine();
  if (obstacleFor(subMesh, material, pass.role)) {
    return pass.role === 'prePass' ? editingShaders(engine, plainPrePassShader, prepare) : prepare();
  }
  if (pass.role === 'camera' && !canReceive(material, subMesh.getMesh())) return prepare();
  if (!editingShaders(engine, (options) => shaderWithEffect(options, material, pass), prepare)) return false;

  const shader = subMesh.effect;
  // While a new shader compiles, the engine draws on with one that may be from before the call.
  if (!shader || fitting.has(shader) || !shader.defines.includes('SSAO')) return true;
  const cause = hasEffectCode(shader) ? exceededLimit(shader, subMesh.getRenderingMesh(), pass) : unreachable(material);
  if (!cause) return !!fitting.add(shader);
  if (expectsShade(subMesh, material)) warnGoesWithout(material, cause);
  refusals.set(scene, (refusals.get(scene) ?? new WeakMap()).set(subMesh, { material, role: pass.role, cause }));
  subMesh.resetDrawCache();
  return prepareShader(subMesh, material, pass, prepare);
}

function leastAlphaOf(subMesh: SubMesh, material: Material): number {
  if (isCatcher(material) || partOf(subMesh, material) === 'stencil') return 0;
  if (usesAlphaToCoverage(material.getScene().getEngine())) return leastAlpha.coverage;
  return isBlended(material, subMesh.getMesh()) ? leastAlpha.blended : 0;
}

function bindShader(subMesh: SubMesh, material: Material): void {
  const shader = subMesh.effect;
  const { source, pass } = currentSource(material.getScene()) ?? {};
  if (pass?.role === 'prePass') {
    const isOutside = source!.isOutside(subMesh.getRenderingMesh());
    shader?.setFloat3('ssaoMask', partOf(subMesh, material) === 'caster' ? 0 : 1, 0, Number(isOutside));
    shader?.setFloat('ssaoLeastAlpha', leastAlphaOf(subMesh, material));
  } else if (shader?.defines.includes('SSAO_RECEIVES')) {
    shader.setFloat('ssaoDepthBias', Math.abs(material.zOffset));
    shader.setInt('ssaoIsBlended', Number(isBlended(material, subMesh.getMesh())));
    const isBound = receives(subMesh, material) && source?.bind(shader, subMesh.getMesh().renderingGroupId);
    if (!isBound) bindNoOcclusion(shader);
  }
}

/** Takes `material` on, and tells whether it was new. */
export function adopt(material: Material): boolean {
  if (adopted.has(material) || material.getClassName() === 'MultiMaterial') return false;
  adopted.add(material);
  const scene = material.getScene();
  const { isReadyForSubMesh, bindForSubMesh } = material;

  material.isReadyForSubMesh = (mesh, subMesh, useInstances) => {
    const prepare = (): boolean => isReadyForSubMesh.call(material, mesh, subMesh, useInstances);
    const pass = subMesh && currentSource(scene)?.pass;
    if (!pass) return prepare();
    const run = (): boolean => prepareShader(subMesh, material, pass, prepare);
    return pass.role === 'prePass' ? withoutAnnouncing(material, run) : run();
  };
  if (!familyOf(material)) return true;
  material.bindForSubMesh = (world, mesh, subMesh) => {
    bindForSubMesh.call(material, world, mesh, subMesh);
    // A mesh that was out of the scene at `dispose` can still have the effect's shader.
    bindShader(subMesh, material);
  };
  keepBinding(material, () => sourcesOf(scene).size > 0);
  return true;
}
