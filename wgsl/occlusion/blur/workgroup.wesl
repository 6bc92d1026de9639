// The blur from workgroup memory: each cell of the tile is loaded once, before one barrier.

import package::occlusion::blur::line::{Line, VERTICAL, onAxis, readCell};
import package::occlusion::blur::pair::blurPair;
import package::occlusion::blur::tile::{APRON_PAIRS, LINES, LINE_CELLS, LINE_PITCH, keepPair};
import package::occlusion::frame::frame;

// Along a line. Each loads and filters several pairs, which spreads the cost of the apron and of the barrier.
const LINE_THREADS = 16;
const THREADS = LINE_THREADS * LINES;
const ROUNDS = LINE_CELLS / 2 / LINE_THREADS;

@compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  // Neighbouring threads take neighbouring columns on either axis.
  let pair = select(thread % LINE_THREADS, thread / LINES, VERTICAL);
  let line = select(thread / LINE_THREADS, thread % LINES, VERTICAL);
  let start = vec2f(group.xy) * onAxis(LINE_CELLS, LINES) + onAxis(f32(2u * pair), f32(line)) + frame.firstShaded;
  let slot = line * u32(LINE_PITCH) + pair;
  // Threads outside the image load too, and all reach the barrier.
  var first = start - onAxis(f32(2 * APRON_PAIRS), 0.0);
  var loaded = 0u;
  // As a `for` it would be unrolled, and all its reads at once would take twice the registers.
  loop {
    if (pair + loaded < u32(LINE_PITCH - 1)) {
      keepPair(slot + loaded, readCell(first), readCell(first + onAxis(1.0, 0.0)));
    }
    continuing {
      first += onAxis(2 * LINE_THREADS, 0.0);
      loaded += LINE_THREADS;
      break if loaded > ROUNDS * LINE_THREADS;
    }
  }
  workgroupBarrier();
  var next = Line(start, slot + u32(APRON_PAIRS));
  for (var round = 0; round < ROUNDS; round++) {
    blurPair(next);
    next = Line(next.start + onAxis(2 * LINE_THREADS, 0.0), next.slot + LINE_THREADS);
  }
}
