// Half resolution to full. A thread writes the 2x2 pixels from its cell towards the next three, and each pixel
// takes from the cells whose planes it lies on.

import package::occlusion::fitted::{UPSAMPLE_SHARPNESS, UPSAMPLE_FAR_CELLS, UPSAMPLE_FAR_GAP, UPSAMPLE_LEAST_LIKENESS};
import package::occlusion::frame::{frame, toOrFromNearness};
import package::occlusion::maths::TINY;
import package::occlusion::options::HAS_NORMALS;
import package::occlusion::prepare::inputs::{depthInput, inputAt, isSurface, maskAt, nearnessOf, planarDepth, storedNormal, uvOfPixel};
import package::occlusion::pyramid::{depths, pyramidAt};
import package::occlusion::signals::{Signal, isUnshaded, loadSignal, storeSignal};
import package::occlusion::similarity::planeAt;

// The four cells around a thread's pixels, one a column.
struct Corners {
  planes: mat4x4f, // tolerances off each = (nearness, shift from the first cell, 1) * planes
  normals: mat4x3f,
  shaded: vec4f,
  visibility: vec4f,
  bounce: mat4x3f,
  bent: mat4x3f,
}

struct Corner {
  plane: vec4f,
  shaded: f32,
  signal: Signal,
}

fn cornerAt(first: vec2f, step: vec2f) -> Corner {
  let cell = min(first + step, frame.lastShaded);
  let signal = loadSignal(cell);
  let z = pyramidAt(depths, cell).r;
  let plane = planeAt(cell, z, signal.normal, 1.0);
  let atFirst = -toOrFromNearness(z) * plane.perNearness - dot(cell - first, plane.perCell);
  return Corner(vec4f(plane.perNearness, plane.perCell, atFirst), select(1.0, 0.0, isUnshaded(signal.normal)), signal);
}

fn upsamplePixel(first: vec2f, step: vec2u, texel: vec2u, corners: Corners, overlap: vec4f) {
  let shift = 0.5 * vec2f(step);
  let pixel = 2.0 * (first + shift);
  let uv = uvOfPixel(pixel);
  let depth = inputAt(depthInput, uv).r;
  let gaps = vec4f(nearnessOf(first + shift, planarDepth(depth)), shift, 1.0) * corners.planes;
  // Only ratios of weights count, so the normal need not be unit length. A missing one agrees with all alike.
  var normal = vec3f(0.0);
  if (HAS_NORMALS) {
    normal = storedNormal(uv);
  }
  let cosines = normal * corners.normals;
  let least = UPSAMPLE_LEAST_LIKENESS * dot(normal, normal) + TINY;
  // Never quite 0, so a pixel that matches no cell takes from the nearest in depth, or stays open if all are far.
  let likeness = corners.shaded * overlap * (cosines * cosines + least) / (1.0 / UPSAMPLE_SHARPNESS + gaps * gaps);
  let weights = select(vec4f(0.0), likeness, isSurface(depth) & maskAt(uv).receives);
  let open = least / (UPSAMPLE_FAR_GAP * UPSAMPLE_FAR_GAP);
  let scale = 1.0 / (dot(weights, vec4f(1.0)) + open);
  let signal = Signal((dot(weights, corners.visibility) + open) * scale, vec3f(0.0), corners.bounce * weights * scale, corners.bent * weights * scale);
  if (all(pixel <= frame.lastShownPixel)) {
    storeSignal(texel + step, signal);
  }
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2f(id.xy) + frame.firstShaded;
  if (any(cell > frame.lastShaded)) {
    return;
  }
  let a = cornerAt(cell, vec2f(0.0, 0.0));
  let b = cornerAt(cell, vec2f(1.0, 0.0));
  let c = cornerAt(cell, vec2f(0.0, 1.0));
  let d = cornerAt(cell, vec2f(1.0, 1.0));
  let corners = Corners(
    mat4x4f(a.plane, b.plane, c.plane, d.plane),
    mat4x3f(a.signal.normal, b.signal.normal, c.signal.normal, d.signal.normal),
    vec4f(a.shaded, b.shaded, c.shaded, d.shaded),
    vec4f(a.signal.visibility, b.signal.visibility, c.signal.visibility, d.signal.visibility),
    mat4x3f(a.signal.bounce, b.signal.bounce, c.signal.bounce, d.signal.bounce),
    mat4x3f(a.signal.bent, b.signal.bent, c.signal.bent, d.signal.bent),
  );
  let texel = 2u * vec2u(cell) + frame.viewportOrigin;
  storeSignal(texel, a.signal);
  // Bilinear weights, with a little of the farther cells for when the near ones lie across an edge.
  upsamplePixel(cell, vec2u(1u, 0u), texel, corners, vec4f(1.0, 1.0, UPSAMPLE_FAR_CELLS, UPSAMPLE_FAR_CELLS));
  upsamplePixel(cell, vec2u(0u, 1u), texel, corners, vec4f(1.0, UPSAMPLE_FAR_CELLS, 1.0, UPSAMPLE_FAR_CELLS));
  upsamplePixel(cell, vec2u(1u, 1u), texel, corners, vec4f(1.0));
}
