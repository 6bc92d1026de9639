// The constants that were chosen against ray-traced truth. `npm run bench -- fit` varies them; see CONTRIBUTING.md.
// After a change, tests/faults holds them to the cases whose answers follow from geometry.
// Limits and thresholds that were not fitted stand beside the code that uses them.

// ---- The plane of a surface (prepare/surface.wesl)

// How far a stored normal may differ from the plane that depth shows, for each unit that depth misses a plane.
override MISFIT_DOUBT: f32 = 200.0;

// ---- Thickness (prepare/thickness.wesl). It is a scale on that setting.

// Radii to the nearest probe, times the number of probes,
override FIRST_PROBE: f32 = 0.095;
// and to the farthest.
override LAST_PROBE: f32 = 0.35;
// Radii: how much farther a surface that passes the last probe is taken to reach.
override OPEN_SPAN: f32 = 0.85;
// A surface ends where it falls away by this much for each unit across.
override ENDING_DROP: f32 = 0.27;
// Thickness scale for each radius of width.
override THICKNESS_PER_WIDTH: f32 = 0.8;
// The share of the longer span that adds to the width.
override LONGER_SPAN: f32 = 0.08;
// Radii: a thing smaller than this both ways sends light to every side.
override COMPACT_WIDTH: f32 = 0.25;

// ---- The second layer (prepare/secondLayer.wesl and methods/slice.wesl)

// The greatest thickness scale of a surface that no back face follows.
override SHEET_THICKNESS: f32 = 1.0;
// Takes the place of FRONT_WIDENING and FAR_WIDENING in the first layer, as the second shows what they guess at.
override LAYERED_WIDENING: f32 = 0.19;
// Square radii within which an occluder counts. It is above 1 to make up for what a third layer would show.
override LAYERED_REACH: f32 = 1.1;

// ---- The lattice (rotation.wesl). Small changes are not small: try whole new pairs.

// How far the samples' distances shift from one cell to the next, in steps, along x
override SHIFT_STEP_X: f32 = 0.1584;
// and along y.
override SHIFT_STEP_Y: f32 = 0.5799;

// ---- Sphere and hemisphere (methods/kernel.wesl)

// A point's patch of light grows by this with the square of its distance on screen, until the blocked share limits it.
override KERNEL_PATCH_AREA: f32 = 5.0;

// ---- Smooth Alchemy and horizon alike

// An occluder rises by at least this for each unit of distance. Shallower folds hide next to nothing, but would show
// a smooth mesh's facets. Below COARSE_SLOPE of tap.wesl, planes would shade themselves.
override LEAST_SLOPE: f32 = 0.07;

// ---- Smooth Alchemy (methods/smoothAlchemy.wesl)

// The disc's greatest radius, in picture heights.
override WIDEST_DISC: f32 = 0.5;
// How far the disc is offset along the normal, for each unit of a sample's distance.
override DISC_OFFSET: f32 = 0.82;
// Square radii at which an occluder has faded out. It is above 1 to make up for occluders that are hidden.
override FADE_END: f32 = 2.15;
// The weight of an occluder with no thickness.
override THINNEST_WEIGHT: f32 = 0.42;
// Radii of thickness that add 1 to that weight.
override SOLID_THICKNESS: f32 = 0.56;
// Radii: an occluder's weight is this over its distance,
override NEAREST_OCCLUDER: f32 = 0.1;
// plus this, and at most 1.
override FAR_WEIGHT: f32 = 0.13;
// How much occluders that lie to one side hide each other,
override ONE_SIDED_CROWDING: f32 = 9.2;
// and how much all do.
override CROWDING: f32 = 3.1;
// Makes the default intensity physical.
override SMOOTH_GAIN: f32 = 8.7;
// Makes bounce light physical.
override SMOOTH_BOUNCE: f32 = 6.0;
// The area of a compact emitter, over what the camera sees of it.
override COMPACT_SLANT: f32 = 1.25;

// ---- Horizon (methods/horizon.wesl, slice.wesl and hemisphereShares.wesl)

// The cross term of the warp that crowds slices to the open side.
override OPEN_SIDE_PULL: f32 = 0.28;
// Radii: the sphere is cut as the parabola this - x².
override CHORD_HEIGHT: f32 = 1.5;
// A sample also blocks this share of the gap to the next towards the camera,
override FRONT_WIDENING: f32 = 0.23;
// and this share onwards.
override FAR_WIDENING: f32 = 0.62;
// True thickness is unknown, so slices assume different multiples of it, from this
override THINNEST_GUESS: f32 = 0.9;
// to this. That softens halos.
override THICKEST_GUESS: f32 = 2.7;
// How far the hemisphere's axis follows the caller's normal from the plane's, as a chord between unit vectors.
override MOST_AXIS_TILT: f32 = 0.35;

// ---- Emitters (methods/emitter.wesl)

// The share of its light that a surface sends which the receiver sees edge-on,
override FACING_BIAS: f32 = 0.35;
// and what it gains for each unit of cosine.
override FACING_GAIN: f32 = 5.0;
// Scale of the light from small things, whose hidden sides block less than they should.
override COMPACT_GAIN: f32 = 1.35;

// ---- Blur (blur/weights.wesl)

// A tap's weight is gone this many cells off the centre's plane.
override TOLERANCE_CELLS: f32 = 1.5;
// The window ends within this share of the radius on screen.
override BLUR_PER_RADIUS: f32 = 0.25;
// It narrows on a surface that is steeper than this against the picture's plane. Less leaves mottle on ordinary floors.
override BLUR_FREE_SLOPE: f32 = 2.0;
// Bounce is noisier, so its share of the radius is this many times as large,
override BOUNCE_WIDENING: f32 = 2.0;
// and its weights this many times, before they are limited to 1.
override BOUNCE_LIKENESS: f32 = 1.5;
// Added to the share of the sky that is blocked, which is too noisy to divide by where it is small.
override LEAST_BLOCKED: f32 = 0.03;

// ---- Reduced resolution (prepare/thinCasters.wesl, upsample.wesl and refine/)

// Cells by which a thin thing must stand out, to be sampled between the cells.
override THIN_RELIEF: f32 = 1.0;
// A pixel is shaded by itself if its cells weigh less than one that is this many cells off its plane.
override UNMATCHED_GAP: f32 = 1.0;
// Pixels: a cell loses half its weight for a pixel this far off its plane.
override UPSAMPLE_TOLERANCE: f32 = 0.6;
// Added to each bilinear weight, for when the nearer cells lie across an edge. More turns gradients into steps.
override UPSAMPLE_LEAST_OVERLAP: f32 = 0.05;
// The weight of a cell at a right angle to the pixel.
override UPSAMPLE_LEAST_LIKENESS: f32 = 0.01;
