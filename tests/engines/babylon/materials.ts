// A material of every class that Babylon.js ships, set up so that it shows and fetches nothing.
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import '@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js';
import { BackgroundMaterial } from '@babylonjs/core/Materials/Background/backgroundMaterial.js';
import { MultiMaterial } from '@babylonjs/core/Materials/multiMaterial.js';
import { NodeMaterial } from '@babylonjs/core/Materials/Node/nodeMaterial.js';
import { OcclusionMaterial } from '@babylonjs/core/Materials/Occlusion/occlusionMaterial.js';
import { OpenPBRMaterial } from '@babylonjs/core/Materials/PBR/openpbrMaterial.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { PBRMetallicRoughnessMaterial } from '@babylonjs/core/Materials/PBR/pbrMetallicRoughnessMaterial.js';
import { PBRSpecularGlossinessMaterial } from '@babylonjs/core/Materials/PBR/pbrSpecularGlossinessMaterial.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { Color3, Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateGreasedLine } from '@babylonjs/core/Meshes/Builders/greasedLineBuilder.js';
import { GaussianSplattingMesh } from '@babylonjs/core/Meshes/GaussianSplatting/gaussianSplattingMesh.js';
import * as library from '@babylonjs/materials/index.js';

export const flatTexture = (scene, texel = [255, 255, 255, 255]) =>
  RawTexture.CreateRGBATexture(Uint8Array.from(texel), 1, 1, scene);

export function nodeMaterial(scene, { useLogarithmicDepth = false, shaderLanguage = 1 } = {}) {
  const material = Object.assign(new NodeMaterial('nodes', scene, { shaderLanguage }), { useLogarithmicDepth });
  material.setToDefault();
  material.ignoreAlpha = true;
  const [output] = material._fragmentOutputNodes;
  output.rgba.connectedPoint.ownerBlock.value = new Color4(0.8, 0.05, 0.05, 1);
  material.build();
  return material;
}

export function shaderMaterial(scene) {
  const shader = {
    vertexSource: `attribute position: vec3f; uniform worldViewProjection: mat4x4f;
      @vertex fn main(input: VertexInputs) -> FragmentInputs {
        vertexOutputs.position = uniforms.worldViewProjection * vec4f(vertexInputs.position, 1.0);
      }`,
    fragmentSource: `@fragment fn main(input: FragmentInputs) -> FragmentOutputs {
        fragmentOutputs.color = vec4f(0.8, 0.05, 0.05, 1.0);
      }`,
  };
  const options = { attributes: ['position'], uniforms: ['worldViewProjection'], shaderLanguage: 1 };
  return new ShaderMaterial('own shader', scene, shader, options);
}

export function openPbrMaterial(scene) {
  // Without noise of its own, this material would fetch some from the web.
  OpenPBRMaterial._noiseTextures[scene.uniqueId] ??= flatTexture(scene);
  // It does not compile under lights that have no highlight.
  scene.lights[0].specular = Color3.White();
  return new OpenPBRMaterial('open', scene);
}

/** A sun with a shadow map of `casters`. */
export function addSun(scene, casters, intensity = 0.01) {
  const sun = Object.assign(new DirectionalLight('', new Vector3(0.1, -1, 0.2), scene), { intensity });
  const shadows = new ShadowGenerator(16, sun);
  for (const caster of casters) shadows.addShadowCaster(caster);
}

/** A PBRMaterial with `count` maps, at most 9, that change nothing. It has one more texture of its own. */
export function mappedMaterial(scene, count) {
  const material = Object.assign(new PBRMaterial(`${count} maps`, scene), { metallic: 0, roughness: 1 });
  const names = ['albedo', 'ambient', 'emissive', 'metallic', 'metallicReflectance', 'reflectance', 'microSurface'];
  for (const name of [...names, 'baseWeight', 'baseDiffuseRoughness'].slice(0, count)) {
    material[`${name}Texture`] = flatTexture(scene);
  }
  material.useOnlyMetallicFromMetallicReflectanceTexture = true;
  return material;
}

function fromLibrary(Class, scene) {
  const material = new Class(Class.name, scene);
  const maps = ['diffuse', 'noise', 'distortion', 'opacity', 'bump', 'mix'].map((name) => `${name}Texture`);
  const numbered = ['mixTexture1', ...[1, 2, 3, 4, 'X', 'Y', 'Z'].map((end) => `diffuseTexture${end}`)];
  const needsMaps = /Fire|Lava|Water|Mix|Terrain|TriPlanar/.test(material.getClassName());
  for (const name of [...maps, ...numbered]) if (needsMaps && name in material) material[name] = flatTexture(scene);
  // Nothing may move between frames, and fur needs no shells.
  return Object.assign(material, { speed: 0, waveHeight: 0, windForce: 0, highLevelFur: false, furLength: 0 });
}

const dressed = (make) => (tile) => void (tile.material = make(tile.getScene()));
const ofClass = (Class) => dressed((scene) => new Class(Class.name, scene));

function greasedLine(materialType) {
  return (tile) => {
    const points = [-0.4, 0.4].map((x) => tile.position.add(new Vector3(x, 0, 0)));
    CreateGreasedLine('', { points }, { materialType, width: 0.8, color: Color3.Red() }, tile.getScene());
    tile.dispose();
  };
}

function splat(tile) {
  // Position, size, colour and rotation. The engine draws no splat that is exactly round.
  const records = new Float32Array([0, 0.1].flatMap((z) => [0, 0, z, 0.08, 0.12, 0.1, 0, 0])).buffer;
  for (const start of [24, 56]) new Uint8Array(records).set([255, 0, 0, 255, 255, 128, 128, 128], start);
  const mesh = new GaussianSplattingMesh('', null, tile.getScene());
  mesh.updateData(records);
  mesh.position = tile.position;
  tile.dispose();
}

/** Each dresses a square tile of side 0.8, or puts a mesh of its own in the tile's place. */
export const everyMaterial = {
  StandardMaterial: ofClass(StandardMaterial),
  PBRMaterial: dressed((scene) => {
    const material = mappedMaterial(scene, 0);
    material.sheen.isEnabled = material.clearCoat.isEnabled = material.needDepthPrePass = true;
    return material;
  }),
  PBRMetallicRoughnessMaterial: ofClass(PBRMetallicRoughnessMaterial),
  PBRSpecularGlossinessMaterial: ofClass(PBRSpecularGlossinessMaterial),
  OpenPBRMaterial: dressed(openPbrMaterial),
  BackgroundMaterial: ofClass(BackgroundMaterial),
  NodeMaterial: dressed(nodeMaterial),
  'NodeMaterial in GLSL': dressed((scene) => nodeMaterial(scene, { shaderLanguage: 0 })),
  ShaderMaterial: dressed(shaderMaterial),
  MultiMaterial: dressed((scene) =>
    Object.assign(new MultiMaterial('', scene), { subMaterials: [scene.defaultMaterial] }),
  ),
  OcclusionMaterial: ofClass(OcclusionMaterial),
  GreasedLinePluginMaterial: greasedLine(0),
  GreasedLineSimpleMaterial: greasedLine(2),
  GaussianSplattingMaterial: splat,
  ...Object.fromEntries(
    Object.entries(library)
      .filter(([name]) => name.endsWith('Material'))
      .map(([name, Class]) => [name, dressed((scene) => fromLibrary(Class, scene))]),
  ),
};
