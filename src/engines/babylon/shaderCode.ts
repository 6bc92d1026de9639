import type { Effect, IEffectCreationOptions } from '@babylonjs/core/Materials/effect.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import materials from '../../../wgsl/engines/babylon/materials.wgsl?raw';
import lookup from '../../../wgsl/engines/lookup.wgsl?raw';
import { readSections } from '../sections.ts';
import type { ImageName } from './images.ts';
import type { Pass } from './sources.ts';
import { familyOf, isCatcher, type Family } from './surfaces.ts';

const pieces = readSections(materials);

/** Defines of a shader whose alpha can be below 1. The others get no `discard`, which costs a GPU its early depth writes. */
const hasAlpha = /^#define (ALPHA(BLEND|_?FROM\w+)|(GEOMETRY_)?OPACITY|VERTEXALPHA)\s*$/m;

/** A place in a fragment shader, and what replaces it. */
type Edit = [RegExp, string];
const point = (name: string): RegExp => new RegExp(`#define CUSTOM_FRAGMENT_${name}\\b`);

/** Without all of these places, a shader is left alone. */
const frame: Edit[] = [
  [point('DEFINITIONS'), pieces.declarations.replace('$functions', readSections(lookup).functions)],
  [point('MAIN_BEGIN'), pieces.begin],
  [point('MAIN_END'), pieces.prePassOutputs],
];
const beforeLights = /var aggShadow: f32=0\.;/;
const lightLoop: Edit[] = [
  [/#define CUSTOM_LIGHT(\d+)_COLOR/g, pieces.beginLight],
  [/aggShadow\+=shadow;numLights\+=1\.0;/g, pieces.endLight],
];
const catcher: Edit[] = [
  [/var color: vec4f= ?vec4f\(uniforms\.(vPrimaryColor|shadowColor)[^;]*;/, pieces.shadowCatcher],
  [/var color: vec4f= ?vec4f\(finalColor,[^;]*;/, pieces.ground],
];

const editsByFamily: Record<Family, Edit[]> = {
  StandardMaterial: [
    [beforeLights, pieces.standardBaked],
    ...lightLoop,
    [/(var finalDiffuse: .*)uniforms\.vAmbientColor(.*)/g, pieces.standardAmbient],
    [point('BEFORE_FOG'), pieces.standardEnd],
  ],
  PBRBaseMaterial: [
    [beforeLights, pieces.pbrBaked],
    ...lightLoop,
    [point('BEFORE_FINALCOLORCOMPOSITION'), pieces.pbrLight],
    [point('BEFORE_FOG'), pieces.pbrEnd],
  ],
  OpenPBRMaterial: [
    [/slab_diffuse=computeHemisphericDiffuseLighting[^;]*;/g, pieces.openPbrHemisphericLight],
    [/let material_dielectric_base(_ibl)?: vec3f=(?=mix\(slab_diffuse)/g, pieces.openPbrDiffuseOnly],
    [/material_surface_direct\+=([^;]*);/g, pieces.openPbrAddLight],
    [point('BEFORE_FINALCOLORCOMPOSITION'), pieces.openPbrLight],
    [point('BEFORE_FOG'), pieces.pbrEnd],
  ],
  BackgroundMaterial: catcher,
  ShadowOnlyMaterial: catcher,
  library: [...lightLoop, [/var finalDiffuse: vec3f=clamp\(diffuseBase([^;]*);/, pieces.libraryDiffuse]],
};

function addEffect(code: string, family: Family, names: ImageName[]): string {
  if (!frame.every(([place]) => place.test(code))) return code;
  // The library's shaders have no scene buffer, and before 9.35 that buffer lacks the camera's last pose.
  const now = family === 'library' ? 'uniforms.viewProjection' : 'scene.viewProjection';
  const then = family !== 'library' && code.includes('previousViewProjection') ? 'scene.previousViewProjection' : now;
  // A shader has either one colour output or numbered ones.
  const base = names.length ? code.replaceAll('fragmentOutputs.color', 'fragmentOutputs.fragData0') : code;
  return [...frame, ...editsByFamily[family]]
    .reduce((edited, [place, piece]) => edited.replace(place, piece), base)
    .replaceAll('$viewProjection', now)
    .replace('$previousViewProjection', then)
    .replace(/\$image\((\w+)\)/g, (_, name) => `fragmentOutputs.fragData${names.indexOf(name)}`);
}

export const hasEffectCode = (shader: Effect): boolean => shader.fragmentSourceCode.includes('ssaoVisibility');

/** The engine keeps one shader for each text of defines, so `defines` must tell every variant apart. */
function withCode(
  options: IEffectCreationOptions,
  defines: string[],
  edit: (code: string, stage: string) => string,
): IEffectCreationOptions {
  const { processCodeAfterIncludes: theirs } = options;
  return {
    ...options,
    defines: defines.map((name) => `#define ${name}\n`).join('') + options.defines,
    processCodeAfterIncludes: (stage, code, all) => edit(theirs?.(stage, code, all) ?? code, stage),
  };
}

/** The pre-pass needs one kind of depth, whatever each material chose, and has no attachments for depth peeling. */
const withPlainDepth = (defines: string): string =>
  defines.replace(/^#define (LOGARITHMICDEPTH|ORDER_INDEPENDENT_TRANSPARENCY)\b.*/gm, '');

function forPrePass(options: IEffectCreationOptions): IEffectCreationOptions {
  // Babylon.js 9.30 reads an instance's last matrix for motion, but forgets to list it.
  const lastMatrix = options.attributes.includes('world0') ? [0, 1, 2, 3].map((row) => `previousWorld${row}`) : [];
  const attributes = [...new Set([...options.attributes, ...lastMatrix])];
  return { ...options, attributes, defines: withPlainDepth(options.defines), multiTarget: true };
}

/** The shader that `material` asks for, made to take occlusion or to write the pre-pass's images. */
export function shaderWithEffect(
  options: IEffectCreationOptions,
  material: Material,
  pass: Pass,
): IEffectCreationOptions {
  const family = familyOf(material)!;
  const names = pass.role === 'prePass' ? pass.names : [];
  const defines = Object.entries({
    SSAO_PREPASS: pass.role === 'prePass',
    SSAO_RECEIVES: pass.role === 'camera',
    SSAO_BOUNCE: pass.role === 'camera' && pass.hasBounce && !isCatcher(material),
    SSAO_CUTS: pass.role === 'prePass' && (hasAlpha.test(options.defines) || material.needAlphaBlending()),
    SSAO_GAMMA: family === 'StandardMaterial' || family === 'library',
    SSAO_LIBRARY: family === 'library',
    ...Object.fromEntries(names.map((name) => [`SSAO_WRITES_${name.toUpperCase()}`, true])),
  }).flatMap(([name, isOn]) => (isOn ? [name] : []));
  const base = pass.role === 'prePass' ? forPrePass(options) : options;
  return withCode(base, defines, (code, stage) => (stage === 'fragment' ? addEffect(code, family, names) : code));
}

/** For the pre-pass, a shader that we cannot reach: as the camera draws it, with one output, but with plain depth. */
export function plainPrePassShader(options: IEffectCreationOptions): IEffectCreationOptions {
  const defines = withPlainDepth(options.defines ?? '').replace(/^#define PREPASS.*/gm, '');
  // A NodeMaterial writes logarithmic depth into its code, with no define.
  const edit = (code: string): string => code.replace(/^[\w.]+ = log2\(.*logarithmicDepthConstant.*;/gm, '');
  return withCode({ ...options, defines, multiTarget: false }, ['SSAO_PLAIN'], edit);
}
