// What each pass from the estimate onwards reads from the pass before, and writes for the next.
// A surface texel is visibility and the encoded normal. Textures of a feature that is off are 1x1 and untouched.

@group(0) @binding(1) var<storage> depths: array<f32>;
@group(0) @binding(2) var surfaceIn: texture_storage_2d<rgba8unorm, read>;
@group(0) @binding(3) var bounceIn: texture_2d<f32>;
@group(0) @binding(4) var bentIn: texture_2d<f32>;
@group(0) @binding(5) var surfaceOut: texture_storage_2d<rgba8unorm, write>;
@group(0) @binding(6) var bounceOut: texture_storage_2d<rgba16float, write>;
@group(0) @binding(7) var bentOut: texture_storage_2d<rgba8unorm, write>;

// Its normal is zero, so the bilateral blur finds it like no surface.
const OPEN_SKY = Signal(1.0, vec3f(0.0), vec3f(0.0), vec3f(0.0, 0.0, -1.0));

fn skyOr(signal: Signal, sky: bool) -> Signal {
  return Signal(
    select(signal.visibility, OPEN_SKY.visibility, sky),
    select(signal.normal, OPEN_SKY.normal, sky),
    select(signal.bounce, OPEN_SKY.bounce, sky),
    select(signal.bent, OPEN_SKY.bent, sky),
  );
}

fn signalTexel(cell: vec2i) -> vec2i {
  return cell + frame.signalOrigin;
}

fn loadSignal(texel: vec2i) -> Signal {
  let surface = textureLoad(surfaceIn, texel);
  var signal = Signal(surface.r, decodeDirection(surface.gba), vec3f(0.0), vec3f(0.0));
  if (BLEED) {
    signal.bounce = textureLoad(bounceIn, texel, 0).rgb;
  }
  if (BENT_NORMALS) {
    signal.bent = decodeDirection(textureLoad(bentIn, texel, 0).xyz);
  }
  return signal;
}

// Applied after the blur where there is one: the power of a noisy value would brighten low sample counts.
fn withPower(visibility: f32) -> f32 {
  return select(0.0, pow(abs(visibility) + 1e-9, frame.power), visibility > 0.0);
}

// The last pass writes what the caller is promised: grey visibility and view-space directions.
fn storeSignal(texel: vec2i, signal: Signal) {
  let rest = select(encodeDirection(signal.normal), vec3f(signal.visibility, signal.visibility, 1.0), LAST_PASS);
  textureStore(surfaceOut, texel, vec4f(signal.visibility, rest));
  if (BLEED) {
    textureStore(bounceOut, texel, vec4f(min(signal.bounce, vec3f(MAX_RADIANCE)), 1.0));
  }
  if (BENT_NORMALS) {
    let bent = normalizeOr(signal.bent, OPEN_SKY.bent) * vec3f(1.0, 1.0, select(1.0, frame.forward, LAST_PASS));
    textureStore(bentOut, texel, vec4f(encodeDirection(bent), 1.0));
  }
}
