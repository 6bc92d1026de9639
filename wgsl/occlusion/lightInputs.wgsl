// Reads the caller's light so that one bad pixel cannot spread.

// Below this, a pixel is too dim to stain its surroundings.
const FIREFLY_FLOOR = 16.0;
const FIREFLY_RATIO = 8.0;

fn peak(color: vec3f) -> f32 {
  return max(max(color.r, color.g), color.b);
}

fn finiteLight(color: vec3f) -> vec3f {
  return select(vec3f(0.0), max(color, vec3f(0.0)), isFinite(color));
}

// A pixel that is not finite, or far brighter than all four neighbours, takes the brightest neighbour's light.
fn loadLight(source: Input2, pixel: vec2i) -> vec3f {
  let texel = inputTexel(pixel);
  let stored = textureLoad(source, texel, 0).rgb;
  let light = finiteLight(stored);
  if (isFinite(stored) && peak(light) < FIREFLY_FLOOR) {
    return light;
  }
  var brightest = vec3f(0.0);
  var step = vec2i(1, 0);
  for (var i = 0; i < 4; i++) {
    let beside = inputTexel(pixel + step);
    let neighbour = finiteLight(textureLoad(source, beside, 0).rgb);
    if (any(beside != texel) && peak(neighbour) > peak(brightest)) {
      brightest = neighbour;
    }
    step = vec2i(-step.y, step.x);
  }
  return select(brightest, light, isFinite(stored) && peak(light) / FIREFLY_RATIO <= peak(brightest));
}
