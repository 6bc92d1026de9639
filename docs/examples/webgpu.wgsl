// Nine boxes on a slab, under ambient light alone.
@group(0) @binding(0) var<uniform> sceneToClip: mat4x4f;

@vertex
fn boxVertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  let box = index / 36;
  let face = index / 6 % 6;
  let quad = array(vec2f(0, 0), vec2f(1, 0), vec2f(0, 1), vec2f(0, 1), vec2f(1, 0), vec2f(1, 1));
  let onFace = vec3f(quad[index % 6], f32(face % 2));
  let corner = array(onFace, onFace.yzx, onFace.zxy)[face / 2] - vec3f(0.5, 0, 0.5);
  if (box == 9) {
    return sceneToClip * vec4f(corner * vec3f(7, -0.2, 7), 1);
  }
  let place = 1.5 * vec3f(f32(box % 3) - 1, 0, f32(box / 3) - 1);
  return sceneToClip * vec4f(place + corner * vec3f(1, 0.5 + 0.4 * f32(box * 7 % 4), 1), 1);
}

@fragment
fn boxFragment() -> @location(0) vec4f {
  return vec4f(0.8, 0.8, 0.8, 1);
}

@group(0) @binding(0) var ambient: texture_2d<f32>;
@group(0) @binding(1) var visibility: texture_2d<f32>;

@vertex
fn compositeVertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(f32(index % 2) * 4 - 1, f32(index / 2) * 4 - 1, 0, 1);
}

@fragment
fn compositeFragment(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let pixel = vec2u(position.xy);
  let light = textureLoad(ambient, pixel, 0).rgb * textureLoad(visibility, pixel, 0).r;
  return vec4f(pow(light, vec3f(1 / 2.2)), 1);
}
