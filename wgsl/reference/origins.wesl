// Turns a G-buffer into the scene-space points and normals that rays leave from, and clears the outputs.

struct View {
  clipToView: mat4x4f,
  viewToScene: mat4x4f,
  margin: u32,
  skyDepth: f32,
  isPerspective: u32,
}

@group(0) @binding(0) var<uniform> view: View;
@group(0) @binding(1) var depths: texture_2d<f32>;
@group(0) @binding(2) var viewNormals: texture_2d<f32>;
// w is the clearance that rounding calls for there, in scene units, and 0 on sky.
@group(0) @binding(3) var origins: texture_storage_2d<rgba32float, write>;
@group(0) @binding(4) var normals: texture_storage_2d<rgba16float, write>;
@group(0) @binding(5) var visibility: texture_storage_2d<rgba16float, write>;
@group(0) @binding(6) var bounce: texture_storage_2d<rgba16float, write>;

// A few steps of f32, relative to the value.
const rounding = 5e-7;
// Rasterisers snap corners to as little as a sixteenth of a pixel, which moves the surface that depth records.
const snapPixels = 1.0 / 16;

fn viewPosition(texel: vec2f, depth: f32) -> vec3f {
  let uv = (texel + 0.5) / vec2f(textureDimensions(depths));
  let position = view.clipToView * vec4f(2 * uv.x - 1, 1 - 2 * uv.y, depth, 1);
  return position.xyz / position.w;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy >= textureDimensions(origins))) {
    return;
  }
  textureStore(visibility, id.xy, vec4f(1));
  textureStore(bounce, id.xy, vec4f(0, 0, 0, 1));
  let texel = id.xy + view.margin;
  let depth = textureLoad(depths, texel, 0).r;
  if (depth == view.skyDepth) {
    textureStore(origins, id.xy, vec4f(0));
    return;
  }
  let position = viewPosition(vec2f(texel), depth);
  let toEye = normalize(select(vec3f(0, 0, 1), -position, view.isPerspective > 0));
  let stored = textureLoad(viewNormals, texel, 0).xyz;
  let normal = normalize(select(toEye, stored, dot(stored, stored) > 1e-12));

  let pixelSize = distance(position, viewPosition(vec2f(texel) + vec2f(1, 0), depth));
  let nearer = depth * (1 + select(rounding, -rounding, view.skyDepth > 0));
  let depthError = distance(position, viewPosition(vec2f(texel), nearer));
  let clearance = snapPixels * pixelSize + rounding * (length(position) + length(view.viewToScene[3].xyz));
  // The way to the eye is known to be empty, so that step cannot cross a second surface.
  let origin = position + toEye * (depthError + clearance) + normal * clearance;
  textureStore(origins, id.xy, vec4f((view.viewToScene * vec4f(origin, 1)).xyz, clearance));
  textureStore(normals, id.xy, view.viewToScene * vec4f(normal, 0));
}
