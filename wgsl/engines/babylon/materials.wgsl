// Pieces of Babylon.js's fragment shaders; src/engines/babylon/shaderCode.ts says where each goes.
// $& is the text that a piece replaces. SSAO_RECEIVES is set in the camera's pass, and SSAO_PREPASS in ours.
// In the pre-pass, visibility is 0 and highlights are off, so a material computes its diffuse direct light and emission.

#section declarations
#ifdef SSAO_RECEIVES
uniform ssaoToTexel: vec4f;
uniform ssaoShade: vec4f;
uniform ssaoToDistance: vec4f;
uniform ssaoLengths: vec4f;
uniform ssaoReach: vec4f;
uniform ssaoNeighbours: i32;
uniform ssaoIsBlended: i32;
uniform ssaoDepthBias: f32;
var ssaoDepth: texture_2d<f32>;
var ssaoVisibilityTexture: texture_2d<f32>;
#ifdef SSAO_BOUNCE
var ssaoBounceTexture: texture_2d<f32>;
#endif
#endif
$functions
#ifdef SSAO_WRITES_MASK
uniform ssaoMask: vec3f;
#endif
#ifdef SSAO_CUTS
uniform ssaoLeastAlpha: f32;
#endif
$&

#section begin
var ssaoVisibility = 0.0;
var ssaoBounce = vec3f(0.0);
var ssaoTinting = vec4f(0.0);
var ssaoLightIsAmbient = 0.0;
var ssaoHemisphericLight = vec3f(0.0);
var ssaoRadiance = vec3f(0.0);
var ssaoAmbient = vec3f(0.0);
var ssaoAlbedo = vec3f(0.0);
#ifdef SSAO_RECEIVES
#ifdef LOGARITHMICDEPTH
let ssaoClip = $viewProjection * vec4f(fragmentInputs.vPositionW, 1.0);
let ssaoOwnDepth = ssaoClip.z / ssaoClip.w;
#else
let ssaoOwnDepth = fragmentInputs.position.z;
#endif
let ssaoPosition = fragmentInputs.position.xy * uniforms.ssaoToTexel.xy + uniforms.ssaoToTexel.zw;
let ssaoTexel = ssaoFindTexel(ssaoDepth, ssaoPosition, ssaoOwnDepth, uniforms.ssaoNeighbours, uniforms.ssaoDepthBias);
let ssaoOwnDistance = ssaoDistance(ssaoOwnDepth, uniforms.ssaoToDistance);
var ssaoMatches = ssaoTexel.z == 1;
if (uniforms.ssaoIsBlended == 1 && uniforms.ssaoDepthBias == 0.0) {
  ssaoMatches = ssaoIsDecal(ssaoDepth, ssaoTexel.xy, uniforms.ssaoToTexel.xy, ssaoOwnDistance, uniforms.ssaoToDistance, uniforms.ssaoLengths);
}
let ssaoShare = select(0.0, ssaoFade(ssaoOwnDistance, uniforms.ssaoReach), ssaoMatches);
ssaoVisibility = 1.0 - ssaoShare * (1.0 - textureLoad(ssaoVisibilityTexture, ssaoTexel.xy, 0).r);
ssaoTinting = uniforms.ssaoShade;
#ifdef SSAO_BOUNCE
ssaoBounce = ssaoShare * textureLoad(ssaoBounceTexture, ssaoTexel.xy, 0).rgb;
#endif
#endif
// What the lights in the engine's loop are multiplied by.
var ssaoDimming = ssaoAmbientShade(ssaoVisibility, vec3f(1.0), ssaoTinting);
var ssaoDirect = ssaoDirectShade(ssaoVisibility, ssaoTinting);
#ifdef SSAO_GAMMA
ssaoDimming = toGammaSpaceVec3(ssaoDimming);
ssaoDirect = toGammaSpaceVec3(ssaoDirect);
#endif
$&

#section standardBaked
ssaoDimming = toGammaSpaceVec3(ssaoAmbientShade(ssaoVisibility, toLinearSpaceVec3(baseAmbientColor), ssaoTinting));
$&

// An ambient texture dims lights only as far as the material says.
#section pbrBaked
#ifdef AMBIENT
ssaoDimming = ssaoAmbientShade(ssaoVisibility, mix(vec3f(1.0), aoOut.ambientOcclusionColor, uniforms.vAmbientInfos.w), ssaoTinting);
#else
ssaoDimming = ssaoAmbientShade(ssaoVisibility, aoOut.ambientOcclusionColor, ssaoTinting);
#endif
$&

// A hemispheric light is Babylon.js's ambient light, unless a light map stands in for it. $1 is the light's number.
#section beginLight
#ifdef HEMILIGHT$1
ssaoLightIsAmbient = 1.0;
#endif
#if defined(LIGHTMAP) && defined(LIGHTMAPEXCLUDED$1)
ssaoLightIsAmbient = 0.0;
#endif
$&

