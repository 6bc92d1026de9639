// Applies the corrections to every pixel, and then the shade of the surfaces that are not in the scene.
// A thread takes a few rows of the pixels that lie among the same four cells, so that it reads those once.

import package::gpu::maths::{brightest, tiny, unitOr};
import package::occlusion::frame::{frame, invertDepth};
import package::occlusion::inputs::{depthInput, inputAt, inverseDepthOf, isSurface, maskAt, planarDepth, storedNormal, uvOfPixel};
import package::occlusion::options::{BLEED, HAS_MASK, HAS_NORMALS};
import package::occlusion::similarity::planeAt;
import package::traced::cells::{WHOLE_SCENE, pixelOf, rays, surfaceOf};
import package::traced::correction::{Correction, correctionOf, guideOf, screenLightAt};
import package::traced::conditions::HAS_UNTRACED;

// The screen-space effect of the untraced surfaces alone. It holds nothing unless `conditions` says that there are some.
@group(0) @binding(70) var untracedVisibility: texture_2d<f32>;
@group(0) @binding(71) var untracedBounce: texture_2d<f32>;
@group(0) @binding(72) var<storage> conditions: array<u32>;
@group(0) @binding(73) var visibilityOut: texture_storage_2d<rgba8unorm, write>;
@group(0) @binding(74) var bounceOut: texture_storage_2d<rgba16float, write>;
// See accumulate.wesl.
@group(0) @binding(78) var counts: texture_2d<f32>;

const THREAD_ROWS = 4u;
// The rays that the screen-space estimate is worth, for bounce and for visibility.
const SCREEN_EVIDENCE = vec2f(300.0, 16.0);
// Pixels: a cell loses half its weight for a pixel this far off its plane, for each pixel between cells.
const HALVING_GAP = 0.25;
// Added to each bilinear weight and to each likeness of normals, for when the nearer cells lie across an edge.
const LEAST_OVERLAP = 0.02;
const LEAST_LIKENESS = 0.001;

// The four cells, row by row.
struct Corners {
  values: mat4x4f,
  normals: mat4x3f,
  presence: vec4f, // 0 for a cell without rays
  // A pixel lies gapAtZero + gapPerInverseDepth × its inverse depth + gapPerPixel × its shift off each plane.
  gapAtZero: vec4f,
  gapPerInverseDepth: vec4f,
  gapPerPixel: mat4x2f,
}

struct Corner {
  value: vec4f,
  normal: vec3f,
  presence: f32,
  gap: vec4f, // at zero, per inverse depth, and per pixel
}

// Just after a cut, rays alone would draw blotches. So within the radius a correction counts in full only once there
// are rays enough, in its window and of its own.
fn trusted(cell: vec2u, correction: Correction) -> vec4f {
  if (WHOLE_SCENE) {
    return correction.value;
  }
  let own = max(textureLoad(counts, cell, 0).x * f32(rays.raysPerCell), 1.0);
  let evidence = correction.rays * (own * own);
  return correction.value * (evidence / (evidence + SCREEN_EVIDENCE)).xxxy;
}

// `origin` is the pixel from which shifts count.
fn cornerAt(wanted: vec2f, origin: vec2f) -> Corner {
  let cell = vec2u(clamp(wanted, vec2f(0.0), rays.lastCell));
  let correction = correctionOf(cell);
  if (correction.rays.y == 0.0) {
    return Corner();
  }
  let surface = surfaceOf(cell);
  let plane = planeAt(pixelOf(cell), surface.z, surface.plane);
  let atZero = dot(origin - pixelOf(cell), plane.perCell) - invertDepth(surface.z) * plane.perInverseDepth;
  let gap = vec4f(atZero, plane.perInverseDepth, plane.perCell) / (HALVING_GAP * rays.spacing);
  return Corner(trusted(cell, correction), surface.normal, 1.0, gap);
}

