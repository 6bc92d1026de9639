// For a scene that does not give the sky's light: a surface's ambient light is its albedo times that.

import package::gpu::maths::{largest, r2Steps, tiny};
import package::occlusion::inputs::{maskAt, uvOfPixel};
import package::occlusion::prepare::light::lightAt;
import package::traced::cells::{isShadedCell, pixelOf, rays, surfaceOf};
import package::traced::rayStart::startOf;
import package::tracer::materials::colorsAt;
import package::tracer::traversal::{MISS, NEAREST, castRay};

@group(0) @binding(11) var ambientInput: texture_2d<f32>;
@group(0) @binding(54) var<storage, read_write> sky: vec4f;

const THREADS = 64u;
const THREAD_POINTS = 8u;
// The estimate moves with the view, and each change shortens history. So it stays until it is off by this share.
const LEAST_CHANGE = 0.08;

var<workgroup> ambients: array<vec3f, THREADS>;
var<workgroup> albedos: array<vec3f, THREADS>;

@compute @workgroup_size(THREADS)
fn main(@builtin(local_invocation_index) thread: u32) {
  for (var point = thread * THREAD_POINTS; point < (thread + 1u) * THREAD_POINTS; point++) {
    let cell = vec2u(fract(f32(point) * r2Steps) * (rays.lastCell + 1.0));
    let surface = surfaceOf(cell);
    let pixel = pixelOf(cell);
    if (isShadedCell(surface) && maskAt(uvOfPixel(pixel)).isTraced) {
      let start = startOf(pixel, surface);
      let hit = castRay(start.origin + start.toEye * min(start.mismatch, start.room), -start.toEye, 3.0 * start.mismatch, NEAREST);
      if (hit.triangle != MISS) {
        albedos[thread] += colorsAt(hit.instance, hit.triangle, hit.barycentric).diffuse;
        ambients[thread] += lightAt(ambientInput, pixel);
      }
    }
  }
  workgroupBarrier();
  if (thread > 0u) {
    return;
  }
  var ambient = vec3f(0.0);
  var albedo = vec3f(0.0);
  for (var other = 0u; other < THREADS; other++) {
    ambient += ambients[other];
    albedo += albedos[other];
  }
  // A channel that no surface in view reflects, as in a view of a red wall, keeps what was known.
  const LEAST_SHARE = 0.01;
  let estimate = select(sky.rgb, ambient / max(albedo, vec3f(tiny)), albedo > vec3f(LEAST_SHARE * largest(albedo)));
  if (largest(abs(estimate - sky.rgb)) > LEAST_CHANGE * largest(estimate)) {
    sky = vec4f(estimate, 0.0);
  }
}
