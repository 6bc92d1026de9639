// One sweep of samples for visibility, bounce and bent normal. A file in methods/ supplies `estimate`.

@group(2) @binding(0) var<storage> lights: array<vec2u>;
@group(2) @binding(1) var<storage> hiddenDepths: array<f32>;
@group(2) @binding(2) var<storage> hiddenLights: array<vec2u>;

// The surface being shaded.
struct Receiver {
  cell: vec2f,
  position: vec3f,
  normal: vec3f,
  ray: vec3f,
  perRadius: f32, // radii per eye unit
  reach: vec2f, // cells per radius along eye x and y; signed
  heightError: f32, // radii by which rounded depth can lift a flat neighbour
  slopeError: f32, // the same per radius of distance, from the normal's error
}

// A stored surface point, seen from the receiver.
struct Tap {
  offset: vec3f, // radii
  ray: vec3f,
  z: f32,
  index: i32, // in the pyramids
}

// Cosine-weighted sums over the blocked directions.
var<private> gatheredLight: vec3f;
var<private> gatheredDirection: vec3f;

// Samples up to 2^(this + 1) cells away read the finest level.
const FINE_OCTAVES = 3;
// Of a normal in 8 bits a channel.
const NORMAL_ROUNDING = 0.008;

fn isOnGrid(cell: vec2f) -> bool {
  return all(cell > vec2f(-0.5)) && all(cell < frame.gridSize - 0.5);
}

// The stored point nearest to `cell`, which lies `spacing` cells from the receiver.
fn tapAt(receiver: Receiver, cell: vec2f, spacing: f32) -> Tap {
  let level = u32(clamp((bitcast<i32>(spacing) >> 23u) - 127 - FINE_OCTAVES, 0, TOP_LEVEL));
  let size = 1i << level;
  let snapped = vec2i(clamp(cell + 0.5 * f32(size), vec2f(0.0), frame.gridSize - 1.0)) & vec2i(-size);
  let index = pyramidIndex(snapped, level);
  let z = depths[index];
  let offset = (positionAt(vec2f(snapped), z) - receiver.position) * receiver.perRadius;
  return Tap(offset, rayAt(vec2f(snapped)), z, index);
}

// The point of the second layer behind `tap`.
fn hiddenTap(receiver: Receiver, tap: Tap) -> Tap {
  let z = hiddenDepths[tap.index];
  return Tap(tap.offset + tap.ray * ((z - tap.z) * receiver.perRadius), tap.ray, z, tap.index);
}

// Whether a point stands above the receiver's plane by more than rounding explains.
fn isRaised(receiver: Receiver, offset: vec3f) -> bool {
  return dot(offset, receiver.normal) > receiver.heightError + receiver.slopeError * length(offset);
}

fn lightOf(tap: Tap, hidden: bool) -> vec2u {
  if (hidden) {
    return hiddenLights[tap.index];
  }
  return lights[tap.index];
}

fn senderNormal(light: vec2u) -> vec3f {
  return unpack4x8snorm(light.y).xyz;
}

// Two unit vectors across `axis` (Duff et al. 2017).
fn basisAround(axis: vec3f) -> mat2x3f {
  let side = select(-1.0, 1.0, axis.z > 0.0);
  let a = -1.0 / (side + axis.z);
  let b = axis.x * axis.y * a;
  return mat2x3f(vec3f(1.0 + side * axis.x * axis.x * a, side * b, -side * axis.x), vec3f(b, side + axis.y * axis.y * a, -axis.y));
}

fn receiverAt(cell: vec2i, z: f32) -> Receiver {
  let at = vec2f(cell);
  let normal = normalize(decodeDirection(textureLoad(surfaceIn, signalTexel(cell)).gba));
  let ray = rayAt(at);
  let radius = radiusAt(z);
  let cellSize = cellSizeAt(z);
  let heightError = depthErrorAt(z) * (abs(dot(ray, normal)) + 0.05);
  // A normal from depth tilts by one depth step across one pixel.
  let tilt = (1.0 - frame.hasNormals) * 1.5 * STRIDE * heightError / abs(cellSize.y);
  return Receiver(at, positionAt(at, z), normal, ray, 1.0 / radius, radius / cellSize, heightError / radius, NORMAL_ROUNDING + tilt);
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(id.xy) + vec2i(frame.shadedStart);
  if (!isShaded(cell)) {
    return;
  }
  let z = depths[cellIndex(cell)];
  var signal = OPEN_SKY;
  if (!isSky(z)) {
    let receiver = receiverAt(cell, z);
    let visibility = estimate(receiver, fract(patternNoise(id.xy) + frame.noiseShift));
    signal.visibility = select(visibility, withPower(visibility), BLUR_NONE);
    signal.normal = receiver.normal;
    // The cosine-weighted mean direction of an open hemisphere is 2/3 of its normal.
    signal.bent = receiver.normal * (2.0 / 3.0) - gatheredDirection;
    signal.bent += receiver.normal * max(0.05 - dot(signal.bent, receiver.normal), 0.0);
    if (BLEED) {
      let direct = luminance(unpackRadiance(lights[cellIndex(cell)].x));
      let directShare = direct / max(direct + luminance(gatheredLight), 1e-20);
      signal.bounce = gatheredLight * frame.bleedStrength * mix(1.0, directShare, frame.bleedDamping);
    }
  }
  storeSignal(signalTexel(cell), signal);
}