fn cornersAt(cell: vec2f, origin: vec2f) -> Corners {
  let a = cornerAt(cell, origin);
  let b = cornerAt(cell + vec2f(1.0, 0.0), origin);
  let c = cornerAt(cell + vec2f(0.0, 1.0), origin);
  let d = cornerAt(cell + 1.0, origin);
  let gaps = transpose(mat4x4f(a.gap, b.gap, c.gap, d.gap));
  return Corners(
    mat4x4f(a.value, b.value, c.value, d.value),
    mat4x3f(a.normal, b.normal, c.normal, d.normal),
    vec4f(a.presence, b.presence, c.presence, d.presence),
    gaps[0],
    gaps[1],
    mat4x2f(a.gap.zw, b.gap.zw, c.gap.zw, d.gap.zw),
  );
}

fn weightsOf(corners: Corners, pixel: vec2f, shift: vec2f, depth: f32) -> vec4f {
  let along = shift / rays.spacing;
  let overlaps = vec2f(1.0 - along.x, along.x).xyxy * vec2f(1.0 - along.y, along.y).xxyy;
  let gaps = corners.gapAtZero + corners.gapPerInverseDepth * inverseDepthOf(pixel, planarDepth(depth)) + shift * corners.gapPerPixel;
  var likeness = vec4f(1.0);
  if (HAS_NORMALS) {
    let cosines = unitOr(storedNormal(uvOfPixel(pixel)), vec3f(0.0)) * corners.normals;
    likeness = cosines * cosines * cosines * cosines + LEAST_LIKENESS;
  }
  // A cell's own pixel takes from it alone.
  let least = select(LEAST_OVERLAP, LEAST_OVERLAP * LEAST_LIKENESS, all(shift == vec2f(0.0)));
  return corners.presence * (overlaps + least) * likeness / (1.0 + gaps * gaps);
}

fn resolvePixel(corners: Corners, pixel: vec2f, shift: vec2f) {
  let uv = uvOfPixel(pixel);
  let depth = inputAt(depthInput, uv).r;
  var light = screenLightAt(uv);
  if (rays.hasScene != 0u && isSurface(depth) && maskAt(uv).receives) {
    let weights = weightsOf(corners, pixel, shift, depth);
    let total = dot(weights, vec4f(1.0));
    let guide = guideOf(light);
    light = select(light, guide.base + guide.scale * (corners.values * weights) / max(total, tiny), total > tiny);
  }
  var visibility = pow(clamp(light.a, tiny, 1.0), rays.exponent);
  var bounce = max(light.rgb, vec3f(0.0));
  if (HAS_MASK && conditions[HAS_UNTRACED] != 0u) {
    let open = inputAt(untracedVisibility, uv).r;
    visibility *= open;
    bounce = bounce * open + inputAt(untracedBounce, uv).rgb;
  }
  let texel = vec2u(pixel) + frame.viewportOrigin;
  textureStore(visibilityOut, texel, vec4f(vec3f(visibility), 1.0));
  if (BLEED) {
    textureStore(bounceOut, texel, vec4f(min(bounce, brightest), 1.0));
  }
}

@compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2f(id.xy) - 1.0;
  let origin = rays.firstPixel + cell * rays.spacing;
  let rows = f32(id.z * THREAD_ROWS) + vec2f(0.0, f32(THREAD_ROWS) - 1.0);
  let first = max(origin + vec2f(0.0, rows.x), rays.firstShown);
  let last = min(origin + min(vec2f(rays.spacing, rows.y), vec2f(rays.spacing - 1.0)), rays.lastShown);
  if (any(first > last)) {
    return;
  }
  let corners = cornersAt(cell, origin);
  for (var y = first.y; y <= last.y; y += 1.0) {
    for (var x = first.x; x <= last.x; x += 1.0) {
      resolvePixel(corners, vec2f(x, y), vec2f(x, y) - origin);
    }
  }
}
