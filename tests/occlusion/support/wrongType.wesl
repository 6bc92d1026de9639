// It links, but line 7 does not compile.

import package::gpu::maths::luminance;

@compute @workgroup_size(1)
fn main() {
  let grey: u32 = luminance(vec3f(1.0));
}
