// Tiled light culling, as a bit for each light and tile. It needs no barriers or atomics, and no tile can overflow.

import package::renderer::frame::{frame, pixelToNdc, viewDistance};
import package::renderer::lighting::light::{Light, lightsPerWord, tileSize};

@group(1) @binding(0) var depthTexture: texture_2d<f32>;
@group(1) @binding(1) var<storage, read> lights: array<Light>;
// Least and greatest depth of what each tile shows.
@group(1) @binding(2) var<storage, read_write> tileDepths: array<vec2f>;
// x: lights that reach the tile's visible surfaces. y: lights at any depth, for blended surfaces and the second layer.
@group(1) @binding(3) var<storage, read_write> tileLights: array<vec2u>;

fn isOutside(tile: vec2u) -> bool {
  return any(tile * tileSize >= vec2u(frame.size));
}

@compute @workgroup_size(8, 8)
fn measureTiles(@builtin(global_invocation_id) id: vec3u) {
  if (isOutside(id.xy)) {
    return;
  }
  let end = min((id.xy + 1) * tileSize, vec2u(frame.size));
  var range = vec2f(1, 0);
  for (var y = id.y * tileSize; y < end.y; y++) {
    for (var x = id.x * tileSize; x < end.x; x++) {
      let depth = textureLoad(depthTexture, vec2u(x, y), 0).r;
      range = vec2f(select(range.x, min(range.x, depth), depth > 0), max(range.y, depth));
    }
  }
  tileDepths[id.y * frame.tilesAcross + id.x] = range;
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
  if (isOutside(id.xy)) {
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
  let nearest = viewDistance(tileDepths[tile].y);
  let farthest = viewDistance(tileDepths[tile].x);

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
