// One axis of the separable blur. A thread filters four cells in a row, which share most of their taps.
// blurDirect.wgsl or blurWorkgroup.wgsl supplies `main` and `fetchTap`.

const AXIS = select(vec2i(1, 0), vec2i(0, 1), VERTICAL);

struct BlurTap {
  z: f32,
  signal: Signal,
}

// A row or column of cells, counted from `start`. It holds all that the loops would read from uniforms.
struct Line {
  start: vec2i,
  shaded: vec2i, // the first and last shaded cell
  texel: vec2i,
  index: i32,
  indexStep: i32,
}

fn lineFrom(wanted: vec2i) -> Line {
  // A workgroup's lines can lie beyond the image. They read its last line, and store nothing.
  let start = select(min(wanted, frame.shadedEnd - 1), wanted, AXIS == vec2i(1));
  let shaded = vec2i(dot(frame.shadedStart - start, AXIS), dot(frame.shadedEnd - 1 - start, AXIS));
  return Line(wanted, shaded, signalTexel(start), cellIndex(start), cellIndex(AXIS));
}

// Cells that are not shaded read as sky, and so get no weight.
fn loadTap(line: Line, along: i32) -> BlurTap {
  let inside = clamp(along, line.shaded.x, line.shaded.y);
  var signal = loadSignal(line.texel + AXIS * inside);
  signal.normal = select(OPEN_SKY.normal, signal.normal, inside == along);
  return BlurTap(select(SKY, depths[line.index + line.indexStep * inside], inside == along), signal);
}

// Each Gaussian weight is the one before times a ratio, and each ratio the one before times GAUSSIAN_DECAY.
const SIGMA = 0.5 * (BLUR_RADIUS + 1.0);
const GAUSSIAN_DECAY = exp(-1.0 / (SIGMA * SIGMA));
const GAUSSIAN_START = vec2f(exp(-0.5 * BLUR_RADIUS * BLUR_RADIUS / (SIGMA * SIGMA)), exp((BLUR_RADIUS - 0.5) / (SIGMA * SIGMA)));

fn offsetWeight(offset: i32, gaussian: f32) -> f32 {
  var weight = select(gaussian, 1.0, BLUR_BOX);
  if (BLUR_BILATERAL && ROTATION_TILE) {
    // This trapezoid weighs the tile's four columns equally, so the pattern cancels.
    weight = f32(min(BLUR_RADIUS + 1 - abs(offset), clamp(2 * BLUR_RADIUS - 2, 2, 4)));
  }
  return select(weight, 0.0, offset > BLUR_RADIUS);
}

// A cell being filtered.
struct Centre {
  normal: vec3f,
  plane: vec4f,
  sky: bool,
}

fn centreAt(line: Line, along: i32) -> Centre {
  let tap = fetchTap(line, along);
  let normal = tap.signal.normal;
  return Centre(normal, tolerancePlane(line.start + AXIS * along, tap.z, normal), isSky(tap.z));
}

fn storeCentre(cell: vec2i, centre: Centre, visibility: f32, bounce: vec3f, bent: vec3f, weight: f32) {
  let scale = 1.0 / (weight + 1e-9);
  var signal = Signal(visibility * scale, centre.normal, bounce * scale, bent);
  if (VERTICAL) {
    signal.visibility = withPower(signal.visibility);
  }
  signal = skyOr(signal, centre.sky);
  if (isShaded(cell)) {
    storeSignal(signalTexel(cell), signal);
  }
}

fn spread(value: vec3f, weights: vec4f) -> mat4x3f {
  return mat4x3f(value * weights.x, value * weights.y, value * weights.z, value * weights.w);
}

fn blurRun(line: Line) {
  let start = line.start;
  let a = centreAt(line, 0);
  let b = centreAt(line, 1);
  let c = centreAt(line, 2);
  let d = centreAt(line, 3);
  let planes = mat4x4f(a.plane, b.plane, c.plane, d.plane);
  let normals = mat4x3f(a.normal, b.normal, c.normal, d.normal);
  var offsetWeights = vec4f(0.0);
  var total = vec4f(0.0);
  var visibility = vec4f(0.0);
  var bounce = mat4x3f();
  var bent = mat4x3f();
  var gaussian = GAUSSIAN_START;
  // The slope and the base of each tap's view ray.
  let rayStep = vec4f(frame.slope.xy, frame.base.xy) * vec4f(AXIS.xyxy);
  var ray = vec4f(rayAt(vec2f(start)).xy, baseAt(vec2f(start))) - rayStep * BLUR_RADIUS;
  var along = -BLUR_RADIUS;
  loop {
    offsetWeights = vec4f(offsetWeight(along, gaussian.x), offsetWeights.xyz);
    let tap = fetchTap(line, along);
    var weights = select(offsetWeights, vec4f(0.0), isSky(tap.z));
    if (BLUR_BILATERAL) {
      weights = offsetWeights * similarity(vec4f(ray.xy * tap.z + ray.zw, tap.z, 1.0) * planes, tap.signal.normal * normals);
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
      gaussian *= vec2f(gaussian.y, GAUSSIAN_DECAY);
      ray += rayStep;
      along++;
      break if along == BLUR_RADIUS + 4;
    }
  }
  storeCentre(start, a, visibility.x, bounce[0], bent[0], total.x);
  storeCentre(start + AXIS, b, visibility.y, bounce[1], bent[1], total.y);
  storeCentre(start + AXIS * 2, c, visibility.z, bounce[2], bent[2], total.z);
  storeCentre(start + AXIS * 3, d, visibility.w, bounce[3], bent[3], total.w);
}
