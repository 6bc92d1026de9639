// A reduced resolution to full. A thread writes a quad of 2×2 pixels that lie among the same four cells, and each pixel
// takes from the cells whose surfaces it lies on. One that lies on none is listed for refine/.
// Vectors of four hold pixels, or cells, row by row.

import package::gpu::maths::tiny;
import package::occlusion::fitted::{UNMATCHED_GAP, UPSAMPLE_LEAST_LIKENESS, UPSAMPLE_LEAST_OVERLAP, UPSAMPLE_TOLERANCE};
import package::occlusion::frame::{frame, invertDepth};
import package::occlusion::options::{HAS_NORMALS, STRIDE};
import package::occlusion::packing::decodeDirection;
import package::occlusion::pixel::{isShown, pixelAt};
import package::occlusion::refine::unmatched::addUnmatched;
import package::occlusion::signals::{
  OPEN_SKY, Signal, bentTexel, bounceTexel, isUnshaded, shadedDepth, signalUv, storeSignal, surfaceTexel,
};
import package::occlusion::similarity::planeAt;

struct Quad {
  isShaded: vec4<bool>,
  inverseDepths: vec4f,
  normals: mat4x3f,
  perSquaredLength: vec4f, // of the normals
}

fn quadAt(firstPixel: vec2f) -> Quad {
  let a = pixelAt(firstPixel);
  let b = pixelAt(firstPixel + vec2f(1.0, 0.0));
  let c = pixelAt(firstPixel + vec2f(0.0, 1.0));
  let d = pixelAt(firstPixel + 1.0);
  return Quad(
    vec4(a.isShaded, b.isShaded, c.isShaded, d.isShaded),
    vec4f(a.inverseDepth, b.inverseDepth, c.inverseDepth, d.inverseDepth),
    mat4x3f(a.normal, b.normal, c.normal, d.normal),
    1.0 / (vec4f(dot(a.normal, a.normal), dot(b.normal, b.normal), dot(c.normal, c.normal), dot(d.normal, d.normal)) + tiny),
  );
}

// A cell's weight for each pixel: bilinear, over the square of the pixel's gap to the cell's plane, and less where their
// normals differ.
// `shift` is in cells, from this one to the first pixel.
fn weightsOf(cell: vec2f, normal: vec3f, shift: vec2f, quad: Quad) -> vec4f {
  // An unshaded cell is so far from every pixel that it gets no weight.
  const UNSHADED_GAP = 1e12;
  let stepsX = vec4f(0.0, 1.0, 0.0, 1.0) / STRIDE;
  let stepsY = vec4f(0.0, 0.0, 1.0, 1.0) / STRIDE;
  let overlaps = (1.0 - abs(shift.x + stepsX)) * (1.0 - abs(shift.y + stepsY)) + UPSAMPLE_LEAST_OVERLAP;

  let z = shadedDepth(cell);
  let plane = planeAt(cell, z, normal);
  let gapAtZero = select(dot(shift, plane.perCell) - invertDepth(z) * plane.perInverseDepth, UNSHADED_GAP, isUnshaded(normal));
  let gaps = quad.inverseDepths * plane.perInverseDepth + (stepsX * plane.perCell.x + (stepsY * plane.perCell.y + gapAtZero));
  let tolerance = UPSAMPLE_TOLERANCE / STRIDE;

  let cosines = normal * quad.normals;
  // As `likenessOf`, for four at once.
  let likenesses = select(vec4f(1.0), (cosines * cosines + tiny) * quad.perSquaredLength, HAS_NORMALS);
  return overlaps * (likenesses + UPSAMPLE_LEAST_LIKENESS) / (tolerance * tolerance + gaps * gaps);
}

// One of the four cells.
struct Corner {
  uv: vec2f,
  visibility: f32,
  weights: vec4f,
}

fn cornerAt(cell: vec2f, shift: vec2f, quad: Quad) -> Corner {
  let uv = signalUv(cell);
  let surface = surfaceTexel(uv);
  return Corner(uv, surface.r, weightsOf(cell, decodeDirection(surface.gba), shift, quad));
}

// Of all four cells.
struct Signals {
  visibility: vec4f,
  bounce: mat4x3f,
  bent: mat4x3f,
}

// Bounce and bent normals are read once the weights are known, which keeps the pass within 64 registers.
fn signalsOf(a: Corner, b: Corner, c: Corner, d: Corner) -> Signals {
  return Signals(
    vec4f(a.visibility, b.visibility, c.visibility, d.visibility),
    mat4x3f(bounceTexel(a.uv), bounceTexel(b.uv), bounceTexel(c.uv), bounceTexel(d.uv)),
    mat4x3f(bentTexel(a.uv), bentTexel(b.uv), bentTexel(c.uv), bentTexel(d.uv)),
  );
}

fn storeMean(pixel: vec2f, isShaded: bool, signals: Signals, weights: vec4f) {
  if (!isShown(pixel)) {
    return;
  }
  let total = dot(weights, vec4f(1.0));
  let scale = 1.0 / (total + tiny);
  let visibility = dot(signals.visibility, weights) * scale;
  var mean = Signal(visibility, vec3f(0.0), signals.bounce * weights * scale, signals.bent * weights * scale);
  if (!isShaded) {
    mean = OPEN_SKY;
  }
  storeSignal(vec2u(pixel) + frame.viewportOrigin, mean);
  if (isShaded & (total < 1.0 / (UNMATCHED_GAP * UNMATCHED_GAP))) {
    addUnmatched(vec2u(pixel));
  }
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let quadsPerCell = u32(STRIDE) / 2u;
  let cell = vec2f(id.xy / quadsPerCell) + floor(frame.guardBand / STRIDE);
  let shift = vec2f(2u * (id.xy % quadsPerCell)) / STRIDE;
  let first = (cell + shift) * STRIDE;
  let quad = quadAt(first);
  let low = max(cell, frame.firstShaded);
  let high = min(cell + 1.0, frame.lastShaded);
  let a = cornerAt(low, shift, quad);
  let b = cornerAt(vec2f(high.x, low.y), shift - vec2f(1.0, 0.0), quad);
  let c = cornerAt(vec2f(low.x, high.y), shift - vec2f(0.0, 1.0), quad);
  let d = cornerAt(high, shift - 1.0, quad);
  let weights = transpose(mat4x4f(a.weights, b.weights, c.weights, d.weights));
  let signals = signalsOf(a, b, c, d);
  storeMean(first, quad.isShaded[0], signals, weights[0]);
  storeMean(first + vec2f(1.0, 0.0), quad.isShaded[1], signals, weights[1]);
  storeMean(first + vec2f(0.0, 1.0), quad.isShaded[2], signals, weights[2]);
  storeMean(first + 1.0, quad.isShaded[3], signals, weights[3]);
}
