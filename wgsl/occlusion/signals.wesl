// What each pass from the estimate onwards reads from the pass before, and writes for the next.
// A surface texel is visibility and the encoded normal. Textures of a feature that is off are 1x1 and untouched.

import package::gpu::maths::{brightest, tiny, unitOr};
import package::occlusion::frame::{frame, nearestTexel};
import package::occlusion::options::{BENT_NORMALS, BLEED, STRIDE};
import package::occlusion::packing::{decodeDirection, encodeDirection};
import package::occlusion::inputs::uvOfPixel;
import package::occlusion::pyramidEntry::{pyramidAt, pyramidUvOf};

// Whether the pass writes in the form that the caller gets.
override LAST_PASS = false;

@group(0) @binding(14) var surfaceIn: texture_2d<f32>;
@group(0) @binding(15) var bounceIn: texture_2d<f32>;
@group(0) @binding(16) var bentIn: texture_2d<f32>;
// Of the points that were shaded. At full resolution it is the depth pyramid.
@group(0) @binding(17) var shadedDepths: texture_2d<f32>;
@group(0) @binding(20) var shadedDepthsOut: texture_storage_2d<r32float, write>;
@group(0) @binding(22) var surfaceOut: texture_storage_2d<rgba8unorm, write>;
@group(0) @binding(23) var bounceOut: texture_storage_2d<rgba16float, write>;
@group(0) @binding(24) var bentOut: texture_storage_2d<rgba8unorm, write>;

// What the effect works out for one cell.
struct Signal {
  visibility: f32,
  normal: vec3f, // eye space; zero on sky and where the mask says so, which the filters then find like no surface
  bounce: vec3f,
  bent: vec3f, // eye space, any length
}

const OPEN_SKY = Signal(1.0, vec3f(0.0), vec3f(0.0), vec3f(0.0, 0.0, -1.0));

fn isUnshaded(normal: vec3f) -> bool {
  return dot(normal, normal) < 0.5;
}

// Signal textures are laid out as the inputs at full resolution, and as the pyramids at a reduced one.
fn signalUv(cell: vec2f) -> vec2f {
  return select(uvOfPixel(cell), pyramidUvOf(cell), STRIDE > 1.0);
}

fn signalTexel(cell: vec2u) -> vec2u {
  return cell + select(frame.viewportOrigin, vec2u(0u), STRIDE > 1.0);
}

fn surfaceTexel(uv: vec2f) -> vec4f {
  return textureSampleLevel(surfaceIn, nearestTexel, uv, 0.0);
}

fn bounceTexel(uv: vec2f) -> vec3f {
  if (BLEED) {
    return textureSampleLevel(bounceIn, nearestTexel, uv, 0.0).rgb;
  }
  return vec3f(0.0);
}

fn bentTexel(uv: vec2f) -> vec3f {
  if (BENT_NORMALS) {
    return decodeDirection(textureSampleLevel(bentIn, nearestTexel, uv, 0.0).xyz);
  }
  return vec3f(0.0);
}

fn loadSignal(cell: vec2f) -> Signal {
  let uv = signalUv(cell);
  let surface = surfaceTexel(uv);
  return Signal(surface.r, decodeDirection(surface.gba), bounceTexel(uv), bentTexel(uv));
}

fn shadedDepth(cell: vec2f) -> f32 {
  return pyramidAt(shadedDepths, cell).r;
}

fn storeShadedDepth(cell: vec2f, z: f32) {
  if (STRIDE > 1.0) {
    textureStore(shadedDepthsOut, vec2u(cell), vec4f(z));
  }
}

// Applied after the blur where there is one: the power of a noisy value would brighten low sample counts.
fn withPower(visibility: f32) -> f32 {
  return pow(max(visibility, tiny), frame.power);
}

// The last pass writes what the caller is promised: grey visibility and view-space directions.
fn storeSignal(texel: vec2u, signal: Signal) {
  let rest = select(encodeDirection(signal.normal), vec3f(signal.visibility, signal.visibility, 1.0), LAST_PASS);
  textureStore(surfaceOut, texel, vec4f(signal.visibility, rest));
  if (BLEED) {
    textureStore(bounceOut, texel, vec4f(min(signal.bounce, brightest), 1.0));
  }
  if (BENT_NORMALS) {
    let bent = unitOr(signal.bent, OPEN_SKY.bent) * vec3f(1.0, 1.0, select(1.0, frame.forward, LAST_PASS));
    textureStore(bentOut, texel, vec4f(encodeDirection(bent), 1.0));
  }
}