#section endLight
$&
ssaoHemisphericLight += info.diffuse * shadow * ssaoLightIsAmbient;
{
  // `shadow` is one number for all of a light's terms, so only the diffuse one takes the tint.
  let ssaoLeft = mix(ssaoDirect, ssaoDimming, ssaoLightIsAmbient);
  let ssaoMost = max(ssaoLeft.r, max(ssaoLeft.g, ssaoLeft.b));
  shadow *= ssaoMost;
  info.diffuse *= ssaoLeft / max(ssaoMost, 1e-6);
}
ssaoLightIsAmbient = 0.0;

// $1 and $2 are the line before and after its ambient colour.
#section standardAmbient
#ifdef SSAO_PREPASS
reflectionColor = vec4f(0.0);
#ifdef SPECULARTERM
specularBase = vec3f(0.0);
#endif
#endif
#if defined(LIGHTMAP) && !defined(USELIGHTMAPASSHADOWMAP)
lightmapColor = vec4f(lightmapColor.rgb * ssaoDirect, lightmapColor.a);
#endif
$1uniforms.vAmbientColor * ssaoDimming$2

// StandardMaterial adds light in gamma space, and the effect works in linear light.
#section standardEnd
ssaoAlbedo = toLinearSpaceVec3(diffuseColor * baseColor.rgb);
ssaoRadiance = toLinearSpaceVec3(max(color.rgb, vec3f(0.0)));
let ssaoOpenLight = (ssaoHemisphericLight * diffuseColor + uniforms.vAmbientColor) * baseColor.rgb * baseAmbientColor;
ssaoAmbient = toLinearSpaceVec3(max(color.rgb + min(ssaoOpenLight, baseColor.rgb - finalDiffuse), vec3f(0.0))) - ssaoRadiance;
#ifdef SSAO_BOUNCE
var ssaoAdded = ssaoAlbedo * ssaoBounce;
#if defined(LIGHTMAP) && !defined(USELIGHTMAPASSHADOWMAP)
ssaoAdded = ssaoBounceBeside(ssaoAdded, toLinearSpaceVec3(lightmapColor.rgb), uniforms.ssaoReach);
#endif
color = vec4f(toGammaSpaceVec3(ssaoRadiance + ssaoAdded), color.a);
#endif
$&

#section pbrLight
#ifndef UNLIT
ssaoAlbedo = surfaceAlbedo;
ssaoAmbient = finalAmbient + ssaoHemisphericLight * surfaceAlbedo * uniforms.vLightingIntensity.x;
let ssaoSky = ssaoAmbientShade(ssaoVisibility, aoOut.ambientOcclusionColor, ssaoTinting);
finalAmbient *= ssaoSky;
#ifdef SSAO_RECEIVES
let ssaoBeyondBaked = min(ssaoVisibility / max(getLuminance(aoOut.ambientOcclusionColor), 1e-3), 1.0);
let ssaoOpen = ssaoReflectionVisibility(ssaoBeyondBaked, NdotV, roughness);
let ssaoReflection = mix(ssaoTinting.rgb, vec3f(1.0), ssaoOpen);
#else
let ssaoReflection = vec3f(0.0);
#endif
#ifdef SSAO_BOUNCE
var ssaoAdded = surfaceAlbedo * ssaoBounce;
#if defined(LIGHTMAP) && !defined(USELIGHTMAPASSHADOWMAP)
ssaoAdded = ssaoBounceBeside(ssaoAdded, lightmapColor.rgb, uniforms.ssaoReach);
#endif
// A cube map with a box of its own is a probe of the scene.
#if defined(REFLECTION) && defined(USE_LOCAL_REFLECTIONMAP_CUBIC)
ssaoAdded = ssaoBounceBesideProbe(ssaoAdded, finalIrradiance, ssaoSky, uniforms.ssaoReach);
#endif
var ssaoReflectance = colorSpecularEnvironmentReflectance;
#ifdef CLEARCOAT
ssaoReflectance += 1.0 - clearcoatOut.conservationFactor;
#endif
finalAmbient += ssaoAdded + ssaoReflectance * ssaoReflectedBounce(ssaoBounce, ssaoBeyondBaked, ssaoOpen);
#endif
#if defined(LIGHTMAP) && !defined(USELIGHTMAPASSHADOWMAP)
lightmapColor = vec4f(lightmapColor.rgb * ssaoDirect, lightmapColor.a);
#endif
#ifdef SSAO_PREPASS
#ifdef SPECULARTERM
finalSpecularScaled = vec3f(0.0);
#endif
#ifdef SHEEN
finalSheenScaled = vec3f(0.0);
#endif
#ifdef CLEARCOAT
finalClearCoatScaled = vec3f(0.0);
#endif
#endif
#ifdef REFLECTION
ssaoAmbient += finalIrradiance;
finalIrradiance *= ssaoSky;
finalRadianceScaled *= ssaoReflection;
#if defined(SHEEN) && defined(ENVIRONMENTBRDF)
sheenOut.finalSheenRadianceScaled *= ssaoSky;
#endif
#ifdef CLEARCOAT
clearcoatOut.finalClearCoatRadianceScaled *= ssaoReflection;
#endif
#endif
#endif
$&

