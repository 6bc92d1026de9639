// Turns one layer of the caller's G-buffer into the depth pyramid, the light pyramid and clean normals.

@group(0) @binding(1) var<storage, read_write> depths: array<f32>;
@group(0) @binding(2) var<storage, read_write> lights: array<vec2u>;
@group(0) @binding(3) var surfaceOut: texture_storage_2d<rgba8unorm, write>;
@group(1) @binding(2) var radianceInput: Input2;

// A normal that faces the camera, whatever the caller's is like.
fn visibleNormal(pixel: vec2i, depth: f32, z: f32) -> vec3f {
  let ray = rayAt(cellOfPixel(pixel));
  var normal = vec3f(0.0);
  if (frame.hasNormals != 0.0) {
    normal = loadNormal(pixel);
  }
  if (dot(normal, ray) >= 0.0) {
    // Either a back face, to be flipped, or a smooth normal past a silhouette, to be tipped back. Depth tells which.
    let geometric = normalFromDepth(pixel, depth, z);
    normal = select(normal, -normal, dot(normal, geometric) < 0.0);
    normal = normalizeOr(normal - ray * max(dot(normal, ray) / dot(ray, ray), 0.0), geometric);
  }
  return normal;
}

// A hidden surface may face away: that marks the back of a solid.
fn hiddenNormal(pixel: vec2i, depth: f32, z: f32) -> vec3f {
  var normal = vec3f(0.0);
  if (frame.hasLayerNormals != 0.0) {
    normal = loadNormal(pixel);
  }
  if (all(normal == vec3f(0.0))) {
    normal = normalFromDepth(pixel, depth, z);
  }
  return normal;
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  if (any(cell >= frame.gridSize)) {
    return;
  }
  let pixel = cell * STRIDE;
  let depth = loadDepth(pixel);
  let z = eyeDepth(pixel, depth);
  var normal = vec3f(0.0, 0.0, -1.0);
  var light = vec2u(0u);
  if (!isSky(z)) {
    if (HIDDEN_LAYER) {
      normal = hiddenNormal(pixel, depth, z);
    } else {
      normal = visibleNormal(pixel, depth, z);
    }
    light.y = pack4x8snorm(vec4f(normal, 0.0));
    if (BLEED) {
      light.x = packRadiance(loadLight(radianceInput, pixel));
    }
  }
  if (!HIDDEN_LAYER) {
    textureStore(surfaceOut, cell + frame.signalOrigin, vec4f(1.0, encodeDirection(normal)));
  }
  var place = finestPlace(cell);
  loop {
    depths[place.index] = z;
    if (BLEED || SECOND_LAYER) {
      lights[place.index] = light;
    }
    continuing {
      let done = isCoarsest(place);
      place = coarserPlace(place);
      break if done;
    }
  }
}
