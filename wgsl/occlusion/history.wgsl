// Finds what the last frame stored for a surface point.

@group(1) @binding(0) var motionInput: Input0;
// (z, normal and age, visibility, bent normal) and the bounce, for each cell.
@group(2) @binding(0) var<storage> pastSurfaces: array<vec4u>;
@group(2) @binding(1) var<storage> pastBounces: array<vec2u>;

// In radii. Motion vectors do not tell how far a surface moved in depth, so they get more room.
const STILL_TOLERANCE = 0.1;
const MOVING_TOLERANCE = 0.25;
// History fades with the angle between normals, and is gone at a cosine of minus this. A tighter test makes
// creases and ledges thinner than a pixel start afresh on every frame, which is most of all flicker.
const NORMAL_LEEWAY = 0.7;

struct History {
  signal: Signal,
  age: f32, // frames in the average; 0 where the point is new
}

fn findHistory(cell: vec2i, z: f32, normal: vec3f) -> History {
  var found = History(Signal(0.0, normal, vec3f(0.0), vec3f(0.0)), 0.0);
  let past = frame.toPrevious * vec4f(positionAt(vec2f(cell), z), 1.0);
  if (frame.hasHistory == 0.0 || past.w <= 0.0) {
    return found;
  }
  var pastCell = past.xy / past.w;
  var tolerance = STILL_TOLERANCE;
  if (frame.hasMotion != 0.0) {
    let motion = textureLoad(motionInput, inputTexel(cell * STRIDE), 0).xy;
    let moved = vec2f(cell) - select(vec2f(2.0), motion, isFinite(motion.xyy)) * vec2f(frame.viewportSize) / STRIDE;
    tolerance = select(STILL_TOLERANCE, MOVING_TOLERANCE, distance(moved, pastCell) > 0.1);
    pastCell = moved;
  }
  pastCell = clamp(pastCell, vec2f(-2.0), vec2f(frame.gridSize + 1));
  let depthPerCell = abs(cellSizeAt(z).y) / max(abs(dot(rayAt(vec2f(cell)), normal)), 0.05);
  let allowedGap = tolerance * radiusAt(z) + 1.5 * depthPerCell + 2.0 * depthErrorAt(z);
  let pastNormal = frame.normalToPrevious * normal;
  var total = 0.0;
  for (var i = 0; i < 4; i++) {
    let corner = vec2i(floor(pastCell)) + vec2i(i & 1, i >> 1u);
    if (!isShaded(corner)) {
      continue;
    }
    let stored = pastSurfaces[cellIndex(corner)];
    let normalAndAge = unpack4x8snorm(stored.y);
    if (abs(bitcast<f32>(stored.x) - past.z) > allowedGap) {
      continue;
    }
    let nearness = 1.0 - abs(pastCell - vec2f(corner));
    let weight = nearness.x * nearness.y * saturate(dot(normalAndAge.xyz, pastNormal) + NORMAL_LEEWAY);
    total += weight;
    found.age += weight * normalAndAge.w * 127.0;
    found.signal.visibility += weight * bitcast<f32>(stored.z);
    found.signal.bent += weight * unpack4x8snorm(stored.w).xyz;
    if (BLEED) {
      let packed = pastBounces[cellIndex(corner)];
      found.signal.bounce += weight * vec3f(unpack2x16float(packed.x), bitcast<f32>(packed.y));
    }
  }
  let scale = select(0.0, 1.0 / max(total, 1e-6), total > 0.05);
  let signal = found.signal;
  return History(Signal(signal.visibility * scale, normal, signal.bounce * scale, signal.bent * scale * frame.normalToPrevious), found.age * scale);
}
