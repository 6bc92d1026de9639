// direct + emission + ambient x visibility + albedo x bounce, in linear HDR, over the skybox.

@group(2) @binding(6) var skyPicture: texture_2d<f32>;

// Tangent of half the field of view that an orthographic camera sees the sky with.
const orthographicSkySpread = 0.4;

fn skybox(position: vec2f) -> vec3f {
  var ray = -towardsEye(viewPosition(position, 1));
  if (frame.orthographic != 0) {
    let offset = (position - frame.size / 2) / (frame.size.y / 2 - f32(frame.margin));
    ray = normalize(vec3f(offset * vec2f(1, -1) * orthographicSkySpread, -1));
  }
  let direction = worldDirection(ray);
  if (frame.builtInSky == 0) {
    return textureSampleLevel(skyPicture, environmentSampler, equirectangularUv(direction), 0).rgb * frame.ambientScale;
  }
  let fromSun = distance(ray, frame.sunDirection);
  let glow = 0.07 * exp2(-7 * fromSun) + 0.4 * exp2(-45 * fromSun) + 8 * (1 - smoothstep(0.009, 0.013, fromSun));
  return skyRadiance(direction) * frame.ambientScale + frame.sunIrradiance * glow;
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let pixel = vec2i(position.xy);
  let depth = loadDepth(pixel);
  if (depth == 0) {
    return vec4f(min(skybox(position.xy), brightest), 1);
  }
  let eye = towardsEye(viewPosition(position.xy, depth));
  let color = loadDirectLight(pixel) + ambientLight(loadSurface(pixel), eye, loadSurroundings(pixel));
  return vec4f(min(color, brightest), 1);
}
