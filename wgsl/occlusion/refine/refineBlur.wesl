// Averages each unmatched pixel with those around it that lie on its surface, whether they were shaded or upsampled.
// A pass cannot write what it reads, so this one writes a spare texture. With a REACH of 0 it copies that back.

import package::gpu::maths::unitOr;
import package::occlusion::fitted::TOLERANCE_CELLS;
import package::occlusion::frame::{frame, invertDepth};
import package::occlusion::inputs::uvOfPixel;
import package::occlusion::options::STRIDE;
import package::occlusion::pixel::{isShown, likenessOf, pixelAt};
import package::occlusion::refine::unmatched::{THREADS, unmatchedCount, unmatchedPixel};
import package::occlusion::signals::{Signal, bentTexel, bounceTexel, storeSignal, surfaceTexel};
import package::occlusion::similarity::planeAt;

// Pixels to each side. That gives five taps along a wire, and the cost grows with its square.
override REACH: i32 = 2;

// As `storeSignal` wrote it for the caller.
fn outputAt(pixel: vec2f) -> Signal {
  let uv = uvOfPixel(pixel);
  return Signal(surfaceTexel(uv).r, vec3f(0.0), bounceTexel(uv), bentTexel(uv) * vec3f(1.0, 1.0, frame.forward));
}

fn meanAround(pixel: vec2f) -> Signal {
  let centre = pixelAt(pixel);
  let normal = unitOr(centre.normal, vec3f(0.0, 0.0, -1.0));
  let plane = planeAt(pixel / STRIDE, invertDepth(centre.inverseDepth), normal);
  var sum = outputAt(pixel);
  var total = 1.0;
  for (var y = -REACH; y <= REACH; y++) {
    for (var x = -REACH; x <= REACH; x++) {
      let shift = vec2f(vec2i(x, y));
      let tap = pixelAt(pixel + shift);
      let gap = (tap.inverseDepth - centre.inverseDepth) * plane.perInverseDepth + dot(shift / STRIDE, plane.perCell);
      let weight = likenessOf(tap, normal) - abs(gap) / TOLERANCE_CELLS;
      if ((x != 0 || y != 0) && tap.isShaded && isShown(pixel + shift) && weight > 0.0) {
        let signal = outputAt(pixel + shift);
        total += weight;
        sum.visibility += weight * signal.visibility;
        sum.bounce += weight * signal.bounce;
        sum.bent += weight * signal.bent;
      }
    }
  }
  return Signal(sum.visibility / total, sum.normal, sum.bounce / total, sum.bent);
}

@compute @workgroup_size(THREADS)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let count = unmatchedCount();
  for (var index = id.x; index < count; index += groups.x * THREADS) {
    let pixel = unmatchedPixel(index);
    storeSignal(pixel + frame.viewportOrigin, meanAround(vec2f(pixel)));
  }
}
