// Half resolution to full. A thread writes the 2x2 pixels from its cell towards the next three, and each pixel
// takes from the cells whose planes it lies on.

// A cell loses half its weight 1 / sqrt(this) tolerances off its plane.
const SHARPNESS = 100.0;
// In tolerances: a cell this far off, and facing another way, counts no more than open sky.
const FAR_GAP = 5.0;
// Cells whose normals agree to this cosine hold no crease, so the pixels between them need not read their own.
const SMOOTH_COSINE = 0.8;

// The four cells around a thread's pixels, one a column.
struct Corners {
  planes: mat4x4f,
  normals: mat4x3f,
  creased: bool,
  solid: vec4f, // 0 on sky
  visibility: vec4f,
  bounce: mat4x3f,
  bent: mat4x3f,
}

struct Corner {
  plane: vec4f,
  solid: f32,
  signal: Signal,
}

fn cornerAt(wanted: vec2i) -> Corner {
  let cell = min(wanted, frame.shadedEnd - 1);
  let z = depths[cellIndex(cell)];
  let signal = loadSignal(signalTexel(cell));
  return Corner(tolerancePlane(cell, z, signal.normal), select(1.0, 0.0, isSky(z)), signal);
}

fn upsamplePixel(wanted: vec2i, corners: Corners, nearness: vec4f) {
  let pixel = min(wanted, frame.pictureEnd - 1);
  let texel = pixel + frame.viewportOrigin;
  let stored = eyeDepth(pixel, textureLoad(depthInput, texel, 0).r);
  let gaps = vec4f(positionAt(cellOfPixel(pixel), select(stored, 0.0, isSky(stored))), 1.0) * corners.planes;
  // Only ratios of weights count, so the normal need not be unit length. A missing one agrees with all alike.
  var normal = corners.normals[0];
  if (corners.creased) {
    normal = rawNormal(texel);
  }
  let cosines = normal * corners.normals;
  let least = 0.01 * dot(normal, normal) + 1e-20;
  // Never quite 0, so a pixel that matches no cell takes from the nearest in depth, or stays open if all are far.
  let weights = corners.solid * nearness * (cosines * cosines + least) / (1.0 / SHARPNESS + gaps * gaps);
  let open = least / (FAR_GAP * FAR_GAP);
  let scale = 1.0 / (dot(weights, vec4f(1.0)) + open);
  let visibility = (dot(weights, corners.visibility) + open) * scale;
  let signal = Signal(visibility, vec3f(0.0), corners.bounce * weights * scale, corners.bent * weights * scale);
  if (all(pixel == wanted)) {
    storeSignal(texel, skyOr(signal, isSky(stored)));
  }
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy) + frame.shadedStart;
  if (!isShaded(cell)) {
    return;
  }
  let a = cornerAt(cell);
  let b = cornerAt(cell + vec2i(1, 0));
  let c = cornerAt(cell + vec2i(0, 1));
  let d = cornerAt(cell + vec2i(1, 1));
  let normals = mat4x3f(a.signal.normal, b.signal.normal, c.signal.normal, d.signal.normal);
  let corners = Corners(
    mat4x4f(a.plane, b.plane, c.plane, d.plane),
    normals,
    any(a.signal.normal * normals < vec4f(SMOOTH_COSINE)),
    vec4f(a.solid, b.solid, c.solid, d.solid),
    vec4f(a.signal.visibility, b.signal.visibility, c.signal.visibility, d.signal.visibility),
    mat4x3f(a.signal.bounce, b.signal.bounce, c.signal.bounce, d.signal.bounce),
    mat4x3f(a.signal.bent, b.signal.bent, c.signal.bent, d.signal.bent),
  );
  let pixel = cell * 2;
  storeSignal(pixel + frame.viewportOrigin, a.signal);
  // Bilinear weights, with a little of the farther cells for when the near ones lie across an edge.
  upsamplePixel(pixel + vec2i(1, 0), corners, vec4f(1.0, 1.0, 0.05, 0.05));
  upsamplePixel(pixel + vec2i(0, 1), corners, vec4f(1.0, 0.05, 1.0, 0.05));
  upsamplePixel(pixel + vec2i(1, 1), corners, vec4f(1.0));
}
