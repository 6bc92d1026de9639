// One axis of the separable blur: the weighted mean of the taps around a cell. A thread filters two neighbours on a
// line, which share all their taps but one. That nearly halves the reads.

@if(WORKGROUP) import package::occlusion::blur::taps::keptTap as readTap;
@if(!WORKGROUP) import package::occlusion::blur::taps::loadTap as readTap;
import package::occlusion::blur::taps::{
  Address, BlurTap, LINES, LINE_TAPS, LOADED_TAPS, MOST_TAPS, VERTICAL, cellAfter, cellOnLine, keepTap, loadTap,
};
import package::occlusion::blur::weights::{Centre, Weights, centreAt, ownWeights, weightsOf};
import package::occlusion::fitted::LEAST_BLOCKED;
import package::occlusion::frame::frame;
import package::occlusion::methods::gathered::SQUARED_VISIBILITY;
import package::occlusion::options::BLUR_TAPS;
import package::occlusion::signals::{OPEN_SKY, Signal, isUnshaded, signalTexel, storeSignal, withPower};

// What is blurred of bounce is its radiance, the light for each share of the sky that is blocked. So it can be blurred
// more widely than visibility, yet keeps that one's detail and never spreads to where the sky is open.
fn blockedShareOf(visibility: f32) -> f32 {
  return 1.0 + LEAST_BLOCKED - select(visibility, visibility * visibility, SQUARED_VISIBILITY);
}

struct Sums {
  weights: Weights,
  visibility: f32,
  bounce: vec3f,
  bent: vec3f,
}

fn added(sums: Sums, tap: BlurTap, weights: Weights) -> Sums {
  let blocked = weights.bounce * blockedShareOf(tap.signal.visibility);
  return Sums(
    Weights(sums.weights.visibility + weights.visibility, sums.weights.bounce + blocked),
    sums.visibility + weights.visibility * tap.signal.visibility,
    sums.bounce + weights.bounce * tap.signal.bounce,
    sums.bent + weights.visibility * tap.signal.bent,
  );
}

// One cell of the pair, with the taps that it has so far.
struct Filter {
  centre: Centre,
  sums: Sums,
}

fn filterAt(cell: vec2f, tap: BlurTap) -> Filter {
  return Filter(centreAt(cell, tap), added(Sums(), tap, ownWeights()));
}

fn withTap(given: Filter, tap: BlurTap, offset: i32) -> Filter {
  return Filter(given.centre, added(given.sums, tap, weightsOf(given.centre, tap, f32(offset))));
}

fn storeMean(cell: vec2f, done: Filter) {
  let sums = done.sums;
  let visibility = sums.visibility / sums.weights.visibility;
  var mean = Signal(visibility, done.centre.normal, sums.bounce * (blockedShareOf(visibility) / sums.weights.bounce), sums.bent);
  if (VERTICAL) {
    mean.visibility = withPower(mean.visibility);
  }
  if (isUnshaded(mean.normal)) {
    mean = Signal(OPEN_SKY.visibility, mean.normal, OPEN_SKY.bounce, OPEN_SKY.bent);
  }
  if (all(cell <= frame.lastShaded)) {
    storeSignal(signalTexel(vec2u(cell)), mean);
  }
}

// Filters the cell at `address`, and the next on its line.
fn blurPair(address: Address) {
  let nextCell = cellAfter(address.cell, 1);
  var before = readTap(address, 0);
  var after = readTap(address, 1);
  var first = filterAt(address.cell, before);
  var second = filterAt(nextCell, after);
  // Compilers unroll these two loops, and would not unroll one that did the work of both. That halves the cost of a tap.
  for (var taps = 1; taps <= BLUR_TAPS; taps++) {
    second = withTap(second, before, -taps);
    before = readTap(address, -taps);
    first = withTap(first, before, -taps);
  }
  for (var taps = 1; taps <= BLUR_TAPS; taps++) {
    first = withTap(first, after, taps);
    after = readTap(address, 1 + taps);
    second = withTap(second, after, taps);
  }
  storeMean(address.cell, first);
  storeMean(nextCell, second);
}

// The blur with every tap read from its texture: no barrier, which suits software adapters.
@if(!WORKGROUP) @compute @workgroup_size(16, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let pair = select(id.x, id.y, VERTICAL);
  let line = select(id.y, id.x, VERTICAL);
  blurPair(Address(cellOnLine(2u * pair, line, id.z), 0u));
}

// Each loads and filters several taps, which spreads the cost of the barrier. With bounce there are twice as many,
// as two pairs for each would take over 64 registers.
override THREADS: u32 = 64u;
const LINE_THREADS = THREADS / LINES;

// The blur from workgroup memory: each tap of a tile is loaded once, before one barrier.
@if(WORKGROUP) @compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  // Neighbouring threads take neighbouring columns on either axis.
  let lane = select(thread % LINE_THREADS, thread / LINES, VERTICAL);
  let line = select(thread / LINE_THREADS, thread % LINES, VERTICAL);
  let tile = select(group.xy, group.yx, VERTICAL);
  let start = Address(cellOnLine(tile.x * LINE_TAPS, tile.y * LINES + line, group.z), line * (LOADED_TAPS / 2u));

  // Threads beyond the picture load too, and all reach the barrier.
  for (var first = 0u; first < LOADED_TAPS; first += LINE_THREADS) {
    let tap = loadTap(Address(cellAfter(start.cell, i32(lane)), 0u), i32(first) - i32(MOST_TAPS));
    if (LOADED_TAPS % LINE_THREADS == 0u || first + lane < LOADED_TAPS) {
      keepTap(start.slot + lane / 2u + first / 2u, lane % 2u, tap);
    }
  }
  workgroupBarrier();
  for (var first = 0u; first < LINE_TAPS; first += 2u * LINE_THREADS) {
    let tap = first + 2u * lane;
    blurPair(Address(cellAfter(start.cell, i32(tap)), start.slot + first / 2u + lane));
  }
}
