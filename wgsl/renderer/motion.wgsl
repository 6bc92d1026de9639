// Now minus then, in G-buffer widths and heights, y down. What was behind the camera comes from far off screen.
fn motionSince(previousClip: vec4f, position: vec2f) -> vec2f {
  if (previousClip.w <= 0) {
    return vec2f(4);
  }
  let motion = (pixelToNdc(position) - previousClip.xy / previousClip.w) * vec2f(0.5, -0.5);
  return clamp(motion, vec2f(-4), vec2f(4));
}
