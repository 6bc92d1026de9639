// One axis of the separable blur, for two neighbouring cells, which share their taps. More would take too many registers.

@if(WORKGROUP) import package::occlusion::blur::tile::{TAP_SCALE, fetchPair};
@if(!WORKGROUP) import package::occlusion::blur::line::{TAP_SCALE, fetchPair};
import package::occlusion::blur::line::{BlurTap, Line, OUTSIDE, VERTICAL, alongAxis, onAxis};
import package::occlusion::fitted::{BLUR_PER_RADIUS, BOUNCE_PLANE_SHARE, BOUNCE_LIKENESS, BOUNCE_DOUBT, HALF_LOOSENESS, HALF_SLACK, LIKENESS, NARROWEST_BLUR, QUIET_NARROWING};
import package::occlusion::frame::{frame, toOrFromNearness};
import package::occlusion::options::{BLEED, BLUR_RADIUS, FAR_BOUNCE, ROTATION_TILE, STRIDE};
import package::occlusion::signals::{OPEN_SKY, Signal, isUnshaded, storeSignal, withPower};
import package::occlusion::similarity::planeAt;

override BLUR_BILATERAL = true;
override BLUR_BOX = false;

// A cell being filtered, and its sums so far.
struct Centre {
  normal: vec3f, // as its tap has it
  gap: vec3f, // tolerances off its plane = dot(gap, (a tap's nearness, its offset, 1))
  narrowing: f32, // weight lost for each square cell of offset, over `likenessScale`
  widening: f32, // what bounce gets back of that
  totals: vec2f, // of the weights for visibility and for bounce
  visibility: f32,
  bounce: vec3f,
  bent: vec3f,
}

// Turns the product of two taps' normals into a weight.
fn likenessScale() -> f32 {
  return LIKENESS / (TAP_SCALE.y * TAP_SCALE.y);
}

// The bilateral blur's window is a parabola that ends just beyond the radius. The tile has a window of its own.
fn leastNarrowing() -> f32 {
  return select(1.0 / f32((BLUR_RADIUS + 1) * (BLUR_RADIUS + 1)), 0.0, ROTATION_TILE);
}

fn offsetWeight(offset: f32) -> f32 {
  let radius = f32(BLUR_RADIUS);
  if (BLUR_BILATERAL && ROTATION_TILE) {
    // This trapezoid weighs the tile's four columns equally, so the pattern cancels.
    return min(radius + 1.0 - abs(offset), clamp(2.0 * radius - 2.0, 2.0, 4.0));
  }
  let sigmas = 2.0 * offset / (radius + 1.0);
  return select(exp(-0.5 * sigmas * sigmas), 1.0, BLUR_BILATERAL || BLUR_BOX);
}

fn narrowingFor(cellRadii: f32) -> f32 {
  return min(cellRadii * cellRadii * (1.0 / (BLUR_PER_RADIUS * BLUR_PER_RADIUS)), NARROWEST_BLUR);
}

// `noise` is the pair's mean occlusion, which sampling noise grows with.
fn centreAt(cell: vec2f, tap: BlurTap, noise: f32) -> Centre {
  let plane = planeAt(cell, toOrFromNearness(tap.nearness), tap.normal, 1.0 / TAP_SCALE.y);
  let gap = vec3f(plane.perNearness, alongAxis(plane.perCell), -tap.nearness * plane.perNearness);
  // Occlusion varies over a share of the radius, so the window narrows with the radius on screen, and more where it is quiet.
  let narrowing = narrowingFor(plane.cellRadii);
  let widening = (narrowing - narrowingFor(plane.cellRadii / frame.bleedRadius)) / likenessScale();
  let quiet = select(QUIET_NARROWING, 0.0, ROTATION_TILE) * (1.0 - noise) * (1.0 - noise);
  let weight = offsetWeight(0.0);
  return Centre(tap.normal, gap, (narrowing + leastNarrowing() * (1.0 + quiet)) / likenessScale(), widening, vec2f(weight), weight * tap.visibility, weight * tap.bounce, weight * tap.bent);
}

