// One way of showing the frame.

// The values of `Pane.view`.
const finalView = 0;
const albedoView = 1;
const normalView = 2;
const depthView = 3;
const directView = 4;
const aoView = 5;
const bounceView = 6;
const bentNormalView = 7;
const errorView = 8;

struct Pane {
  source: vec4f, // Corner and size, in pixels of the picture.
  destination: vec4f, // The same on the target.
  texelSize: vec2f, // Of the picture, in uv.
  view: u32,
  effectMargin: i32, // 0 for the reference, whose textures have none.
  hasVisibility: u32,
  hasBounce: u32,
  hasBentNormal: u32,
  hasReference: u32,
  antialias: u32,
}
