// The choices that several passes share. src/occlusion/program.ts sets them from the settings and the inputs.

override SAMPLES: i32 = 16;
// Pixels from one cell to the next: 2 at half resolution, and 4 at quarter.
override STRIDE: f32 = 1.0;
override RADIUS_IN_PIXELS = false;
override BLEED = false;
// Whether bounce light comes from beyond the radius.
override FAR_BOUNCE = false;
override AMBIENT_BOUNCE = false;
override MULTI_BOUNCE = false;
override BENT_NORMALS = false;
override SECOND_LAYER = false;
override ROTATION_TILE = false;
override BLUR_NONE = false;
// To each side.
override BLUR_TAPS: i32 = 6;
// Whether the caller gave `normal` and `mask`.
override HAS_NORMALS = true;
override HAS_MASK = false;
