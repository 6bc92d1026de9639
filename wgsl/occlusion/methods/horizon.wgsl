// Horizon search (Jimenez et al. 2016) with visibility bitmasks (Therrien et al. 2023). fan.wgsl has the geometry.

// These constants were fitted to ray-traced truth.
// True thickness is unknown, so fans assume different ones, in this range of multiples. It softens halos.
const THICKNESS_RANGE = vec2f(0.35, 2.85);
// Makes up for blocked directions whose sender faces away, and so sends nothing.
const BOUNCE_GAIN = 1.08;
// Radii that the receiver may lie behind a sender's plane.
const FACING_LEEWAY = 0.01;
// The share of the assumed thickness given to a surface that no back face follows, and the limit for one that does.
const SHEET_THICKNESS = 0.35;
const DEEPEST_SOLID = 1.2;

// A fan so far: its blocked bits, and the latest sample of each layer.
struct Sweep {
  mask: u32,
  visible: Blocker,
  hidden: Blocker,
}

// `bits` are those that `tap` is the first to block.
fn gatherBits(tap: Tap, bits: u32, hidden: bool) {
  if (BLEED || BENT_NORMALS) {
    if (bits != 0u) {
      let count = f32(countOneBits(bitcast<i32>(bits)));
      if (BENT_NORMALS) {
        gatheredDirection += normalizeOr(tap.offset, vec3f(0.0)) * (count * BIT_WEIGHT);
      }
      if (BLEED) {
        let light = lightOf(tap, hidden);
        let faces = dot(senderNormal(light), tap.offset) < FACING_LEEWAY;
        gatheredLight += scaledRadiance(light.x, select(0.0, count * (BIT_WEIGHT * BOUNCE_GAIN), faces));
      }
    }
  }
}

fn addOneLayer(receiver: Receiver, fan: Fan, tap: Tap, gap: f32, sweep: Sweep) -> Sweep {
  let visible = blockerAt(receiver, fan, tap, vec3f(0.0), fan.thickness, gap, sweep.visible);
  gatherBits(tap, visible.bits & ~sweep.mask, false);
  return Sweep(sweep.mask | visible.bits, visible, sweep.hidden);
}

// A surface passes from one layer to the other at silhouettes, so it continues whichever is nearer in depth.
fn predecessorOf(tap: Tap, sweep: Sweep) -> Blocker {
  let hidden = abs(tap.offset.z - sweep.hidden.offset.z) < abs(tap.offset.z - sweep.visible.offset.z);
  return Blocker(0u, select(sweep.visible.bitsBelow, sweep.hidden.bitsBelow, hidden), select(sweep.visible.offset, sweep.hidden.offset, hidden));
}

fn addTwoLayers(receiver: Receiver, fan: Fan, tap: Tap, gap: f32, sweep: Sweep) -> Sweep {
  let behind = hiddenTap(receiver, tap);
  let normal = senderNormal(lights[tap.index]);
  let behindNormal = senderNormal(hiddenLights[tap.index]);
  // A back face closes a solid. Normals rebuilt from depth cannot tell one, so the full guess stays then.
  let isSolid = dot(behindNormal, tap.ray) > 0.0;
  let sheet = fan.thickness * mix(1.0, SHEET_THICKNESS, frame.hasLayerNormals);
  let thickness = min(behind.offset.z - tap.offset.z, select(sheet, DEEPEST_SOLID, isSolid));
  let visible = blockerAt(receiver, fan, tap, normal, thickness, gap, predecessorOf(tap, sweep));
  let hidden = blockerAt(receiver, fan, behind, behindNormal, sheet, gap, predecessorOf(behind, sweep));
  // A receiver behind a solid's front sees its back.
  gatherBits(tap, visible.bits & ~sweep.mask, isSolid & (dot(normal, tap.offset) > 0.0));
  gatherBits(behind, hidden.bits & ~(sweep.mask | visible.bits), true);
  return Sweep(sweep.mask | visible.bits | hidden.bits, visible, hidden);
}

// Marches along `reach` (cells per radius) in steps that grow quadratically, and returns the blocked bits.
fn sweepFan(receiver: Receiver, fan: Fan, reach: vec2f, steps: i32, shift: f32) -> u32 {
  let radiusCells = max(abs(reach.x), abs(reach.y)) + 1e-6;
  let perCell = 1.0 / radiusCells;
  let heading = reach * perCell;
  // Stopping at the screen's edge wastes no sample, and bounds the spread when the camera nears a wall.
  let room = select(receiver.cell, receiver.lastCell - receiver.cell, heading > vec2f(0.0)) + 0.5;
  let toEdge = room / (abs(heading) + 1e-6);
  let span = max(min(radiusCells, min(toEdge.x, toEdge.y)) - 1.0, 0.0) / f32(steps * steps);
  // The first cell lies far beyond a radius that is smaller than a cell, and must not be widened back into it.
  let gapPerCell = min(perCell, 0.5);
  let start = Blocker(0u, 0u, vec3f(0.0));
  var sweep = Sweep(0u, start, start);
  var lastSpacing = 0.0;
  var step = 0;
  loop {
    let along = f32(step) + shift;
    let spacing = 1.0 + span * along * along;
    let gap = (spacing - lastSpacing) * gapPerCell;
    lastSpacing = spacing;
    let tap = tapAt(receiver, receiver.cell + heading * spacing, spacing);
    if (SECOND_LAYER) {
      sweep = addTwoLayers(receiver, fan, tap, gap, sweep);
    } else {
      sweep = addOneLayer(receiver, fan, tap, gap, sweep);
    }
    continuing {
      step++;
      break if step == steps;
    }
  }
  return sweep.mask;
}

fn estimate(receiver: Receiver, noise: vec2f) -> f32 {
  const TURN = vec2f(cos(2.0 * PI / FANS), sin(2.0 * PI / FANS));
  let toCamera = -normalize(receiver.ray);
  let basis = basisAround(toCamera);
  let tilt = receiver.normal * basis;
  var direction = directionAt(noise.x / FANS);
  // Where the steps fall, how bits round, and the thickness. Irrational increments spread them over the fans.
  var choices = vec3f(noise.y, noise.y * 4.0 + noise.x, noise.x * 3.0);
  var blocked = 0;
  var i = 0;
  loop {
    choices = fract(choices);
    let tangent = basis * towardsOpenSide(direction, tilt);
    let thickness = frame.thickness * mix(THICKNESS_RANGE.x, THICKNESS_RANGE.y, choices.z * choices.z);
    let fan = fanAlong(receiver, toCamera, tangent, choices.y, thickness);
    let reach = (tangent.xy - receiver.ray.xy * tangent.z) * receiver.reach;
    let steps = SAMPLES / FANS + select(0, 1, i < SAMPLES % FANS);
    blocked += countOneBits(bitcast<i32>(sweepFan(receiver, fan, reach, steps, choices.x)));
    continuing {
      direction = direction * TURN.x + vec2f(-direction.y, direction.x) * TURN.y;
      choices += vec3f(0.61803399, 0.47213595, 0.41421356);
      i++;
      break if i == FANS;
    }
  }
  return 1.0 - f32(blocked) * BIT_WEIGHT;
}
