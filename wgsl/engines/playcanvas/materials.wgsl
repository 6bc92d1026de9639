// Pieces of PlayCanvas's lit shader; src/engines/playcanvas/chunks.ts says where each goes.
// A mesh that takes part in the effect has WEBGPU_SSAO set to one of these:
//   VISIBILITY, BOUNCE                        the scene's own pass, without and with bounce light
//   NORMAL, MASK, RADIANCE, AMBIENT, ALBEDO   a pass that draws that input of the effect
// A material can replace any chunk, so each piece asks whether those that it needs came before.

#section declarations
#ifdef WEBGPU_SSAO
  #define SSAO_DECLARED
  // The engine's own lookup would also darken direct light on request.
  #undef LIT_SSAO
  var<private> ssaoVisibility: f32 = 1.0;
  var<private> ssaoBounce: vec3f;
  var<private> ssaoAmbientTint: vec3f;
  #if WEBGPU_SSAO == VISIBILITY || WEBGPU_SSAO == BOUNCE
    #define SSAO_RECEIVES
    var ssaoDepth: texture_2d<uff>;
    var ssaoVisibilityTexture: texture_2d<f32>;
    uniform ssaoNeighbours: i32;
    uniform ssaoDepthBias: f32;
    uniform ssaoShade: vec4f;
    uniform ssaoToDistance: vec4f;
    uniform ssaoLengths: vec4f;
    uniform ssaoReach: vec4f;
    var<private> ssaoDirect: vec3f;
    var<private> ssaoBaked: f32 = 1.0;
    var<private> ssaoReflectance: vec3f;
    #if WEBGPU_SSAO == BOUNCE
      var ssaoBounceTexture: texture_2d<f32>;
    #endif
    $functions
  #else
    #define SSAO_DRAWS_INPUT
    // For alpha to coverage, and for a blended surface.
    uniform ssaoLeastAlpha: vec2f;
  #endif
  #if LIT_BLEND_TYPE != NONE && !defined(LIT_SHADOW_CATCHER)
    #define SSAO_BLENDED
  #endif
#endif

#section beforeLighting
#ifdef SSAO_DRAWS_INPUT
  #ifdef LIT_ALPHA_TO_COVERAGE
    if (litArgs_opacity < uniform.ssaoLeastAlpha.x) { discard; }
  #endif
  #ifdef SSAO_BLENDED
    if (litArgs_opacity < uniform.ssaoLeastAlpha.y) { discard; }
  #endif
  #if WEBGPU_SSAO == NORMAL || WEBGPU_SSAO == MASK || defined(LIT_SHADOW_CATCHER)
    // A bare return would bring a warning about the unreachable code after it.
    if (true) {
      var ssaoOutput: FragmentOutput;
      #if WEBGPU_SSAO == NORMAL
        // It stays zero in a material that needs no normal, and the effect then makes one from depth.
        ssaoOutput.color = vec4f(0.5 * dVertexNormalW + 0.5, 1.0);
      #elif WEBGPU_SSAO == MASK
        ssaoOutput.color = vec4f(1.0, 0.0, 0.0, 1.0);
      #else
        ssaoOutput.color = vec4f(0.0, 0.0, 0.0, 1.0);
      #endif
      return ssaoOutput;
    }
  #endif
#endif
#ifdef SSAO_RECEIVES
  let ssaoTexel = ssaoFindTexel(ssaoDepth, pcPosition.xy, pcPosition.z, uniform.ssaoNeighbours, uniform.ssaoDepthBias);
  let ssaoOwnDistance = ssaoDistance(pcPosition.z, uniform.ssaoToDistance);
  var ssaoMatches = ssaoTexel.z == 1;
  #ifdef SSAO_BLENDED
    if (uniform.ssaoDepthBias == 0.0) {
      ssaoMatches = ssaoIsDecal(ssaoDepth, ssaoTexel.xy, vec2f(1.0), ssaoOwnDistance, uniform.ssaoToDistance, uniform.ssaoLengths);
    }
  #endif
  let ssaoShare = select(0.0, ssaoFade(ssaoOwnDistance, uniform.ssaoReach), ssaoMatches);
  ssaoVisibility = 1.0 - ssaoShare * (1.0 - textureLoad(ssaoVisibilityTexture, ssaoTexel.xy, 0).r);
  #if WEBGPU_SSAO == BOUNCE
    ssaoBounce = ssaoShare * textureLoad(ssaoBounceTexture, ssaoTexel.xy, 0).rgb;
    // At normal incidence. Area lights leave the engine's own value at 1.
    #ifdef LIT_SPECULAR
      ssaoReflectance = litArgs_specularity;
      #ifdef LIT_METALNESS
        #ifdef LIT_SPECULARITY_FACTOR
          ssaoReflectance *= litArgs_specularityFactor;
        #endif
        ssaoReflectance = mix(0.04 * ssaoReflectance, litArgs_albedo, litArgs_metalness);
      #endif
    #endif
  #endif
  #ifdef LIT_AO
    ssaoBaked = litArgs_ao;
  #endif
