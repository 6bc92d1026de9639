// The surface being shaded, and the stored points that it samples. Lengths are in radii.

@group(2) @binding(0) var<storage> lights: array<vec2u>;
@group(2) @binding(1) var<storage> hiddenDepths: array<f32>;
@group(2) @binding(2) var<storage> hiddenLights: array<vec2u>;

// It also holds the constants that every sample needs, so that the loops read no uniform.
struct Receiver {
  cell: vec2f,
  z: f32, // eye units
  normal: vec3f,
  ray: vec3f,
  perRadius: f32, // radii per eye unit
  reach: vec2f, // cells per radius along eye x and y; signed
  cellRadii: vec2f, // its inverse
  growth: f32, // how much larger a cell is, one radius further away
  toHeight: vec3f, // takes a tap's `local` to its height above the receiver's plane
  heightError: f32, // by how much rounded depth can lift a flat neighbour
  slopeError: f32, // the same per radius of distance, from the normal's error
  bias: f32,
  lastCell: vec2f,
  pyramid: vec2f,
}

// A stored surface point, seen from the receiver.
struct Tap {
  shift: vec2f, // cells
  local: vec3f, // cells of the receiver's size across its view ray, and radii along it
  offset: vec3f, // eye axes
  ray: vec3f,
  index: i32, // in the pyramids
}

// Samples up to 2^(this + 1) cells away read the finest level.
const FINE_OCTAVES = 3;
// Of a normal in 8 bits a channel.
const NORMAL_ROUNDING = 0.008;

// Turns a direction in eye space into the factors that give its dot product with a tap's `local`.
fn inLocalTerms(receiver: Receiver, direction: vec3f) -> vec3f {
  return vec3f(direction.xy * receiver.cellRadii, dot(direction, receiver.ray));
}

fn receiverAt(cell: vec2f, z: f32, normal: vec3f) -> Receiver {
  let cellSize = cellSizeAt(z);
  var receiver: Receiver;
  receiver.cell = cell;
  receiver.z = z;
  receiver.normal = normal;
  receiver.ray = rayAt(cell);
  receiver.perRadius = 1.0 / radiusAt(z);
  receiver.cellRadii = cellSize * receiver.perRadius;
  receiver.reach = 1.0 / receiver.cellRadii;
  receiver.growth = frame.slope.y * receiver.reach.y;
  receiver.toHeight = inLocalTerms(receiver, normal);
  receiver.heightError = depthErrorAt(z) * (abs(receiver.toHeight.z) + 0.05) * receiver.perRadius;
  // A normal from depth tilts by one depth step across one pixel.
  let tilt = (1.0 - frame.hasNormals) * 1.5 * STRIDE * receiver.heightError * abs(receiver.reach.y);
  receiver.slopeError = NORMAL_ROUNDING + tilt;
  receiver.bias = frame.bias;
  receiver.lastCell = vec2f(frame.gridSize - 1);
  receiver.pyramid = vec2f(frame.pyramid);
  return receiver;
}

fn isOnGrid(receiver: Receiver, cell: vec2f) -> bool {
  return all((cell > vec2f(-0.5)) & (cell < receiver.lastCell + 0.5));
}

fn tapOf(receiver: Receiver, shift: vec2f, z: f32, index: i32) -> Tap {
  let depth = (z - receiver.z) * receiver.perRadius;
  let local = vec3f(shift * (1.0 + depth * receiver.growth), depth);
  let offset = vec3f(local.xy * receiver.cellRadii + receiver.ray.xy * depth, depth);
  let ray = vec3f(receiver.ray.xy + shift * (receiver.cellRadii * receiver.growth), 1.0);
  return Tap(shift, local, offset, ray, index);
}

// The stored point nearest to `cell`, which lies `spacing` cells from the receiver.
fn tapAt(receiver: Receiver, cell: vec2f, spacing: f32) -> Tap {
  // 2^level, straight from the exponent bits.
  const ONE = 127 << 23;
  let sizeBits = clamp((bitcast<i32>(spacing) & 0x7f800000) - (FINE_OCTAVES << 23), ONE, ONE + (TOP_LEVEL << 23));
  let size = bitcast<f32>(sizeBits);
  let perSize = inversePowerOfTwo(size);
  let scaled = min(cell * perSize, receiver.lastCell * perSize - 0.49);
  let entry = max(vec2i(nearestWhole(scaled.x), nearestWhole(scaled.y)), vec2i(0));
  let index = pyramidIndex(receiver.pyramid, entry, size);
  return tapOf(receiver, vec2f(entry) * size - receiver.cell, depths[index], index);
}

// The point of the second layer behind `tap`.
fn hiddenTap(receiver: Receiver, tap: Tap) -> Tap {
  return tapOf(receiver, tap.shift, hiddenDepths[tap.index], tap.index);
}

fn heightOf(receiver: Receiver, tap: Tap) -> f32 {
  return dot(tap.local, receiver.toHeight);
}

// Whether a point `distance` away is over `least` above the receiver's plane, by more than rounding explains.
fn standsOut(receiver: Receiver, tap: Tap, distance: f32, least: f32) -> bool {
  return heightOf(receiver, tap) > (least + receiver.heightError) + receiver.slopeError * distance;
}

fn isRaised(receiver: Receiver, tap: Tap) -> bool {
  return standsOut(receiver, tap, length(tap.offset), 0.0);
}

fn lightOf(tap: Tap, hidden: bool) -> vec2u {
  if (SECOND_LAYER) {
    return select(lights[tap.index], hiddenLights[tap.index], hidden);
  }
  return lights[tap.index];
}
