// Tiled light culling, as a bit for each light and tile. It needs no barriers, and no tile can overflow.

import package::renderer::frame::{frame, pixelToNdc, viewDistance};
import package::renderer::lighting::light::{Light, lightsPerWord, tileSize};

// The depths of what a tile shows, as bits, which order as the floats do. Both only rise, from a cleared 0.
struct TileDepths {
  nearest: atomic<u32>,
  farthestBelowOne: atomic<u32>, // The bits of 1 less those of the farthest depth.
}

// Pixels along a side of the block that one thread measures. A thread for each tile would leave a card mostly idle.
const blockSize = 4;
const bitsOfOne = 0x3f800000u;

@group(1) @binding(0) var depthTexture: texture_2d<f32>;
@group(1) @binding(1) var<storage, read> lights: array<Light>;
@group(1) @binding(2) var<storage, read_write> tileDepths: array<TileDepths>;
// x: lights that reach the tile's visible surfaces. y: lights at any depth, for blended surfaces and the second layer.
@group(1) @binding(3) var<storage, read_write> tileLights: array<vec2u>;

@compute @workgroup_size(8, 8)
fn measureTiles(@builtin(global_invocation_id) id: vec3u) {
  let corner = id.xy * blockSize;
  let last = vec2u(frame.size) - 1;
  if (any(corner > last)) {
    return;
  }
  var nearest = 0.0;
  var farthest = 1.0;
  for (var pixel = 0u; pixel < blockSize * blockSize; pixel++) {
    let depth = textureLoad(depthTexture, min(corner + vec2u(pixel % blockSize, pixel / blockSize), last), 0).r;
    nearest = max(nearest, depth);
    farthest = min(farthest, select(1, depth, depth > 0));
  }
  let tile = corner.y / tileSize * frame.tilesAcross + corner.x / tileSize;
  atomicMax(&tileDepths[tile].nearest, bitcast<u32>(nearest));
  atomicMax(&tileDepths[tile].farthestBelowOne, bitsOfOne - bitcast<u32>(farthest));
}

// The view-space plane on which one coordinate of NDC has this value, facing its greater values.
fn sidePlane(axis: u32, ndc: f32) -> vec4f {
  let rows = transpose(frame.projection);
  let plane = select(rows[0], rows[1], axis == 1) - ndc * rows[3];
  return plane / length(plane.xyz);
}

// One thread for each tile and word of lights.
@compute @workgroup_size(8, 8)
fn cullLights(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy * tileSize >= vec2u(frame.size))) {
    return;
  }
  let tile = id.y * frame.tilesAcross + id.x;
  let topLeft = pixelToNdc(vec2f(id.xy * tileSize));
  let bottomRight = pixelToNdc(vec2f((id.xy + 1) * tileSize));
  let sides = mat4x4f(
    sidePlane(0, topLeft.x),
    -sidePlane(0, bottomRight.x),
    sidePlane(1, bottomRight.y),
    -sidePlane(1, topLeft.y),
  );
  let nearest = viewDistance(bitcast<f32>(atomicLoad(&tileDepths[tile].nearest)));
  let farthest = viewDistance(bitcast<f32>(bitsOfOne - atomicLoad(&tileDepths[tile].farthestBelowOne)));

  var bits = vec2u(0);
  let first = lightsPerWord * id.z;
  for (var index = first; index < min(first + lightsPerWord, frame.lightCount); index++) {
    let position = lights[index].position;
    let range = lights[index].range;
    let inColumn = range == 0 || all(vec4f(position, 1) * sides > vec4f(-range));
    let inSlab = range == 0 || (range - position.z > nearest && -position.z - range < farthest);
    bits |= select(vec2u(0), vec2u(1u << (index % lightsPerWord)), vec2(inColumn && inSlab, inColumn));
  }
  tileLights[tile * frame.lightWords + id.z] = bits;
}
