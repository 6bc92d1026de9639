// The scene's geometry, as src/tracer/records.ts writes and describes it.

struct Record {
  a: vec4u,
  b: vec4u,
  c: vec4u,
}

@group(0) @binding(40) var<storage> records: array<Record>;

// A node has a byte for each child: its record's offset from the first child's, and these flags. Zero is no child.
const OFFSET_MASK = 7u;
const NODE = 8u;
const TRIANGLE = 16u;
// The next record is a second triangle.
const PAIR = 32u;
const INSTANCE = 64u;
const TOP_LEVEL = 128u;

// The most levels of nodes above the instances, and within a mesh.
const TOP_DEPTH = 14u;
const MESH_DEPTH = 20u;
const STACK_SIZE = TOP_DEPTH + MESH_DEPTH;

// An instance's flags, above the grid's steps in the node that follows it.
const HAS_HOLES = 1073741824u;
const CASTS_NO_SHADOW = 2147483648u;
