// Every constant that was chosen against ray-traced truth. `npx tsx bench/fit.ts` varies them; see CONTRIBUTING.md.
// After a change, tests/faults holds them to the cases whose answers follow from geometry.

// ---- The plane of a surface (prepare/surface.wesl)

// How far a stored normal may differ from the plane that depth shows, for each unit that depth misses a plane.
override MISFIT_DOUBT: f32 = 200.0;

// ---- Thickness (prepare/thickness.wesl). Bulk is thickness as a multiple of that setting.

// Radii to the nearest probe.
override FIRST_PROBE: f32 = 0.0309;
// Each probe is this many times as far as the one before.
override PROBE_GROWTH: f32 = 2.76;
// The share of the way to a probe that a surface is taken to reach, where it has ended there.
override PROBE_SPAN: f32 = 0.6;
// How much farther a surface that passes the last probe is taken to reach, in that probe's distances.
override OPEN_SPAN: f32 = 3.16;
// A surface ends where depth falls by this much for each unit across,
override DEPTH_DROP: f32 = 0.249;
// and the probe lies this far below its plane for each unit across.
override PLANE_DROP: f32 = 0.313;
// Bulk for each radius of width.
override BULK_PER_WIDTH: f32 = 0.766;
// The share of the longer span that adds to the width.
override LONGER_SPAN: f32 = 0.08;
// The bulk of a surface with no end in sight.
override MOST_BULK: f32 = 3.52;
// Radii: a thing smaller than this both ways sends light to every side.
override COMPACT_WIDTH: f32 = 0.25;

// ---- The light pyramid (reduce.wesl)

// Light is averaged over entries whose depths differ by less than this many of their widths.
override SAME_SENDER: f32 = 7.45;

// ---- The lattice (rotation.wesl), in turns or shares for each cell. Small changes are not small: try whole new sets.

// Roberts' R2 sequence, along x
override TURN_STEP_X: f32 = 0.75487767;
// and along y.
override TURN_STEP_Y: f32 = 0.56984029;
// Interleaved gradient noise (Jimenez 2014), along x
override SHIFT_STEP_X: f32 = 0.55571336;
// and along y.
override SHIFT_STEP_Y: f32 = 0.30926924;

// ---- Sphere and hemisphere (methods/kernel.wesl)

// A point's patch grows by this with the square of its distance on screen. Half of a sphere's points are wasted.
override SPHERE_PATCH_AREA: f32 = 4.4;
// The same for the hemisphere.
override HEMISPHERE_PATCH_AREA: f32 = 2.1;
// Square radii added to that distance.
override LEAST_PATCH_AREA: f32 = 0.02;

// ---- Alchemy (methods/alchemy.wesl). All but the first are the smooth falloff's.

// How the spiral crowds its centre with the step falloff.
override STEP_SPIRAL_POWER: f32 = 1.3333333;
// The disc's greatest radius, in picture heights.
override WIDEST_DISC: f32 = 0.49;
// Cells added to every sample's distance.
override DISC_START: f32 = 0.78;
// How far the disc leans along the normal, for each unit of a sample's distance.
override DISC_LEAN: f32 = 0.935;
// Square radii at which an occluder has faded out. It is above 1 to make up for occluders that are hidden.
override FADE_END: f32 = 1.96;
// Square radii over which it fades.
override FADE_WIDTH: f32 = 0.49;
// Taken off the sine of an occluder's elevation, so that a smooth mesh's facets do not show.
override LEAST_SINE: f32 = 0.08;
// Radii: the greatest thickness.
override DEEPEST_OCCLUDER: f32 = 1.35;
// The weight of an occluder with no thickness.
override THINNEST_WEIGHT: f32 = 0.26;
// Radii of thickness from which an occluder has its full weight.
override SOLID_THICKNESS: f32 = 0.3;
// Radii: an occluder's weight is this over its distance,
override NEAREST_OCCLUDER: f32 = 0.239;
// plus this, and at most 1.
override FAR_WEIGHT: f32 = 0.24;
// How much occluders that lie to one side hide each other,
override ONE_SIDED_CROWDING: f32 = 5.0;
// and how much all do.
override CROWDING: f32 = 2.16;
// Makes the default intensity physical.
override SMOOTH_GAIN: f32 = 4.92;
// Scale of bounce light.
override ALCHEMY_BOUNCE: f32 = 5.7;
// Scale of the light from small things.
override ALCHEMY_COMPACT_GAIN: f32 = 0.66;
// A sender's weight at no distance, before it is limited to 1,
override LIGHT_FADE_END: f32 = 1.37;
// and what it loses for each square radius.
override LIGHT_FADE_RATE: f32 = 0.781;
// Added to the cosine by which a slanted sender's area is divided; it bounds the noise.
override SLANT_SOFTENING: f32 = 0.283;

