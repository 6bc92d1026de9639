// How a material finds and applies its occlusion. src/engines/shadeUniforms.ts explains the uniforms.
// `depths` is the pre-pass's depth buffer; three.js binds it as a depth texture, and gets that type in its place.

#section functions
// The share of the effect that is left at a distance along the view axis.
fn ssaoFade(viewDistance: f32, reach: vec4f) -> f32 {
  return 1.0 - smoothstep(1.0, 2.0, viewDistance * reach.x);
}

// What to multiply ambient light by, beside a baked occlusion map. Both measure the same creases, so the darker holds.
fn ssaoAmbientShade(visibility: f32, baked: vec3f, shade: vec4f) -> vec3f {
  return mix(shade.rgb, vec3f(1.0), min(visibility / max(baked, vec3f(1e-3)), vec3f(1.0)));
}

fn ssaoDirectShade(visibility: f32, shade: vec4f) -> vec3f {
  return 1.0 - shade.a * (1.0 - visibility) * (1.0 - shade.rgb);
}

// The share of a reflection that is left open: Lagarde and de Rousiers, "Moving Frostbite to PBR", 2014.
fn ssaoReflectionVisibility(visibility: f32, cosineToEye: f32, roughness: f32) -> f32 {
  let openness = pow(max(cosineToEye + visibility, 1e-6), exp2(-16.0 * roughness * roughness - 1.0));
  return select(clamp(openness - 1.0 + visibility, 0.0, 1.0), 1.0, visibility >= 1.0);
}

// The light that the hidden share of a reflection shows. The 0.05 keeps the ratio steady in the open.
fn ssaoReflectedBounce(bounce: vec3f, visibility: f32, reflectionVisibility: f32) -> vec3f {
  return bounce * min((1.05 - reflectionVisibility) / (1.05 - visibility), 1.0);
}

// What bounce adds to a light map. From the whole scene they measure the same light, so the brighter holds.
fn ssaoBounceBeside(bounce: vec3f, lightMap: vec3f, reach: vec4f) -> vec3f {
  return max(bounce - reach.y * lightMap, vec3f(0.0));
}

// What bounce adds to a light probe, of which `left` remains. A probe holds the far bounce that visibility does not take
// from it, so the two then come to no more than the brighter.
fn ssaoBounceBesideProbe(bounce: vec3f, probe: vec3f, left: vec3f, reach: vec4f) -> vec3f {
  return mix(bounce, min(bounce, max(probe, bounce) - probe * left), reach.z);
}

// The pre-pass's texel whose depth is nearest to this fragment's, and 1 if it shows the same surface.
// On a multisampled edge the pixel's centre can lie on another surface; one of 4 neighbours then stands in.
// Without such edges `neighbours` is 0, or every hidden fragment would search in vain.
// `bias` is how many slopes of depth bias the fragment has, and the pre-pass lacks.
fn ssaoFindTexel(depths: texture_2d<f32>, position: vec2f, depth: f32, neighbours: i32, bias: f32) -> vec3i {
  // Projected depth, plain or reversed, changes by this much over about a twentieth of the distance.
  let slack = 0.05 * min(depth, 1.0 - depth) + 1e-7;
  let slope = fwidth(depth);
  let last = vec2i(textureDimensions(depths)) - 1;
  let centre = min(vec2i(position), last);
  var best = centre;
  var gap = abs(vec4f(textureLoad(depths, centre, 0)).r - depth);
  var offset = vec2i(1, 0);
  for (var side = 0; side < neighbours && gap > (1.0 + bias) * slope + 0.01 * slack; side++) {
    let beside = clamp(centre + offset, vec2i(0), last);
    let besideGap = abs(vec4f(textureLoad(depths, beside, 0)).r - depth);
    best = select(best, beside, besideGap < gap);
    gap = min(gap, besideGap);
    offset = vec2i(-offset.y, offset.x);
  }
  return vec3i(best, i32(gap <= (2.0 + bias) * slope + slack));
}

// Along the view axis.
fn ssaoDistance(depth: f32, toDistance: vec4f) -> f32 {
  if (all(toDistance.zw == vec2f(0.0))) {
    return toDistance.y * exp2(toDistance.x * depth);
  }
  return (toDistance.x * depth + toDistance.y) / (toDistance.z * depth + toDistance.w);
}

fn ssaoDistanceAt(depths: texture_2d<f32>, texel: vec2i, toDistance: vec4f) -> f32 {
  let inside = clamp(texel, vec2i(0), vec2i(textureDimensions(depths)) - 1);
  return ssaoDistance(vec4f(textureLoad(depths, inside, 0)).r, toDistance);
}

// Whether a fragment at the distance `own` lies along a surface of the pre-pass, as a decal does and a pane does not.
// One with a depth bias need not ask. `scale` is the pre-pass's texels to a pixel.
fn ssaoIsDecal(depths: texture_2d<f32>, texel: vec2i, scale: vec2f, own: f32, toDistance: vec4f, lengths: vec4f) -> bool {
  let slope = vec2f(dpdx(own), dpdy(own)) / scale;
  let width = lengths.x * own + lengths.y;
  let lift = lengths.z / width + lengths.w;
  // What the distance changes by when the surface is lifted by a texel's width.
  let perTexel = length(vec3f(slope, width));
  var offset = vec2f(0.0);
  for (var attempt = 0; attempt < 2; attempt++) {
    let at = texel + vec2i(offset);
    let centre = ssaoDistanceAt(depths, at, toDistance);
    let gap = abs(own + dot(slope, offset) - centre);
    if (!(gap <= lift * perTexel)) {
      return false;
    }
    let after = vec2f(ssaoDistanceAt(depths, at + vec2i(1, 0), toDistance), ssaoDistanceAt(depths, at + vec2i(0, 1), toDistance));
    let before = vec2f(ssaoDistanceAt(depths, at - vec2i(1, 0), toDistance), ssaoDistanceAt(depths, at - vec2i(0, 1), toDistance));
    // The neighbour on one side can show another surface. 0.35 is an angle of about 20 degrees.
    let turn = min(abs(after - centre - slope), abs(centre - before - slope));
    let isSameSurface = attempt == 0 && gap <= 0.01 * perTexel;
    if (isSameSurface || max(turn.x, turn.y) <= 0.35 * perTexel) {
      return true;
    }
    // A lifted decal also covers the foot of a wall. The floor shows where the decal's normal, reversed, meets it.
    offset = round(-slope / perTexel * (lift + 2.0));
  }
  return false;
}