#section openPbrHemisphericLight
$&
ssaoLightIsAmbient = 1.0;

// $1 is "_ibl" for the environment, and empty for a light.
#section openPbrDiffuseOnly
#ifdef SSAO_PREPASS
slab_glossy$1 = vec3f(0.0);
slab_metal$1 = vec3f(0.0);
slab_coat$1 = vec3f(0.0);
#if defined(FUZZ) && defined(FUZZENVIRONMENTBRDF)
slab_fuzz$1 = vec3f(0.0);
#endif
#endif
$&

// $1 is what one light adds.
#section openPbrAddLight
let ssaoAdded = $1;
ssaoHemisphericLight += ssaoAdded * ssaoLightIsAmbient;
material_surface_direct += ssaoAdded * (1.0 - ssaoLightIsAmbient);
ssaoLightIsAmbient = 0.0;

#section openPbrLight
ssaoAlbedo = base_color * (1.0 - base_metalness);
ssaoAmbient = material_surface_ibl + ssaoHemisphericLight;
material_surface_ibl *= ssaoAmbientShade(ssaoVisibility, ambient_occlusion, ssaoTinting);
// A metal reflects the bounce in its base colour, as a dielectric scatters it.
material_surface_ibl += ssaoHemisphericLight * ssaoDimming + base_color * ssaoBounce;
material_surface_direct *= ssaoDirect;
$&

#section pbrEnd
ssaoRadiance = finalColor.rgb;
$&

// Its colour is that of its shadows.
#section shadowCatcher
$&
color.a = 1.0 - (1.0 - color.a) * ssaoVisibility;

// Black shade is laid over a ground, so it also darkens what shows through.
#section ground
$&
ssaoRadiance = color.rgb * color.a;
let ssaoAlpha = 1.0 - (1.0 - color.a) * ssaoVisibility;
color = vec4f(ssaoRadiance * ssaoVisibility / max(ssaoAlpha, 1e-6), ssaoAlpha);

// The materials library also adds light in gamma space. $1 is what follows the light in the diffuse colour's line.
#section libraryDiffuse
#ifdef SSAO_BOUNCE
diffuseBase = toGammaSpaceVec3(toLinearSpaceVec3(max(diffuseBase, vec3f(0.0))) + ssaoBounce);
#endif
$&
ssaoAlbedo = toLinearSpaceVec3(clamp(vec3f(1.0)$1);
ssaoRadiance = toLinearSpaceVec3(finalDiffuse);
ssaoAmbient = toLinearSpaceVec3(clamp((diffuseBase + ssaoHemisphericLight)$1) - ssaoRadiance;

// These replace what Babylon.js would write, so the compiler drops all lighting that no image needs.
#section prePassOutputs
$&
#ifdef SSAO_CUTS
if (fragmentOutputs.fragData0.a < uniforms.ssaoLeastAlpha) {
  discard;
}
#endif
#ifdef SSAO_WRITES_RADIANCE
$image(radiance) = vec4f(ssaoRadiance, 1.0);
#endif
#ifdef SSAO_WRITES_AMBIENT
$image(ambient) = vec4f(ssaoAmbient, 1.0);
#endif
#ifdef SSAO_WRITES_ALBEDO
$image(albedo) = vec4f(ssaoAlbedo, 1.0);
#endif
#ifdef SSAO_WRITES_NORMAL
#if defined(NORMAL) && !defined(SSAO_LIBRARY)
$image(normal) = vec4f(0.5 * normalize((scene.view * vec4f(fragmentInputs.vNormalW, 0.0)).xyz) + 0.5, 1.0);
#else
$image(normal) = vec4f(0.0);
#endif
#endif
#ifdef SSAO_WRITES_MOTION
#ifdef PREPASS_VELOCITY_LINEAR
$image(motion) = vec4f(-fragData[PREPASS_VELOCITY_LINEAR_INDEX].xy, 0.0, 1.0);
#else
// A shader without motion of its own is taken to stand still.
let ssaoNow = $viewProjection * vec4f(fragmentInputs.vPositionW, 1.0);
let ssaoThen = $previousViewProjection * vec4f(fragmentInputs.vPositionW, 1.0);
$image(motion) = vec4f(0.5 * (ssaoNow.xy / ssaoNow.w - ssaoThen.xy / ssaoThen.w), 0.0, 1.0);
#endif
#endif
#ifdef SSAO_WRITES_MASK
$image(mask) = vec4f(uniforms.ssaoMask, 1.0);
#endif