// ---- Horizon (methods/horizon.wesl, slice.wesl and beyondEdge.wesl)

// Cells to the nearest sample.
override FIRST_STEP: f32 = 1.05;
// Radii to the farthest,
override MARCH_END: f32 = 1.06;
// and at most this many picture heights.
override LONGEST_MARCH: f32 = 1.0;
// The cross term of the warp that crowds slices to the open side.
override OPEN_SIDE_PULL: f32 = 0.28;
// Radii: the sphere is cut as the parabola this - x². It is above 1 to make up for occluders that are hidden.
override CHORD_HEIGHT: f32 = 1.45;
// With more steps than this in a slice, that height falls towards 1.
override CHORD_STEPS: f32 = 7.0;
// A sample also blocks this share of the gap to the next towards the camera,
override FRONT_WIDENING: f32 = 0.19;
// and this share onwards.
override FAR_WIDENING: f32 = 0.62;
// Cells that a sample must stand above the receiver's plane.
override LEAST_HEIGHT: f32 = 0.06;
// The same for each unit of distance. Shallower folds hide next to nothing, but would show a smooth mesh's facets.
override LEAST_SLOPE: f32 = 0.07;
// True thickness is unknown, so slices assume different multiples of it, from this
override THINNEST_GUESS: f32 = 1.32;
// to this. That softens halos.
override THICKEST_GUESS: f32 = 2.58;
// Radii past the picture's edge at which the surface that goes on is chosen.
override EDGE_LOOKAHEAD: f32 = 0.3;
// That surface comes nearer by at most this much for each unit across.
override EDGE_NEARING: f32 = 2.0;
// Scale of bounce light.
override BOUNCE_GAIN: f32 = 0.99;
// Scale of the light from small things, whose hidden sides block less than they should.
override COMPACT_GAIN: f32 = 1.35;

// ---- Senders (methods/sender.wesl)

// The share of its light that a surface seen edge-on by the receiver sends,
override FACING_LEEWAY: f32 = 0.352;
// and what it gains for each unit of cosine.
override FACING_GAIN: f32 = 5.0;

// ---- The second layer (methods/secondLayer.wesl)

// The share of the assumed thickness given to a surface that no back face follows.
override SHEET_THICKNESS: f32 = 0.2;
// Radii: the greatest thickness of one that a back face does follow.
override DEEPEST_SOLID: f32 = 1.2;

// ---- Blur (similarity.wesl and blur/pair.wesl)

// A tap's weight is gone this many radii off the centre's plane,
override PLANE_TOLERANCE: f32 = 0.0281;
// plus this many cells,
override TOLERANCE_CELLS: f32 = 2.47;
// and at most this many cells.
override WIDEST_TOLERANCE: f32 = 16.0;
// The weight of a tap on the same plane, before the window; the centre has 1.
override LIKENESS: f32 = 0.77;
// The window ends within this share of the radius on screen.
override BLUR_PER_RADIUS: f32 = 0.265;
// The most weight that a small radius takes for each square cell.
override NARROWEST_BLUR: f32 = 0.5;
// How much narrower the window is where nothing occludes, and so there is no noise.
override QUIET_NARROWING: f32 = 0.2;
// Bounce is noisier, so its weights are this many times as large before they are limited to 1,
override BOUNCE_LIKENESS: f32 = 3.2;
// and lose this share of what visibility's lose off the plane.
override BOUNCE_PLANE_SHARE: f32 = 0.33;
// Bounce is scaled by w² / (w² + this), where w is the sum of its weights.
override BOUNCE_DOUBT: f32 = 0.47;
// At half resolution, TOLERANCE_CELLS is this many times as large for visibility,
override HALF_LOOSENESS: f32 = 2.07;
// and visibility's weights are larger by this.
override HALF_SLACK: f32 = 0.36;

// ---- Upsample (upsample.wesl)

// A cell loses half its weight 1 / sqrt(this) tolerances off its plane.
override UPSAMPLE_SHARPNESS: f32 = 100.0;
// Tolerances: a cell this far off, and facing another way, counts no more than open sky.
override UPSAMPLE_FAR_GAP: f32 = 4.37;
// The weight of the two farther cells, for when the near ones lie across an edge.
override UPSAMPLE_FAR_CELLS: f32 = 0.15;
// The weight of a cell at a right angle to the pixel.
override UPSAMPLE_LEAST_LIKENESS: f32 = 0.01;
