// One axis of the separable blur. A thread filters four cells in a row, which share most of their taps.
// blurDirect.wgsl or blurWorkgroup.wgsl supplies `main` and `fetchTap`.

const AXIS = select(vec2i(1, 0), vec2i(0, 1), VERTICAL);

struct BlurTap {
  z: f32,
  signal: Signal,
}

// Cells that are not shaded read as sky, and so get no weight.
fn loadTap(cell: vec2i) -> BlurTap {
  let inside = clamp(cell, frame.shadedStart, frame.shadedEnd - 1);
  let shaded = all(inside == cell);
  var signal = loadSignal(inside);
  signal.normal = select(OPEN_SKY.normal, signal.normal, shaded);
  return BlurTap(select(SKY, depths[cellIndex(inside)], shaded), signal);
}

fn offsetWeight(offset: i32) -> f32 {
  let distance = f32(abs(offset));
  var weight = 1.0;
  if (BLUR_BILATERAL && ROTATION_TILE) {
    // This trapezoid weighs the tile's four columns equally, so the pattern cancels.
    weight = min(BLUR_RADIUS + 1.0 - distance, clamp(2.0 * BLUR_RADIUS - 2.0, 2.0, 4.0));
  } else if (!BLUR_BOX) {
    const SIGMA = 0.5 * (BLUR_RADIUS + 1.0);
    weight = exp(distance * distance * (-0.5 / (SIGMA * SIGMA)));
  }
  return select(weight, 0.0, offset > BLUR_RADIUS);
}

// A cell being filtered.
struct Centre {
  normal: vec3f,
  plane: vec4f,
  sky: bool,
}

fn centreAt(start: vec2i, along: i32) -> Centre {
  let tap = fetchTap(start, along);
  let normal = tap.signal.normal;
  return Centre(normal, tolerancePlane(start + AXIS * along, tap.z, normal), isSky(tap.z));
}

fn storeCentre(cell: vec2i, centre: Centre, visibility: f32, bounce: vec3f, bent: vec3f, weight: f32) {
  var signal = OPEN_SKY;
  if (!centre.sky) {
    let scale = 1.0 / max(weight, 1e-6);
    signal = Signal(visibility * scale, centre.normal, bounce * scale, bent);
    if (VERTICAL) {
      signal.visibility = withPower(signal.visibility);
    }
  }
  if (isShaded(cell)) {
    storeSignal(signalTexel(cell), signal);
  }
}

fn spread(value: vec3f, weights: vec4f) -> mat4x3f {
  return mat4x3f(value * weights.x, value * weights.y, value * weights.z, value * weights.w);
}

fn blurRun(start: vec2i) {
  let a = centreAt(start, 0);
  let b = centreAt(start, 1);
  let c = centreAt(start, 2);
  let d = centreAt(start, 3);
  let planes = mat4x4f(a.plane, b.plane, c.plane, d.plane);
  let normals = mat4x3f(a.normal, b.normal, c.normal, d.normal);
  var offsetWeights = vec4f(0.0);
  var total = vec4f(0.0);
  var visibility = vec4f(0.0);
  var bounce = mat4x3f();
  var bent = mat4x3f();
  var along = -BLUR_RADIUS;
  loop {
    offsetWeights = vec4f(offsetWeight(along), offsetWeights.xyz);
    let tap = fetchTap(start, along);
    var weights = select(offsetWeights, vec4f(0.0), isSky(tap.z));
    if (BLUR_BILATERAL) {
      let position = positionAt(vec2f(start + AXIS * along), tap.z);
      weights = offsetWeights * similarity(vec4f(position, 1.0) * planes, tap.signal.normal * normals);
    }
    total += weights;
    visibility += weights * tap.signal.visibility;
    if (BLEED) {
      bounce += spread(tap.signal.bounce, weights);
    }
    if (BENT_NORMALS) {
      bent += spread(tap.signal.bent, weights);
    }
    continuing {
      along++;
      break if along == BLUR_RADIUS + 4;
    }
  }
  storeCentre(start, a, visibility.x, bounce[0], bent[0], total.x);
  storeCentre(start + AXIS, b, visibility.y, bounce[1], bent[1], total.y);
  storeCentre(start + AXIS * 2, c, visibility.z, bounce[2], bent[2], total.z);
  storeCentre(start + AXIS * 3, d, visibility.w, bounce[3], bent[3], total.w);
}
