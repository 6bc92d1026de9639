// The workgroup's memory: a few lines of cells and their aprons, in pairs, about as compact as in their textures.

import package::occlusion::blur::line::{BlurTap, Line};
import package::occlusion::options::{BENT_NORMALS, BLEED, BLUR_RADIUS};
import package::occlusion::packing::roundedIntoLowBits;

const LINES = 8;
const LINE_CELLS = 64;
override APRON_PAIRS = (BLUR_RADIUS + 1) / 2;
// Odd, so that threads on neighbouring lines use different memory banks.
override LINE_PITCH = LINE_CELLS / 2 + 2 * APRON_PAIRS + 1;
override TILE_PAIRS = LINES * LINE_PITCH;
override BOUNCE_PAIRS = max(TILE_PAIRS * i32(BLEED), 1);
override BENT_PAIRS = max(TILE_PAIRS * i32(BENT_NORMALS), 1);

// What a tap's visibility and normal are multiplied by: they stay whole numbers, as bytes hold them.
const TAP_SCALE = vec2f(255.0, 127.0);

var<workgroup> tileSurfaces: array<vec4u, TILE_PAIRS>;
var<workgroup> tileBounces: array<vec4u, BOUNCE_PAIRS>;
var<workgroup> tileBents: array<vec2u, BENT_PAIRS>;

// Nearness; visibility in one byte and the normal in three signed ones. Cheaper than pack4x8unorm, as no value needs rounding.
fn packSurface(cell: BlurTap) -> vec2u {
  const TO_SIGNED = 0x80808000u;
  let low = roundedIntoLowBits(cell.visibility * 255.0 + cell.normal.x * (255.0 * 256.0));
  let high = roundedIntoLowBits(cell.normal.y * 255.0 + cell.normal.z * (255.0 * 256.0));
  return vec2u(bitcast<u32>(cell.nearness), ((high << 16u) | (low & 0xffffu)) ^ TO_SIGNED);
}

fn packBounce(cell: BlurTap) -> vec2u {
  return vec2u(pack2x16float(cell.bounce.rg), bitcast<u32>(cell.bounce.b));
}

// `first` and `second` are from `readCell`.
fn keepPair(slot: u32, first: BlurTap, second: BlurTap) {
  tileSurfaces[slot] = vec4u(packSurface(first), packSurface(second));
  if (BLEED) {
    tileBounces[slot] = vec4u(packBounce(first), packBounce(second));
  }
  if (BENT_NORMALS) {
    tileBents[slot] = vec2u(pack4x8snorm(vec4f(first.bent, 0.0)), pack4x8snorm(vec4f(second.bent, 0.0)));
  }
}

fn unpackTap(surface: vec2u, bounce: vec2u, bent: u32) -> BlurTap {
  let normal = vec3f(bitcast<vec3i>(vec3u(surface.y << 16u, surface.y << 8u, surface.y)) >> vec3u(24u));
  let light = vec3f(unpack2x16float(bounce.x), bitcast<f32>(bounce.y));
  return BlurTap(bitcast<f32>(surface.x), f32(surface.y & 0xffu), normal, light, unpack4x8snorm(bent).xyz);
}

fn fetchPair(line: Line, pair: i32) -> array<BlurTap, 2> {
  let slot = line.slot + bitcast<u32>(pair + APRON_PAIRS);
  let surfaces = tileSurfaces[slot];
  var bounces = vec4u(0u);
  var bents = vec2u(0u);
  if (BLEED) {
    bounces = tileBounces[slot];
  }
  if (BENT_NORMALS) {
    bents = tileBents[slot];
  }
  return array(unpackTap(surfaces.xy, bounces.xy, bents.x), unpackTap(surfaces.zw, bounces.zw, bents.y));
}
