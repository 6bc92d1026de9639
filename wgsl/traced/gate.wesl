// Writes the sizes of a frame's indirect dispatches: as recorded where their conditions hold, and otherwise empty.

import package::traced::conditions::{CHANGE_COUNT, HAS_CHANGED, HAS_UNTRACED};

const MOST_DISPATCHES = 64u;

struct Gate {
  // Workgroups along x, y and z, and a bit for each condition that must hold.
  dispatches: array<vec4u, MOST_DISPATCHES>,
  countsChange: u32,
}

@group(0) @binding(72) var<storage, read_write> conditions: array<u32>;
@group(0) @binding(76) var<uniform> gate: Gate;
@group(0) @binding(77) var<storage, read_write> dispatchesOut: array<vec4u, MOST_DISPATCHES>;

@compute @workgroup_size(MOST_DISPATCHES)
fn main(@builtin(local_invocation_index) index: u32) {
  let holding = (conditions[HAS_CHANGED] << HAS_CHANGED) | (conditions[HAS_UNTRACED] << HAS_UNTRACED);
  let dispatch = gate.dispatches[index];
  dispatchesOut[index] = select(vec4u(0u), dispatch, (dispatch.w & ~holding) == 0u);
  if (index == 0u) {
    conditions[CHANGE_COUNT] += conditions[HAS_CHANGED] & gate.countsChange;
  }
}
