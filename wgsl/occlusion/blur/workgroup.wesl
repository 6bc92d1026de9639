// The blur from workgroup memory: each tap of a tile is loaded once, before one barrier.

import package::occlusion::blur::line::{Address, VERTICAL, cellAfter, cellOnLine, readTap};
import package::occlusion::blur::pair::blurPair;
import package::occlusion::blur::tile::{LINES, LINE_TAPS, LOADED_TAPS, MOST_TAPS, keepTap};

// Each loads and filters several taps, which spreads the cost of the barrier.
const LINE_THREADS = 16u;
const THREADS = LINES * LINE_THREADS;

@compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  // Neighbouring threads take neighbouring columns on either axis.
  let lane = select(thread % LINE_THREADS, thread / LINES, VERTICAL);
  let line = select(thread / LINE_THREADS, thread % LINES, VERTICAL);
  let tile = select(group.xy, group.yx, VERTICAL);
  let start = Address(cellOnLine(tile.x * LINE_TAPS, tile.y * LINES + line, group.z), line * (LOADED_TAPS / 2u));

  // Threads beyond the picture load too, and all reach the barrier.
  for (var first = 0u; first < LOADED_TAPS; first += LINE_THREADS) {
    let tap = readTap(Address(cellAfter(start.cell, i32(lane)), 0u), i32(first) - i32(MOST_TAPS));
    keepTap(start.slot + lane / 2u + first / 2u, lane % 2u, tap);
  }
  workgroupBarrier();
  for (var first = 0u; first < LINE_TAPS; first += 2u * LINE_THREADS) {
    let tap = first + 2u * lane;
    blurPair(Address(cellAfter(start.cell, i32(tap)), start.slot + first / 2u + lane));
  }
}
