// The blur from workgroup memory: each cell of a tile is loaded once, before one barrier.

import package::occlusion::blur::line::{Line, VERTICAL, onAxis, readCell};
import package::occlusion::blur::pair::blurPair;
import package::occlusion::blur::tile::{APRON_PAIRS, LINES, LINE_CELLS, LINE_PITCH, keepPair};
import package::occlusion::frame::frame;
import package::occlusion::options::BLEED;

// Along a line. Each loads and filters several pairs, which spreads the cost of the apron and of the barrier.
// Bounce doubles a tile's memory, so twice the threads share it, and as many waves stay in flight.
override LINE_THREADS = select(8u, 16u, BLEED);
override THREADS = LINE_THREADS * LINES;
override ROUNDS = LINE_CELLS / 2 / LINE_THREADS;

// Tiles that a workgroup filters in turn, side by side.
override TILES: i32 = 1;

// Threads outside the image load too, and all reach the barriers.
fn loadPairs(line: Line, pair: u32) {
  var first = line.start - onAxis(f32(2 * APRON_PAIRS), 0.0);
  var loaded = 0u;
  // As a `for` it would be unrolled, and all its reads at once would take twice the registers.
  loop {
    if (pair + loaded < u32(LINE_PITCH - 1)) {
      keepPair(line.slot + loaded, readCell(first), readCell(first + onAxis(1.0, 0.0)));
    }
    continuing {
      first += onAxis(f32(2 * LINE_THREADS), 0.0);
      loaded += LINE_THREADS;
      break if loaded > ROUNDS * LINE_THREADS;
    }
  }
}

fn blurPairs(line: Line) {
  for (var round = 0u; round < ROUNDS; round++) {
    let skipped = round * LINE_THREADS;
    blurPair(Line(line.start + onAxis(f32(2 * skipped), 0.0), line.slot + skipped));
  }
}

@compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  // Neighbouring threads take neighbouring columns on either axis.
  let pair = select(thread % LINE_THREADS, thread / LINES, VERTICAL);
  let across = select(thread / LINE_THREADS, thread % LINES, VERTICAL);
  let start = vec2f(group.xy) * onAxis(LINE_CELLS, f32(LINES * TILES)) + onAxis(f32(2u * pair), f32(across)) + frame.firstShaded;
  var line = Line(start, across * u32(LINE_PITCH) + pair);
  for (var tile = 0; tile < TILES; tile++) {
    if (tile > 0) {
      workgroupBarrier();
    }
    loadPairs(line, pair);
    workgroupBarrier();
    blurPairs(line);
    line.start += onAxis(0.0, LINES);
  }
}
