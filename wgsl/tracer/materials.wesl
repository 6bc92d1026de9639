// The colours of a point on a triangle. src/tracer/materials.ts and maps.ts fill the buffers.

import package::tracer::records::records;

const REPEAT = 0u;
const CLAMP = 1u;
const MIRROR = 2u;

// A square of texels.
struct Map {
  transform: mat3x2f,
  firstTexel: u32,
  shape: u32, // bytes: the wrap along u and along v; then the side, which is 0 where there is no map
}

// One for each mesh.
struct Material {
  albedo: vec4f,
  emission: vec3f,
  alphaCutoff: f32,
  metalness: f32,
  isUnlit: u32,
  firstRecord: u32,
  firstColors: u32, // the record at which its vertex colours begin, or 0
  maps: array<Map, 3>,
}

const ALBEDO_MAP = 0u;
const METALNESS_MAP = 1u;
const EMISSION_MAP = 2u;

// By an instance's record: its material's index.
@group(0) @binding(41) var<storage> instanceMaterials: array<u32>;
@group(0) @binding(42) var<storage> materials: array<Material>;
// Linear rgba in half floats.
@group(0) @binding(43) var<storage> texels: array<vec2u>;

fn weightsOf(barycentric: vec2f) -> vec3f {
  return vec3f(1.0 - barycentric.x - barycentric.y, barycentric);
}

fn mapAt(material: u32, which: u32, triangle: u32, barycentric: vec2f) -> vec4f {
  let shape = materials[material].maps[which].shape;
  let side = shape >> 16u;
  if (side == 0u) {
    return vec4f(1.0);
  }
  let corners = mat3x2f(unpack2x16float(records[triangle].a.w), unpack2x16float(records[triangle].b.w), unpack2x16float(records[triangle].c.w));
  let uv = materials[material].maps[which].transform * vec3f(corners * weightsOf(barycentric), 1.0);
  let wrap = vec2u(shape, shape >> 8u) & vec2u(0xffu);
  let mirrored = 1.0 - abs(1.0 - 2.0 * fract(uv / 2.0));
  let wrapped = select(select(fract(uv), saturate(uv), wrap == vec2u(CLAMP)), mirrored, wrap == vec2u(MIRROR));
  let texel = min(vec2u(wrapped * f32(side)), vec2u(side - 1u));
  let packed = texels[materials[material].maps[which].firstTexel + texel.y * side + texel.x];
  return vec4f(unpack2x16float(packed.x), unpack2x16float(packed.y));
}

// Bytes of the colour's square root, which spreads them much as sRGB does.
fn unpackColor(packed: u32) -> vec4f {
  let root = unpack4x8unorm(packed);
  return root * root;
}

// A record holds the three corners' colours of four triangles.
fn vertexColorAt(material: u32, triangle: u32, barycentric: vec2f) -> vec4f {
  let firstColors = materials[material].firstColors;
  if (firstColors == 0u) {
    return vec4f(1.0);
  }
  let index = triangle - materials[material].firstRecord;
  let colors = records[firstColors + index / 4u];
  let lane = index % 4u;
  return mat3x4f(unpackColor(colors.a[lane]), unpackColor(colors.b[lane]), unpackColor(colors.c[lane])) * weightsOf(barycentric);
}

// With alpha.
fn albedoAt(instance: u32, triangle: u32, barycentric: vec2f) -> vec4f {
  let material = instanceMaterials[instance];
  return materials[material].albedo * mapAt(material, ALBEDO_MAP, triangle, barycentric) * vertexColorAt(material, triangle, barycentric);
}

fn isSolidAt(instance: u32, triangle: u32, barycentric: vec2f) -> bool {
  return albedoAt(instance, triangle, barycentric).a >= materials[instanceMaterials[instance]].alphaCutoff;
}

struct Colors {
  diffuse: vec3f,
  emission: vec3f,
}

fn colorsAt(instance: u32, triangle: u32, barycentric: vec2f) -> Colors {
  let material = instanceMaterials[instance];
  let albedo = albedoAt(instance, triangle, barycentric).rgb;
  if (materials[material].isUnlit != 0u) {
    return Colors(vec3f(0.0), albedo);
  }
  let metalness = materials[material].metalness * mapAt(material, METALNESS_MAP, triangle, barycentric).b;
  let emission = materials[material].emission * mapAt(material, EMISSION_MAP, triangle, barycentric).rgb;
  return Colors(albedo * saturate(1.0 - metalness), emission);
}
