// A thing is about as thick as it is wide. Probes to the four sides find where a surface falls away to something
// farther, and its width is the shorter of the two spans. Every step is soft, so the result moves smoothly.

import package::occlusion::fitted::{BULK_PER_WIDTH, COMPACT_WIDTH, DEPTH_DROP, FIRST_PROBE, LONGER_SPAN, MOST_BULK, OPEN_SPAN, PLANE_DROP, PROBE_GROWTH, PROBE_SPAN};
import package::occlusion::frame::{frame, radiusAt};
import package::occlusion::options::BLEED;
import package::occlusion::prepare::surface::{Surface, changesAround};
import package::occlusion::pyramid::Shape;

const PROBES = 3;
// The first probe stays within this share of the picture's height, however large the radius.
const FARTHEST_FIRST_PROBE = 0.04;
const LEAST_FACING = 0.01;

// 1 up to the fall that ends a surface, and 0 from twice that.
fn goingOn(falls: vec4f) -> vec4f {
  return saturate(2.0 - falls);
}

// `normal` has unit length.
fn inferShape(surface: Surface, normal: vec3f) -> Shape {
  let pixel = abs(surface.pixelSize.y);
  let pixelRadii = pixel / radiusAt(surface.z);
  // A surface ends where depth falls steeply, and also below its own plane. These are in z for each pixel of distance.
  let perFacing = 1.0 / max(-dot(normal, surface.ray), LEAST_FACING);
  let planeFall = normal.xy * surface.pixelSize;
  let endingFall = max((vec4f(planeFall.x, -planeFall.x, planeFall.y, -planeFall.y) + PLANE_DROP * pixel) * perFacing, vec4f(DEPTH_DROP * pixel));
  let perChange = surface.zPerPlanar / endingFall;

  let tilt = vec4f(frame.planarTilt.x, -frame.planarTilt.x, frame.planarTilt.y, -frame.planarTilt.y);

  let first = max(min(FIRST_PROBE / pixelRadii, FARTHEST_FIRST_PROBE * frame.lastPixel.y), 1.0);
  var growth = 1.0;
  var goesOn = vec4f(1.0);
  // In units of the first probe's distance.
  var spans = vec2f(2.0 * PROBE_SPAN);
  for (var probe = 0; probe < PROBES; probe++) {
    let pixels = round(first * growth);
    goesOn *= goingOn((changesAround(surface, pixels) * (1.0 / pixels) + tilt) * perChange);
    spans += (goesOn.xz + goesOn.yw) * (growth * select(PROBE_SPAN * (PROBE_GROWTH - 1.0), OPEN_SPAN, probe == PROBES - 1));
    growth *= PROBE_GROWTH;
  }
  let widths = vec2f(min(spans.x, spans.y), max(spans.x, spans.y)) * (first * pixelRadii);
  return Shape(min(BULK_PER_WIDTH * (widths.x + LONGER_SPAN * widths.y), MOST_BULK), BLEED && widths.y < COMPACT_WIDTH);
}
