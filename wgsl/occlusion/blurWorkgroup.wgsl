// The blur from workgroup memory: 8 lines of 64 cells and their aprons are loaded once, in their texture formats.

const LINE_CELLS = 64 + 2 * BLUR_RADIUS;
// Odd, so that threads on neighbouring lines use different memory banks.
const LINE_PITCH = LINE_CELLS + 1;
const TILE_CELLS = 8 * LINE_PITCH;

var<workgroup> tileDepths: array<f32, TILE_CELLS>;
var<workgroup> tileSurfaces: array<u32, TILE_CELLS>;
var<workgroup> tileBounces: array<vec2u, select(1, TILE_CELLS, BLEED)>;
var<workgroup> tileBents: array<u32, select(1, TILE_CELLS, BENT_NORMALS)>;

// Where the first cell of this thread's current run is in the tile.
var<private> runSlot: i32;

fn keepTap(slot: i32, tap: BlurTap) {
  tileDepths[slot] = tap.z;
  tileSurfaces[slot] = pack4x8unorm(vec4f(tap.signal.visibility, encodeDirection(tap.signal.normal)));
  if (BLEED) {
    tileBounces[slot] = vec2u(pack2x16float(tap.signal.bounce.rg), bitcast<u32>(tap.signal.bounce.b));
  }
  if (BENT_NORMALS) {
    tileBents[slot] = pack4x8snorm(vec4f(tap.signal.bent, 0.0));
  }
}

fn fetchTap(line: Line, along: i32) -> BlurTap {
  let slot = runSlot + along;
  let surface = unpack4x8unorm(tileSurfaces[slot]);
  var signal = Signal(surface.r, decodeDirection(surface.gba), vec3f(0.0), vec3f(0.0));
  if (BLEED) {
    let packed = tileBounces[slot];
    signal.bounce = vec3f(unpack2x16float(packed.x), bitcast<f32>(packed.y));
  }
  if (BENT_NORMALS) {
    signal.bent = unpack4x8snorm(tileBents[slot]).xyz;
  }
  return BlurTap(tileDepths[slot], signal);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
  let inLine = dot(vec2i(local.xy), AXIS);
  let line = dot(vec2i(local.yx), AXIS);
  let lineStart = vec2i(group.xy) * (8 + 56 * AXIS) + line * AXIS.yx + frame.shadedStart;
  let source = lineFrom(lineStart);
  // Threads outside the image load too, and all reach the barrier.
  var along = inLine;
  loop {
    keepTap(line * LINE_PITCH + along, loadTap(source, along - BLUR_RADIUS));
    continuing {
      along += 8;
      break if along >= LINE_CELLS;
    }
  }
  workgroupBarrier();
  // Two runs a thread halve the share of apron.
  along = 4 * inLine;
  loop {
    runSlot = line * LINE_PITCH + BLUR_RADIUS + along;
    blurRun(lineFrom(lineStart + AXIS * along));
    continuing {
      along += 32;
      break if along >= 64;
    }
  }
}
