// A thing is about as thick as it is wide. Probes to the four sides find where a surface falls away to something
// farther, and its width is the shorter of the two spans. Every step is soft, so the result moves smoothly.

import package::occlusion::fitted::{
  COMPACT_WIDTH, ENDING_DROP, FIRST_PROBE, LAST_PROBE, LONGER_SPAN, OPEN_SPAN, THICKNESS_PER_WIDTH,
};
import package::occlusion::frame::{facingOf, frame, radiusAt};
import package::occlusion::prepare::surface::{Surface, changesAround, planarTilt};

// To each side.
override PROBES = 3;
// The probes stay within this share of the picture's height, however large the radius.
const FARTHEST_PROBE = 0.3;

// A surface begins to end at a fall of ENDING_DROP, and has ended at this many. A sharp test would make thickness pop.
const FULL_ENDING = 2.0;

struct Shape {
  thicknessScale: f32, // thickness, as a multiple of that setting
  isCompact: bool, // small in every direction
}

// A change for each pixel along x and y, as it is to the right, left, bottom and top.
fn toFourSides(change: vec2f) -> vec4f {
  return vec4f(change.x, -change.x, change.y, -change.y);
}

// `normal` has unit length.
fn inferShape(surface: Surface, normal: vec3f) -> Shape {
  let pixel = abs(surface.pixelSize.y);
  let pixelRadii = pixel / radiusAt(surface.z);
  // A surface ends where depth falls, and falls below its own plane too. This is z for each pixel of distance.
  let drop = ENDING_DROP * pixel;
  let facing = facingOf(normal, surface.ray);
  let leastFalls = max(toFourSides(normal.xy * surface.pixelSize) + drop, vec4f(drop * facing));
  let endingsPerChange = surface.zPerPlanar * facing / leastFalls;

  // Lengths from here on are in radii, or in less where the probes would else leave the picture.
  let unitPixels = min(1.0 / pixelRadii, FARTHEST_PROBE / LAST_PROBE * frame.lastPixel.y);
  // More probes begin nearer, as well as lying closer together.
  var distance = FIRST_PROBE / f32(PROBES);
  let growth = pow(LAST_PROBE / distance, 1.0 / f32(PROBES - 1));
  var spans = vec2f(distance);
  var goesOn = vec4f(1.0);
  for (var probe = 0; probe < PROBES; probe++) {
    let pixels = ceil(distance * unitPixels);
    let endings = (changesAround(surface, pixels) / pixels + toFourSides(planarTilt())) * endingsPerChange;
    goesOn *= saturate(FULL_ENDING - endings);
    // A surface that passes a probe is taken to reach halfway to the next.
    spans += (goesOn.xz + goesOn.yw) * select(0.5 * (growth - 1.0) * distance, OPEN_SPAN, probe == PROBES - 1);
    distance *= growth;
  }
  let shorter = min(spans.x, spans.y) * unitPixels * pixelRadii;
  let longer = max(spans.x, spans.y) * unitPixels * pixelRadii;
  return Shape(THICKNESS_PER_WIDTH * (shorter + LONGER_SPAN * longer), longer < COMPACT_WIDTH);
}
