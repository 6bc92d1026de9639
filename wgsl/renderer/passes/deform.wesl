// Morphs, then skins, one instance's vertices, and keeps the positions that it replaces for motion vectors.

import package::gpu::maths::unitOr;

struct Deformation {
  vertexCount: u32,
  targetCount: u32,
  jointCount: u32,
  // Where each array begins in `source`, in floats. 0 means absent, for the positions are there.
  normals: u32,
  tangents: u32,
  joints: u32,
  weights: u32,
  targets: u32,
  // The joint matrices, then the morph weights.
  pose: array<vec4f>,
}

@group(0) @binding(0) var<storage, read> deformation: Deformation;
@group(0) @binding(1) var<storage, read> source: array<f32>;
// Positions, previous positions, normals and tangents, one array after the other.
@group(0) @binding(2) var<storage, read_write> deformed: array<f32>;

fn read3(start: u32) -> vec3f {
  return vec3f(source[start], source[start + 1], source[start + 2]);
}

fn write3(start: u32, value: vec3f) {
  deformed[start] = value.x;
  deformed[start + 1] = value.y;
  deformed[start + 2] = value.z;
}

fn skinMatrix(vertex: u32) -> mat4x4f {
  var sum: mat4x4f;
  var total = 0.0;
  for (var slot = 4 * vertex; slot < 4 * vertex + 4; slot++) {
    let column = 4 * min(u32(source[deformation.joints + slot]), deformation.jointCount - 1);
    let weight = source[deformation.weights + slot];
    let pose = &deformation.pose;
    sum += mat4x4f(pose[column], pose[column + 1], pose[column + 2], pose[column + 3]) * weight;
    total += weight;
  }
  if (total <= 0) {
    return mat4x4f(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
  }
  return sum * (1 / total);
}

const groupSize = 128;

// Workgroups are laid out in rows, since one row of them holds only 8.4 million vertices.
@compute @workgroup_size(groupSize)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let count = deformation.vertexCount;
  let vertex = id.y * groups.x * groupSize + id.x;
  if (vertex >= count) {
    return;
  }
  var position = read3(3 * vertex);
  var normal = select(vec3f(0), read3(deformation.normals + 3 * vertex), deformation.normals != 0);
  var tangent = vec3f(0);
  var handedness = 1.0;
  if (deformation.tangents != 0) {
    tangent = read3(deformation.tangents + 4 * vertex);
    handedness = source[deformation.tangents + 4 * vertex + 3];
  }

  for (var morph = 0u; morph < deformation.targetCount; morph++) {
    let weight = deformation.pose[4 * deformation.jointCount + morph / 4][morph % 4];
    if (weight != 0) {
      let start = deformation.targets + 9 * count * morph + 3 * vertex;
      position += weight * read3(start);
      normal += weight * read3(start + 3 * count);
      tangent += weight * read3(start + 6 * count);
    }
  }

  if (deformation.jointCount > 0) {
    let skin = skinMatrix(vertex);
    let x = skin[0].xyz;
    let y = skin[1].xyz;
    let z = skin[2].xyz;
    let flip = select(1.0, -1.0, dot(x, cross(y, z)) < 0);
    position = (skin * vec4f(position, 1)).xyz;
    normal = unitOr(mat3x3f(cross(y, z), cross(z, x), cross(x, y)) * normal * flip, vec3f(0));
    tangent = mat3x3f(x, y, z) * tangent;
    handedness *= flip;
  }

  write3(3 * (count + vertex), vec3f(deformed[3 * vertex], deformed[3 * vertex + 1], deformed[3 * vertex + 2]));
  write3(3 * vertex, position);
  write3(6 * count + 3 * vertex, normal);
  write3(9 * count + 4 * vertex, tangent);
  deformed[9 * count + 4 * vertex + 3] = handedness;
}
