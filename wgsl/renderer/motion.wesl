import package::renderer::frame::pixelToNdc;

// In G-buffer widths and heights: well off screen, and within f16.
const greatestMotion = vec2f(4);

// Now minus then, in G-buffer widths and heights, y down. What was behind the camera comes from far off screen.
fn motionSince(previousClip: vec4f, position: vec2f) -> vec2f {
  if (previousClip.w <= 0) {
    return greatestMotion;
  }
  let motion = (pixelToNdc(position) - previousClip.xy / previousClip.w) * vec2f(0.5, -0.5);
  return clamp(motion, -greatestMotion, greatestMotion);
}