#endif
#ifdef SSAO_DECLARED
  ssaoAmbientTint = litArgs_ambient;
  #ifdef SSAO_RECEIVES
    // The engine sums all diffuse light, and the sum is then multiplied by the shade of direct light.
    ssaoDirect = max(ssaoDirectShade(ssaoVisibility, uniform.ssaoShade), vec3f(1e-3));
    litArgs_ambient *= ssaoAmbientShade(ssaoVisibility, vec3f(ssaoBaked), uniform.ssaoShade) / ssaoDirect;
  #else
    // What is left is direct light, light maps and emission.
    litArgs_ambient = vec3f(0.0);
  #endif
#endif

#section beforeColor
#ifdef SSAO_RECEIVES
  let ssaoSky = ssaoAmbientShade(ssaoVisibility, vec3f(ssaoBaked), uniform.ssaoShade);
  let ssaoDiffuse = dDiffuseLight * ssaoDirect;
  var ssaoAdded = ssaoBounce;
  #ifdef LIT_LIGHTMAP
    ssaoAdded = ssaoBounceBeside(ssaoAdded, litArgs_lightmap, uniform.ssaoReach);
  #endif
  #if LIT_AMBIENT_SOURCE == AMBIENTSH && defined(LIT_ADD_AMBIENT)
    dDiffuseLight = vec3f(0.0);
    addAmbient(litArgs_worldNormal);
    ssaoAdded = ssaoBounceBesideProbe(ssaoAdded, dDiffuseLight * ssaoAmbientTint, ssaoSky, uniform.ssaoReach);
  #endif
  dDiffuseLight = ssaoDiffuse + ssaoAdded;
  #ifdef LIT_DIFFUSE_TRANSMISSION
    dDiffuseTransmissionLight *= ssaoDirect;
  #endif
  #ifdef LIT_SPECULAR
    let ssaoBeyondBaked = min(ssaoVisibility / max(ssaoBaked, 1e-3), 1.0);
    let ssaoOpen = ssaoReflectionVisibility(ssaoBeyondBaked, abs(dot(litArgs_worldNormal, dViewDirW)), 1.0 - litArgs_gloss);
    let ssaoReflection = mix(uniform.ssaoShade.rgb, vec3f(1.0), ssaoOpen);
    let ssaoMirrored = ssaoReflectedBounce(ssaoBounce, ssaoBeyondBaked, ssaoOpen);
    dSpecularLight = dSpecularLight * ssaoDirect + ssaoReflectance * ssaoMirrored;
    dReflection = vec4f(dReflection.rgb * ssaoReflection, dReflection.a);
    #ifdef LIT_CLEARCOAT
      ccSpecularLight *= ssaoDirect;
      ccReflection = ccReflection * ssaoReflection + 0.04 * ssaoMirrored;
    #endif
    #ifdef LIT_SHEEN
      sSpecularLight *= ssaoDirect;
      sReflection *= ssaoSky;
    #endif
  #endif
#endif

#section afterColor
#if defined(SSAO_RECEIVES) && defined(LIT_SHADOW_CATCHER)
  dShadowCatcher *= ssaoVisibility;
  #if LIT_BLEND_TYPE == MULTIPLICATIVE
    output.color.a = 1.0 - ssaoVisibility;
  #endif
#endif
// These replace the colour, so the compiler drops all lighting that an input does not need. Light is without fog.
#ifdef SSAO_DRAWS_INPUT
  #if WEBGPU_SSAO == RADIANCE
    output.color = vec4f(litArgs_albedo * dDiffuseLight + litArgs_emission, 1.0);
    #ifdef LIT_DIFFUSE_TRANSMISSION
      output.color += vec4f(litArgs_diffuseTransmission_color * dDiffuseTransmissionLight, 0.0);
    #endif
  #elif WEBGPU_SSAO == AMBIENT
    dDiffuseLight = vec3f(0.0);
    #ifdef LIT_ADD_AMBIENT
      addAmbient(litArgs_worldNormal);
    #endif
    output.color = vec4f(dDiffuseLight * ssaoAmbientTint * litArgs_albedo, 1.0);
  #elif WEBGPU_SSAO == ALBEDO
    output.color = vec4f(litArgs_albedo, 1.0);
  #endif
#endif

// A whole fragment shader, for `showVisibility`.
#section visibilityAlone
varying uv0: vec2f;
var ssaoVisibilityTexture: texture_2d<f32>;

@fragment
fn fragmentMain(input: FragmentInput) -> FragmentOutput {
  var output: FragmentOutput;
  output.color = vec4f(textureLoad(ssaoVisibilityTexture, vec2i(pcPosition.xy), 0).rrr, 1.0);
  return output;
}
