// A reduced resolution to full. A thread writes 2×2 pixels that lie among the same four cells, and each pixel takes
// from the cells whose surfaces it lies on.

import package::occlusion::fitted::{UPSAMPLE_FAR_GAP, UPSAMPLE_LEAST_LIKENESS, UPSAMPLE_LEAST_OVERLAP, UPSAMPLE_TOLERANCE};
import package::occlusion::frame::{frame, toOrFromNearness};
import package::occlusion::options::{HAS_NORMALS, STRIDE};
import package::occlusion::prepare::inputs::{depthInput, inputAt, isSurface, maskAt, nearnessOf, planarDepth, storedNormal, uvOfPixel};
import package::occlusion::signals::{OPEN_SKY, Signal, loadSignal, shadedDepth, storeSignal};
import package::occlusion::similarity::{Plane, planeAt};

struct Corner {
  nearness: f32,
  plane: Plane,
  signal: Signal,
}

fn cornerAt(cell: vec2f) -> Corner {
  let signal = loadSignal(cell);
  let z = shadedDepth(cell);
  return Corner(toOrFromNearness(z), planeAt(cell, z, signal.normal), signal);
}

// The weight of a cell for a pixel `shift` cells from it: bilinear, over the square of the pixel's gap to the cell's
// plane, and less where their normals differ. It is never quite 0, so a pixel that matches no cell takes from the
// nearest. `normal` may be of either sign, and zero if there is none.
fn weightOf(corner: Corner, shift: vec2f, nearness: f32, normal: vec3f) -> f32 {
  let overlap = mix(vec2f(1.0), vec2f(UPSAMPLE_LEAST_OVERLAP), abs(shift));
  let gap = (nearness - corner.nearness) * corner.plane.perNearness + dot(shift, corner.plane.perCell);
  let tolerance = UPSAMPLE_TOLERANCE / STRIDE;
  let cosine = dot(normal, corner.signal.normal);
  // An unshaded cell has no normal, and so no weight.
  let likeness = cosine * cosine + UPSAMPLE_LEAST_LIKENESS * dot(corner.signal.normal, corner.signal.normal);
  return overlap.x * overlap.y * likeness / (tolerance * tolerance + gap * gap);
}

// The pixel lies `step` pixels from `origin`, which is that of corner `a`.
fn upsamplePixel(origin: vec2i, step: vec2i, a: Corner, b: Corner, c: Corner, d: Corner) {
  let pixel = vec2f(origin + step);
  let shift = vec2f(step) / STRIDE;
  let uv = uvOfPixel(pixel);
  let depth = inputAt(depthInput, uv).r;
  let nearness = nearnessOf(pixel / STRIDE, planarDepth(depth));
  var normal = vec3f(0.0);
  if (HAS_NORMALS) {
    normal = storedNormal(uv);
  }
  let weights = vec4f(
    weightOf(a, shift, nearness, normal),
    weightOf(b, shift - vec2f(1.0, 0.0), nearness, normal),
    weightOf(c, shift - vec2f(0.0, 1.0), nearness, normal),
    weightOf(d, shift - vec2f(1.0, 1.0), nearness, normal),
  );
  // Open sky takes part as a fifth cell, so that a pixel far from all four stays open.
  let open = UPSAMPLE_LEAST_LIKENESS / (UPSAMPLE_FAR_GAP * UPSAMPLE_FAR_GAP);
  let scale = 1.0 / (dot(weights, vec4f(1.0)) + open);
  let visibility = dot(weights, vec4f(a.signal.visibility, b.signal.visibility, c.signal.visibility, d.signal.visibility)) + open;
  let bounce = mat4x3f(a.signal.bounce, b.signal.bounce, c.signal.bounce, d.signal.bounce) * weights;
  let bent = mat4x3f(a.signal.bent, b.signal.bent, c.signal.bent, d.signal.bent) * weights;
  var mean = Signal(visibility * scale, vec3f(0.0), bounce * scale, bent * scale);
  if (!isSurface(depth) | !maskAt(uv).receives) {
    mean = OPEN_SKY;
  }
  if (all((pixel >= vec2f(0.0)) & (pixel <= frame.lastPixel - frame.guardBand))) {
    storeSignal(vec2u(origin + step) + frame.viewportOrigin, mean);
  }
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let threadsPerCell = u32(STRIDE) / 2u;
  let cell = vec2f(id.xy / threadsPerCell) + floor(frame.guardBand / STRIDE) - 1.0;
  let low = max(cell, frame.firstShaded);
  let high = min(cell + 1.0, frame.lastShaded);
  let a = cornerAt(low);
  let b = cornerAt(vec2f(high.x, low.y));
  let c = cornerAt(vec2f(low.x, high.y));
  let d = cornerAt(high);
  let origin = vec2i(cell * STRIDE);
  // Steps count from 1: a pixel under a cell goes with the cell before too, in case its own went to a thin thing.
  let step = 2 * vec2i(id.xy % threadsPerCell) + 1;
  upsamplePixel(origin, step, a, b, c, d);
  upsamplePixel(origin, step + vec2i(1, 0), a, b, c, d);
  upsamplePixel(origin, step + vec2i(0, 1), a, b, c, d);
  upsamplePixel(origin, step + vec2i(1, 1), a, b, c, d);
}