// For visibility and for bounce, which is noisier and so is blurred more freely.
fn weightsOf(centre: Centre, tap: BlurTap, offset: f32) -> vec2f {
  if (!BLUR_BILATERAL) {
    return vec2f(select(1.0, 0.0, isUnshaded(tap.normal) | (tap.nearness == OUTSIDE)));
  }
  let gap = abs(centre.gap.x * tap.nearness + (centre.gap.y * offset + centre.gap.z));
  let slack = select(0.0, HALF_SLACK, STRIDE > 1.0) / likenessScale();
  let start = slack - centre.narrowing * (offset * offset);
  let alike = centre.normal.x * tap.normal.x + (centre.normal.y * tap.normal.y + (centre.normal.z * tap.normal.z + start));
  let bounceAlike = select(alike, alike + centre.widening * (offset * offset), FAR_BOUNCE) - slack;
  let bounceGap = BOUNCE_PLANE_SHARE * select(1.0, HALF_LOOSENESS * STRIDE, STRIDE > 1.0) * gap;
  return saturate(vec2f(alike * likenessScale() - gap, bounceAlike * (BOUNCE_LIKENESS * likenessScale()) - bounceGap));
}

fn withTap(before: Centre, tap: BlurTap, offset: i32) -> Centre {
  var centre = before;
  if (offset != 0 && abs(offset) <= BLUR_RADIUS) {
    let weights = weightsOf(centre, tap, f32(offset)) * offsetWeight(f32(offset));
    centre.totals += weights;
    centre.visibility += weights.x * tap.visibility;
    centre.bounce += weights.y * tap.bounce;
    centre.bent += weights.x * tap.bent;
  }
  return centre;
}

fn withPair(before: array<Centre, 2>, line: Line, pair: i32) -> array<Centre, 2> {
  if (2 * abs(pair) - 1 > BLUR_RADIUS) {
    return before;
  }
  let taps = fetchPair(line, pair);
  let first = withTap(withTap(before[0], taps[0], 2 * pair), taps[1], 2 * pair + 1);
  return array(first, withTap(withTap(before[1], taps[0], 2 * pair - 1), taps[1], 2 * pair));
}

// Cells this many pairs to either side. Written out, as a loop would work out at run time what depends on the offset.
fn withRing(before: array<Centre, 2>, line: Line, pairs: i32) -> array<Centre, 2> {
  return withPair(withPair(before, line, -pairs), line, pairs);
}

fn storeCentre(texel: vec2u, centre: Centre) {
  let normal = centre.normal * (1.0 / TAP_SCALE.y);
  // Bounce that few taps support is mostly noise, and is trusted less.
  let doubt = select(0.0, BOUNCE_DOUBT, BLUR_BILATERAL) / centre.totals.y;
  var signal = Signal(centre.visibility / (centre.totals.x * TAP_SCALE.x), normal, centre.bounce / (centre.totals.y + doubt), centre.bent);
  if (VERTICAL) {
    signal.visibility = withPower(signal.visibility);
  }
  if ((!BLUR_BILATERAL || BLEED || STRIDE > 1.0) && isUnshaded(normal)) {
    signal = OPEN_SKY;
  }
  storeSignal(texel, signal);
}

fn blurPair(line: Line) {
  if (any(line.start > frame.lastShaded)) {
    return;
  }
  let own = fetchPair(line, 0);
  let noise = 1.0 - 0.5 * (own[0].visibility + own[1].visibility) / TAP_SCALE.x;
  let next = line.start + onAxis(1.0, 0.0);
  var centres = array(withTap(centreAt(line.start, own[0], noise), own[1], 1), withTap(centreAt(next, own[1], noise), own[0], -1));
  centres = withRing(withRing(withRing(withRing(centres, line, 1), line, 2), line, 3), line, 4);
  let texel = vec2u(line.start) + frame.signalOrigin;
  storeCentre(texel, centres[0]);
  if (alongAxis(next) <= alongAxis(frame.lastShaded)) {
    storeCentre(texel + vec2u(onAxis(1.0, 0.0)), centres[1]);
  }
}
