struct Pane {
  source: vec4f, // Corner and size, in pixels of the picture.
  destination: vec4f, // The same on the target.
  view: u32,
  effectMargin: i32, // 0 for the reference, whose textures have none.
  hasVisibility: u32,
  hasBounce: u32,
  hasBentNormal: u32,
  hasReference: u32,
  antialias: u32,
}
