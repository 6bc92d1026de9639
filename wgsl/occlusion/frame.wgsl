// The constants of one encode call, and the geometry that follows from them.
//
// Eye space is view space with z turned to point forwards, measured in radii (unless RADIUS_IN_PIXELS).
// Hot paths use select and loops that test at the end: a software adapter runs both sides of every branch.
// Cells are the shaded grid: cell c is the viewport's pixel c * STRIDE.

// Filled in this order by frameConstants.ts.
struct Frame {
  slope: vec4f, // eye xy per unit of z = cell * slope.xy + slope.zw
  base: vec4f, // eye xy at z = 0, likewise
  depthRow: vec4f, // clip z = dot(depthRow, (view x, view y, distance, 1))
  wRow: vec2f, // clip w = dot(wRow, (distance, 1))
  farDepth: f32,
  eyeUnit: f32, // in scene units
  logDepth: vec3f, // distance = x * exp2(y * depth) + z
  forward: f32, // view z per unit of distance: -1 or 1
  depthError: vec3f, // one step of the depth buffer = dot(depthError, (1, |z|, z * z))
  radiusCells: f32,
  viewportOrigin: vec2i,
  viewportSize: vec2i,
  gridSize: vec2i,
  signalOrigin: vec2i, // texel of cell (0, 0) in the signal textures
  shadedStart: vec2i, // the cells inside the guard band
  shadedEnd: vec2i,
  pyramid: vec2i, // cells a row, in the history too, and rows of that length in all
  pictureEnd: vec2i, // the pixel at which the guard band begins again
  noiseShift: vec2f,
  bias: f32,
  offset: f32,
  power: f32,
  intensity: f32,
  thickness: f32,
  bleedStrength: f32,
  bleedDamping: f32,
  hasNormals: f32,
  hasLayerNormals: f32,
  hasMotion: f32,
  hasHistory: f32,
  distanceBias: f32,
  normalToEye: mat3x3f,
  normalToPrevious: mat3x3f,
  toPrevious: mat4x4f, // eye space to last frame's (cell * w, z, w)
}

@group(0) @binding(0) var<uniform> frame: Frame;

// What the effect works out for one cell.
struct Signal {
  visibility: f32,
  normal: vec3f, // eye space
  bounce: vec3f,
  bent: vec3f, // eye space, any length
}

const PI = 3.14159265;

// The z of sky: beyond any surface, yet its square is finite.
const SKY = 1e15;

fn isSky(z: f32) -> bool {
  return z >= SKY;
}

// The cell's view ray, scaled to advance z by 1.
fn rayAt(cell: vec2f) -> vec3f {
  return vec3f(cell * frame.slope.xy + frame.slope.zw, 1.0);
}

fn baseAt(cell: vec2f) -> vec2f {
  return cell * frame.base.xy + frame.base.zw;
}

fn positionAt(cell: vec2f, z: f32) -> vec3f {
  return vec3f(rayAt(cell).xy * z + baseAt(cell), z);
}

// Eye-space xy from one cell to the next, at distance z.
fn cellSizeAt(z: f32) -> vec2f {
  return frame.slope.xy * z + frame.base.xy;
}

fn radiusAt(z: f32) -> f32 {
  if (RADIUS_IN_PIXELS) {
    return frame.radiusCells * abs(cellSizeAt(z).y);
  }
  return 1.0;
}

fn depthErrorAt(z: f32) -> f32 {
  return frame.depthError.x + abs(z) * (frame.depthError.y + abs(z) * frame.depthError.z);
}

fn isShaded(cell: vec2i) -> bool {
  return all((cell >= frame.shadedStart) & (cell < frame.shadedEnd));
}

// Where a pixel of the viewport, or the nearest one to it, lies in the caller's textures.
fn inputTexel(pixel: vec2i) -> vec2i {
  return clamp(pixel, vec2i(0), frame.viewportSize - 1) + frame.viewportOrigin;
}

// By its bits, since comparisons with NaN and infinity are indeterminate.
fn isFinite(value: vec3f) -> bool {
  return all((bitcast<vec3u>(value) & vec3u(0x7f800000u)) != vec3u(0x7f800000u));
}

// For |x| < 2^22. Adding 1.5 * 2^23 leaves it in the low bits, which is cheaper than a conversion.
// Never pass a bare sum of fractions: a compiler may add the constant to one term first, and so round each alone.
fn nearestWhole(x: f32) -> i32 {
  return bitcast<i32>(x + 12582912.0) - 0x4b400000;
}

fn normalizeOr(v: vec3f, fallback: vec3f) -> vec3f {
  let lengthSquared = dot(v, v);
  return select(fallback, v * inverseSqrt(lengthSquared + 1e-36), lengthSquared > 1e-30);
}

// To 8-bit unorm and back, with -1, 0 and 1 exact.
fn encodeDirection(direction: vec3f) -> vec3f {
  return (direction * 127.0 + 128.0) / 255.0;
}

fn decodeDirection(encoded: vec3f) -> vec3f {
  return encoded * (255.0 / 127.0) - 128.0 / 127.0;
}

fn luminance(color: vec3f) -> f32 {
  return dot(color, vec3f(0.2126, 0.7152, 0.0722));
}
