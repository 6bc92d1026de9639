// Compares two runs of the effect that differ only in their sampling pattern. Each thread adds up one row.

struct Picture {
  // Pixels on every side of the textures that are left out.
  margin: u32,
}

@group(0) @binding(0) var<uniform> picture: Picture;
// Reversed: 0 is sky.
@group(0) @binding(1) var depth: texture_2d<f32>;
@group(0) @binding(2) var visibilityA: texture_2d<f32>;
@group(0) @binding(3) var visibilityB: texture_2d<f32>;
@group(0) @binding(4) var bounceA: texture_2d<f32>;
@group(0) @binding(5) var bounceB: texture_2d<f32>;
// For each row: pixels that are not sky, and over those the variance of visibility, the variance of bounce, and the
// square of bounce without its noise. Bounce counts as the mean of its three channels.
@group(0) @binding(6) var<storage, read_write> rowSums: array<vec4f>;

@compute @workgroup_size(32)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let end = textureDimensions(depth) - picture.margin;
  let y = picture.margin + id.x;
  if (y >= end.y) {
    return;
  }
  var sums = vec4f();
  for (var x = picture.margin; x < end.x; x++) {
    let pixel = vec2u(x, y);
    if (textureLoad(depth, pixel, 0).r > 0.0) {
      let gap = textureLoad(visibilityA, pixel, 0).r - textureLoad(visibilityB, pixel, 0).r;
      let a = textureLoad(bounceA, pixel, 0).rgb;
      let b = textureLoad(bounceB, pixel, 0).rgb;
      // The difference of two independent runs has twice the variance of one, and their noise cancels in a product.
      sums += vec4f(1.0, gap * gap / 2.0, dot(a - b, a - b) / 6.0, dot(a, b) / 3.0);
    }
  }
  rowSums[id.x] += sums;
}
