// Rays against the scene: a stackless walk of the hierarchy of src/reference/bvh.ts, and two-sided triangles
// (Möller and Trumbore 1997). Everything is in scene space.

import package::gpu::maths::tiny;

override nodeCount: u32;
// Whether any triangle has holes.
override hasMasks = false;

// The values of `Surface.wrap`.
const repeatWrap = 0;
const clampWrap = 1;
const mirrorWrap = 2;

struct Node {
  least: vec3f,
  link: u32,
  greatest: vec3f,
  triangleCount: u32,
}

struct Triangle {
  corner: vec3f,
  surface: u32,
  edge1: vec3f,
  isMasked: u32,
  edge2: vec3f,
  // Mean vertex colour, packed as a texel's colours are.
  tint: u32,
}

struct Surface {
  emissive: vec3f,
  firstTexel: u32,
  wrap: vec2u,
  side: u32,
  isUnlit: u32,
}

// Both are rgba8 of the colour's square root. The alpha of `diffuse` is 0 in a mask's holes.
struct Texel {
  diffuse: u32,
  emission: u32,
}

struct Hit {
  triangle: u32,
  distance: f32,
  barycentric: vec2f,
}

@group(0) @binding(0) var<storage> nodes: array<Node>;
@group(0) @binding(1) var<storage> triangles: array<Triangle>;
@group(0) @binding(2) var<storage> uvs: array<mat3x2f>;
@group(0) @binding(3) var<storage> surfaces: array<Surface>;
@group(0) @binding(4) var<storage> texels: array<Texel>;

const miss = 0xffffffffu;
// Triangles and boxes are this much larger, relatively, so that rounding opens no crack between neighbours.
const overlap = 1e-5;
// Stands in for a direction's zero component, whose inverse would be infinite.
const leastComponent = vec3f(1e-15);
// A packed colour below this has an alpha under one half.
const halfOpaque = 0x80000000u;

fn texelAt(triangle: u32, barycentric: vec2f) -> Texel {
  let surface = surfaces[triangles[triangle].surface];
  let uv = uvs[triangle] * vec3f(1 - barycentric.x - barycentric.y, barycentric);
  let mirrored = 1 - abs(1 - 2 * fract(uv / 2));
  let unmirrored = select(fract(uv), saturate(uv), surface.wrap == vec2u(clampWrap));
  let wrapped = select(unmirrored, mirrored, surface.wrap == vec2u(mirrorWrap));
  let texel = min(vec2u(wrapped * f32(surface.side)), vec2u(surface.side - 1));
  return texels[surface.firstTexel + texel.y * surface.side + texel.x];
}

// The nearest hit within `maxDistance`; with `anyWillDo`, the first one found.
fn castRay(origin: vec3f, direction: vec3f, maxDistance: f32, anyWillDo: bool) -> Hit {
  var hit = Hit(miss, maxDistance, vec2f(0));
  let inverse = 1 / select(direction, leastComponent, abs(direction) < leastComponent);
  var node = 0u;
  while (node < nodeCount) {
    // Threads run in step, so all look for their next leaf together and then test triangles together.
    var triangle = 0u;
    var count = 0u;
    while (count == 0 && node < nodeCount) {
      let box = nodes[node];
      let a = (box.least - origin) * inverse;
      let b = (box.greatest - origin) * inverse;
      let entries = min(a, b);
      let exits = max(a, b);
      let entry = max(max(entries.x, entries.y), max(entries.z, 0));
      let isHit = entry <= min(min(exits.x, exits.y), min(exits.z, hit.distance)) * (1 + overlap);
      triangle = box.link;
      count = select(0u, box.triangleCount, isHit);
      node = select(box.link, node + 1, isHit | (box.triangleCount > 0));
    }
    for (let end = triangle + count; triangle < end; triangle++) {
      let edge1 = triangles[triangle].edge1;
      let edge2 = triangles[triangle].edge2;
      let offset = origin - triangles[triangle].corner;
      let p = cross(direction, edge2);
      let q = cross(offset, edge1);
      let determinant = dot(edge1, p);
      let isEdgeOn = abs(determinant) < tiny;
      let uvt = vec3f(dot(offset, p), dot(direction, q), dot(edge2, q)) / select(determinant, 1, isEdgeOn);
      let isInside = (min(uvt.x, uvt.y) >= -overlap) & (uvt.x + uvt.y <= 1 + overlap);
      if (!isEdgeOn & isInside & (uvt.z > 0) & (uvt.z < hit.distance)) {
        if (hasMasks && triangles[triangle].isMasked > 0 && texelAt(triangle, uvt.xy).diffuse < halfOpaque) {
          continue;
        }
        hit = Hit(triangle, uvt.z, uvt.xy);
        node = select(node, nodeCount, anyWillDo);
      }
    }
  }
  return hit;
}
