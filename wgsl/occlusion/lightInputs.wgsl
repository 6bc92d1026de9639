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
  if (isFinite(stored) & (peak(light) < FIREFLY_FLOOR)) {
    return light;
  }
  var brightest = vec4f(0.0); // rgb and its peak
  var step = vec2i(1, 0);
  loop {
    let beside = inputTexel(pixel + step);
    let neighbour = textureLoad(source, beside, 0).rgb;
    let brighter = any(beside != texel) & isFinite(neighbour) & (peak(neighbour) > brightest.w);
    brightest = select(brightest, vec4f(neighbour, peak(neighbour)), brighter);
    continuing {
      step = vec2i(-step.y, step.x);
      break if step.x == 1;
    }
  }
  return select(max(brightest.rgb, vec3f(0.0)), light, isFinite(stored) & (peak(light) / FIREFLY_RATIO <= brightest.w));
}
