// One slice of the reference: cosine-weighted rays from each pixel, added to its running sums.

struct Job {
  towardsSun: vec3f,
  radius: f32,
  sunIrradiance: vec3f,
  lightCount: f32,
  firstTile: u32,
  firstRay: u32,
  rayCount: u32,
  totalRays: u32,
  bounceDistance: f32, // At least `radius`.
}

// As in KHR_lights_punctual. A negative `inverseRange` marks a directional light.
struct Light {
  position: vec3f,
  inverseRange: f32,
  direction: vec3f,
  coneScale: f32,
  intensity: vec3f,
  coneOffset: f32,
}

@group(1) @binding(0) var<uniform> job: Job;
@group(1) @binding(1) var<storage> lights: array<Light>;
// rgb: radiance; a: rays that hit nothing within the radius.
@group(1) @binding(2) var<storage, read_write> sums: array<vec4f>;
@group(1) @binding(3) var origins: texture_2d<f32>;
@group(1) @binding(4) var normals: texture_2d<f32>;
@group(1) @binding(5) var visibility: texture_storage_2d<rgba16float, write>;
@group(1) @binding(6) var bounce: texture_storage_2d<rgba16float, write>;

const PI = 3.14159265;
const LARGEST_HALF = 65504.0;

// PCG2D (Jarzynski and Olano 2020).
fn hash(seed: vec2u) -> vec2u {
  var v = seed * 1664525 + 1013904223;
  for (var round = 0; round < 2; round++) {
    v.x += v.y * 1664525;
    v.y += v.x * 1664525;
    v ^= v >> vec2u(16);
  }
  return v;
}

// The first two Sobol dimensions, as fractions of 2³². Every run of a power of two is stratified.
fn sobol(index: u32) -> vec2u {
  var y = index;
  y ^= (y >> 1) & 0x55555555;
  y ^= (y >> 2) & 0x33333333;
  y ^= (y >> 4) & 0x0f0f0f0f;
  y ^= (y >> 8) & 0x00ff00ff;
  y ^= y >> 16;
  return reverseBits(vec2u(index, y));
}

// Each pixel flips its own bits of the sequence. A 2×2 block shares the leading ones, which only reorders the strata,
// so that neighbouring threads send their rays the same way and walk the same nodes.
fn scramble(pixel: vec2u) -> vec2u {
  let withinStratum = 0xffffffffu >> (firstLeadingBit(job.totalRays) / 2);
  return hash(pixel / 2 + 0x10000) ^ (hash(pixel) & vec2u(withinStratum));
}

// Cosine-weighted, in the branchless tangent frame of Duff et al. 2017.
fn cosineDirection(normal: vec3f, bits: vec2u) -> vec3f {
  let unit = (vec2f(bits >> vec2u(9)) + 0.5) / 0x800000;
  let angle = PI * (2 * unit.y - 1);
  let side = select(-1.0, 1.0, normal.z >= 0);
  let a = -1 / (side + normal.z);
  let b = normal.x * normal.y * a;
  let tangent = vec3f(1 + side * normal.x * normal.x * a, side * b, -side * normal.x);
  let bitangent = vec3f(b, side + normal.y * normal.y * a, -normal.y);
  return sqrt(unit.x) * (cos(angle) * tangent + sin(angle) * bitangent) + sqrt(1 - unit.x) * normal;
}

fn lampIrradiance(light: Light, position: vec3f, normal: vec3f) -> vec3f {
  if (light.inverseRange < 0) {
    return light.intensity * max(0, -dot(normal, light.direction));
  }
  let offset = light.position - position;
  let squaredDistance = max(dot(offset, offset), 1e-30);
  let toLight = offset * inverseSqrt(squaredDistance);
  let reach = min(squaredDistance * light.inverseRange * light.inverseRange, 1);
  let cone = saturate(light.coneOffset - dot(toLight, light.direction) * light.coneScale);
  let falloff = (1 - reach * reach) / max(squaredDistance, LAMP_RADIUS * LAMP_RADIUS);
  return light.intensity * (max(0, dot(normal, toLight)) * falloff * cone * cone);
}

// Direct diffuse light and emission leaving the side that was hit.
fn radianceAt(hit: Hit, direction: vec3f, clearance: f32) -> vec3f {
  let triangle = triangles[hit.triangle];
  let across = cross(triangle.edge1, triangle.edge2);
  let scaled = across / max(max(abs(across.x), abs(across.y)), max(abs(across.z), 1e-37));
  let normal = scaled * inverseSqrt(max(dot(scaled, scaled), 1e-20)) * select(1.0, -1.0, dot(scaled, direction) > 0);
  let position = triangle.corner + hit.barycentric.x * triangle.edge1 + hit.barycentric.y * triangle.edge2;

  var irradiance = job.sunIrradiance * max(0, dot(normal, job.towardsSun));
  if (any(irradiance > vec3f(0)) && castRay(position + normal * clearance, job.towardsSun, 1e30, true).triangle != MISS) {
    irradiance = vec3f(0);
  }
  for (var light = 0u; light < u32(job.lightCount); light++) {
    irradiance += lampIrradiance(lights[light], position, normal);
  }
  let texel = texelAt(hit.triangle, hit.barycentric);
  let diffuse = unpack4x8unorm(texel.diffuse).rgb * unpack4x8unorm(triangle.tint).rgb;
  let emission = unpack4x8unorm(texel.emission).rgb;
  let surface = surfaces[triangle.surface];
  let lit = diffuse * diffuse * irradiance / PI + emission * emission * surface.emissive;
  return select(lit, diffuse * diffuse, surface.isUnlit > 0);
}

// A prime stride scatters a slice's tiles over the picture, so that one slice's time predicts the next one's.
fn tileCorner(place: u32, size: vec2u) -> vec2u {
  let grid = (size + TILE_SIDE - 1) / TILE_SIDE;
  let count = grid.x * grid.y;
  let tile = place * select(1021u, 1019u, count % 1021 == 0) % count;
  return vec2u(tile % grid.x, tile / grid.x) * TILE_SIDE;
}

@compute @workgroup_size(4, TILE_SIDE / 2, TILE_SIDE / 2)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
  let size = textureDimensions(origins);
  let pixel = tileCorner(job.firstTile + group.x, size) + 2 * local.yz + vec2u(local.x & 1, local.x >> 1);
  if (any(pixel >= size)) {
    return;
  }
  let origin = textureLoad(origins, pixel, 0);
  if (origin.w == 0) {
    return;
  }
  let normal = normalize(textureLoad(normals, pixel, 0).xyz);
  let flips = scramble(pixel);
  let index = pixel.y * size.x + pixel.x;
  let end = job.firstRay + job.rayCount;
  var sum = select(sums[index], vec4f(0), job.firstRay == 0);
  for (var ray = job.firstRay; ray < end; ray++) {
    let direction = cosineDirection(normal, sobol(ray) ^ flips);
    let hit = castRay(origin.xyz, direction, job.bounceDistance, false);
    sum.a += f32(hit.distance >= job.radius);
    if (hit.triangle != MISS) {
      sum += vec4f(radianceAt(hit, direction, origin.w), 0);
    }
  }
  sums[index] = sum;
  let mean = sum / f32(end);
  textureStore(visibility, pixel, vec4f(mean.aaa, 1));
  textureStore(bounce, pixel, vec4f(min(mean.rgb, vec3f(LARGEST_HALF)), 1));
}
