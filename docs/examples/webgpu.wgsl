// Boxes under an even sky, and a sun without shadows.
struct Box {
  toScene: mat4x4f,
  albedo: vec3f,
}

struct Frame {
  sceneToClip: mat4x4f,
  sunDirection: vec3f,
  sunIntensity: f32,
  sky: vec3f,
}

struct Corner {
  @builtin(position) clip: vec4f,
  @location(0) position: vec3f,
  @location(1) albedo: vec3f,
}

struct Surface {
  @location(0) radiance: vec4f,
  @location(1) ambient: vec4f,
  @location(2) albedo: vec4f,
}

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage> cube: array<f32>;
@group(0) @binding(2) var<storage> boxes: array<Box>;

@vertex
fn boxVertex(@builtin(vertex_index) index: u32, @builtin(instance_index) box: u32) -> Corner {
  let position = boxes[box].toScene * vec4f(cube[3 * index], cube[3 * index + 1], cube[3 * index + 2], 1);
  return Corner(frame.sceneToClip * position, position.xyz, boxes[box].albedo);
}

@fragment
fn boxFragment(corner: Corner) -> Surface {
  let normal = normalize(cross(dpdy(corner.position), dpdx(corner.position)));
  let irradiance = frame.sunIntensity * max(dot(normal, -frame.sunDirection), 0);
  let albedo = corner.albedo;
  return Surface(vec4f(albedo * irradiance / radians(180), 1), vec4f(albedo * frame.sky, 1), vec4f(albedo, 1));
}

@group(0) @binding(0) var radiance: texture_2d<f32>;
@group(0) @binding(1) var ambient: texture_2d<f32>;
@group(0) @binding(2) var albedo: texture_2d<f32>;
@group(0) @binding(3) var visibility: texture_2d<f32>;
@group(0) @binding(4) var bounce: texture_2d<f32>;

@vertex
fn compositeVertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(f32(index % 2) * 4 - 1, f32(index / 2) * 4 - 1, 0, 1);
}

@fragment
fn compositeFragment(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let pixel = vec2u(position.xy);
  let light = textureLoad(radiance, pixel, 0).rgb
    + textureLoad(ambient, pixel, 0).rgb * textureLoad(visibility, pixel, 0).r
    + textureLoad(albedo, pixel, 0).rgb * textureLoad(bounce, pixel, 0).rgb;
  return vec4f(pow(light, vec3f(1 / 2.2)), 1);
}
