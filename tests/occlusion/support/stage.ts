// G-buffers ray-cast on the CPU from rectangles, so that every position is known exactly.
import { mat4d, vec3d } from 'wgpu-matrix';

export const quad = (corner, u, v, color = [0, 0, 0]) => ({ corner, u, v, color });
export const floor = (color?, size = 400) => quad([-size, 0, -size], [2 * size, 0, 0], [0, 0, 2 * size], color);
/** Stands on the floor along x, at this z. */
export const wall = (z, color?, { from = -400, to = 400, height = 400 } = {}) =>
  quad([from, 0, z], [to - from, 0, 0], [0, height, 0], color);

export function box([x, y, z], [width, height, depth], color?) {
  return [
    ...[z, z + depth].map((at) => quad([x, y, at], [width, 0, 0], [0, height, 0], color)),
    ...[x, x + width].map((at) => quad([at, y, z], [0, 0, depth], [0, height, 0], color)),
    quad([x, y + height, z], [width, 0, 0], [0, 0, depth], color),
  ].map((face) => ({ ...face, centre: [x + width / 2, y + height / 2, z + depth / 2] }));
}

/** A floor, a low red wall with sky above it, and a green box. */
export const room = [
  floor([0.3, 0.3, 0.3], 4),
  wall(-1.03, [1, 0.1, 0.1], { from: -4, to: 4, height: 1.5 }),
  ...box([0.31, 0, -0.42], [0.8, 0.7, 0.8], [0.1, 1, 0.1]),
];

export const perspective = (aspect, near = 0.5, far = 50) => mat4d.perspective(0.9, aspect, near, far);

function hitsAlong(quads, origin, direction) {
  const hits = [];
  for (const face of quads) {
    const { corner, u, v, normal } = face;
    const along = (axis, t) =>
      (axis[0] * (origin[0] + direction[0] * t - corner[0]) +
        axis[1] * (origin[1] + direction[1] * t - corner[1]) +
        axis[2] * (origin[2] + direction[2] * t - corner[2])) /
      vec3d.lengthSq(axis);
    const t = -along(normal, 0) / vec3d.dot(direction, normal);
    if (t > 0 && Math.abs(along(u, t) - 0.5) <= 0.5 && Math.abs(along(v, t) - 0.5) <= 0.5) hits.push({ t, face });
  }
  return hits.sort((a, b) => a.t - b.t);
}

/** `layer` 1 gives the surfaces behind the visible ones, with a box's normals pointing outwards. */
export function stage(quads, options = {}) {
  const {
    width = 96,
    height = 64,
    eye = [0.4, 2, 3],
    target = [0, 0.3, -0.5],
    layer = 0,
    sample = [0.5, 0.5],
  } = options;
  const projection = options.projection ?? perspective(width / height);
  const view = options.view ?? mat4d.lookAt(eye, target, [0, 1, 0]);
  const skyDepth = options.reversed ? 0 : 1;
  const toClip = mat4d.multiply(projection, view);
  const toWorld = mat4d.inverse(toClip);
  const faces = quads.map((face) => ({ ...face, normal: vec3d.normalize(vec3d.cross(face.u, face.v)) }));
  const depth = new Float32Array(width * height).fill(skyDepth);
  const [normal, radiance] = [0, 1].map(() => new Float32Array(4 * width * height));
  const points = Array.from(depth, (_, index) => {
    const [x, y] = [index % width, Math.floor(index / width)];
    const ndc = [((x + sample[0]) / width) * 2 - 1, 1 - ((y + sample[1]) / height) * 2];
    const [origin, further] = [1 - skyDepth, 0.5].map((z) => vec3d.transformMat4([...ndc, z], toWorld));
    const direction = vec3d.normalize(vec3d.subtract(further, origin));
    const hit = hitsAlong(faces, origin, direction)[layer];
    const world = hit && vec3d.addScaled(origin, direction, hit.t);
    const projected = hit && vec3d.transformMat4(world, toClip)[2];
    if (!(projected > 0 && projected < 1)) return undefined;
    const { face } = hit;
    const inwards = face.centre ? vec3d.subtract(face.centre, world) : direction;
    const worldNormal = vec3d.scale(face.normal, -Math.sign(vec3d.dot(face.normal, inwards)));
    const viewNormal = vec3d.transformMat4Upper3x3(worldNormal, view);
    depth[index] = projected;
    normal.set(viewNormal, 4 * index);
    radiance.set(face.color, 4 * index);
    return { index, x, y, world, worldNormal, position: vec3d.transformMat4(world, view), normal: viewNormal };
  });
  return {
    width,
    height,
    projection,
    view,
    depth,
    normal,
    radiance,
    points,
    where: (keep) => points.filter((p) => p && keep(p)),
  };
}
