// Adds to the light pyramid what each surface sends on of its ambient light and of the last frame's bounce.

@group(0) @binding(1) var<storage, read_write> depths: array<f32>;
@group(0) @binding(2) var<storage, read_write> lights: array<vec2u>;
@group(1) @binding(1) var albedoInput: Input1;
@group(1) @binding(2) var ambientInput: Input2;

// Below 1, so that a closed white room settles.
const MAX_ALBEDO = 0.8;

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy);
  if (any(cell >= frame.gridSize)) {
    return;
  }
  let z = depths[cellIndex(cell)];
  if (isSky(z)) {
    return;
  }
  let light = lights[cellIndex(cell)];
  let past = findHistory(cell, z, senderNormal(light));
  var radiance = unpackRadiance(light.x);
  if (AMBIENT_BOUNCE) {
    radiance += loadLight(ambientInput, cell * STRIDE) * select(1.0, past.signal.visibility, past.age > 0.0);
  }
  if (MULTI_BOUNCE) {
    let albedo = min(finiteLight(textureLoad(albedoInput, inputTexel(cell * STRIDE), 0).rgb), vec3f(MAX_ALBEDO));
    // An exaggerated strength applies once, not at every bounce.
    radiance += albedo * past.signal.bounce / max(frame.bleedStrength, 1.0);
  }
  var place = finestPlace(cell);
  lights[place.index].x = packRadiance(radiance);
  while (!isCoarsest(place)) {
    place = coarserPlace(place);
    lights[place.index].x = packRadiance(radiance);
  }
}
