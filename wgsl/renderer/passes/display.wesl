// Puts a pane's picture on the target, smoothing its edges after FXAA (Lottes 2009).

import package::gpu::maths::{decodeSrgb, largest};
import package::renderer::pane::Pane;

@group(0) @binding(0) var<uniform> pane: Pane;
@group(0) @binding(1) var picture: texture_2d<f32>; // sRGB-encoded, with luma in alpha.
@group(0) @binding(2) var pictureSampler: sampler;

// An -srgb target encodes what it is given, so the picture is decoded first.
override targetEncodesSrgb = false;

// The search along an edge takes this many strides, which grow after the first few.
const searchStrides = 10;
const evenStrides = 3;
// Luma must differ by this much, and by this share of its highest value, to make an edge.
const leastContrast = 0.04;
const leastRelativeContrast = 0.14;
// How far single-pixel detail is blended into its surroundings.
const subpixelBlend = 0.55;
// Source pixels a target pixel above which a pane counts as shrunk. Rounding alone stays below it.
const shrunkScale = 1.01;

// `point` is in pixels.
fn colorAt(point: vec2f) -> vec4f {
  return textureSampleLevel(picture, pictureSampler, point * pane.texelSize, 0);
}

fn lumaAt(point: vec2f) -> f32 {
  return textureLoad(picture, clamp(vec2i(point), vec2i(0), vec2i(textureDimensions(picture)) - 1), 0).a;
}

// Follows an edge in growing strides. Gives the distance to its end, and how luma changes there.
fn edgeEnd(start: vec2f, along: vec2f, edgeLuma: f32, threshold: f32) -> vec2f {
  var travelled = 0.0;
  var change = 0.0;
  for (var stride = 0; stride < searchStrides && abs(change) < threshold; stride++) {
    travelled += 1 + 0.5 * f32(max(stride - evenStrides, 0));
    change = colorAt(start + along * travelled).a - edgeLuma;
  }
  return vec2f(travelled, change);
}

fn smoothed(point: vec2f) -> vec3f {
  let centre = textureLoad(picture, vec2i(point), 0);
  let before = vec2f(lumaAt(point - vec2f(1, 0)), lumaAt(point - vec2f(0, 1)));
  let after = vec2f(lumaAt(point + vec2f(1, 0)), lumaAt(point + vec2f(0, 1)));
  let highest = largest(vec3f(max(before, after), centre.a));
  let contrast = highest + largest(-vec3f(min(before, after), centre.a));
  if (contrast < max(leastContrast, highest * leastRelativeContrast)) {
    return centre.rgb;
  }

  let corners = vec4f(lumaAt(point - 1), lumaAt(point + vec2f(1, -1)), lumaAt(point + vec2f(-1, 1)), lumaAt(point + 1));
  let bend = 2 * abs(before + after - 2 * centre.a)
    + abs(corners.xx + corners.yz - 2 * before.yx)
    + abs(corners.zy + corners.ww - 2 * after.yx);
  let axis = select(vec2f(1, 0), vec2f(0, 1), bend.y >= bend.x);
  let steps = vec2f(dot(before, axis), dot(after, axis)) - centre.a;
  let towardsBefore = abs(steps.x) >= abs(steps.y);
  let across = select(axis, -axis, towardsBefore);
  let edgeStep = select(steps.y, steps.x, towardsBefore);

  let edgeLuma = centre.a + edgeStep / 2;
  let oneEnd = edgeEnd(point + across / 2, axis.yx, edgeLuma, abs(edgeStep) / 4);
  let otherEnd = edgeEnd(point + across / 2, -axis.yx, edgeLuma, abs(edgeStep) / 4);
  let nearerEnd = select(otherEnd, oneEnd, oneEnd.x < otherEnd.x);
  // Only the side of the edge that the stair step cuts into is blended.
  let coverage = select(0, 0.5 - nearerEnd.x / max(oneEnd.x + otherEnd.x, 1), nearerEnd.y * edgeStep > 0);

  let around = (2 * dot(before + after, vec2f(1)) + dot(corners, vec4f(1))) / 12;
  let isolation = smoothstep(0, 1, abs(around - centre.a) / contrast);
  return colorAt(point + across * max(coverage, isolation * isolation * subpixelBlend)).rgb;
}

fn paneColor(position: vec2f) -> vec3f {
  let scale = pane.source.zw / pane.destination.zw;
  let point = pane.source.xy + (position - pane.destination.xy) * scale;
  if (any(scale > vec2f(shrunkScale))) {
    return colorAt(point).rgb;
  }
  // An enlarged pane shows whole pixels.
  if (pane.antialias != 0) {
    return smoothed(floor(point) + 0.5);
  }
  return textureLoad(picture, vec2i(point), 0).rgb;
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let color = paneColor(position.xy);
  return vec4f(select(color, decodeSrgb(color), targetEncodesSrgb), 1);
}
