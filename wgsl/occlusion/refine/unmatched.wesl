// The list of pixels that no cell of a reduced resolution stands for: on wires, slats, dithers and rims.

struct Unmatched {
  count: atomic<u32>,
  pixels: array<u32>, // x, and y in the high half
}

@group(0) @binding(26) var<storage, read_write> unmatched: Unmatched;

// Of a workgroup that goes through the list.
const THREADS = 64u;

// The list has room for every pixel, unless the device limits its size.
fn addUnmatched(pixel: vec2u) {
  let index = atomicAdd(&unmatched.count, 1u);
  if (index < arrayLength(&unmatched.pixels)) {
    unmatched.pixels[index] = pixel.x | (pixel.y << 16u);
  }
}

fn unmatchedCount() -> u32 {
  return min(atomicLoad(&unmatched.count), arrayLength(&unmatched.pixels));
}

fn unmatchedPixel(index: u32) -> vec2u {
  let packed = unmatched.pixels[index];
  return vec2u(packed & 0xffffu, packed >> 16u);
}
