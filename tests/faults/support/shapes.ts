// Convex shapes for the CPU ray caster. Each has `span(origin, direction)`, the distances at which a ray enters and
// leaves it, the true `normal(point)`, and perhaps a `shadingNormal(point)`, a `radiance` and a bounding sphere.
import { vec3d } from 'wgpu-matrix';

const { dot, normalize, subtract } = vec3d;

/** What lies behind every one of the planes, each a unit normal and its distance from the origin. */
function solid(planes, others = {}) {
  return {
    span(origin, direction) {
      let [enter, leave] = [-Infinity, Infinity];
      for (const { normal, offset } of planes) {
        const slope = dot(normal, direction);
        const t = (offset - dot(normal, origin)) / slope;
        if (slope < 0) enter = Math.max(enter, t);
        else leave = Math.min(leave, t);
      }
      return enter < leave ? [enter, leave] : undefined;
    },
    normal(point) {
      const height = ({ normal, offset }) => dot(normal, point) - offset;
      return planes.reduce((top, plane) => (height(plane) > height(top) ? plane : top)).normal;
    },
    ...others,
  };
}

const through = (point, normal, beyond = 0) => ({ normal, offset: dot(normal, point) + beyond });
const level = (angle) => [Math.sin(angle), 0, Math.cos(angle)];

export const halfSpace = (point, normal, others?) => solid([through(point, Array.from(normalize(normal)))], others);
export const floor = (others?) => halfSpace([0, 0, 0], [0, 1, 0], others);
/** Faces +z. */
export const wall = (others?) => halfSpace([0, 0, 0], [0, 0, 1], others);

/** `turn` is about the upright axis, in radians. */
export function box(centre, size, { turn = 0, ...others } = {}) {
  const axes = [level(turn + Math.PI / 2), [0, 1, 0], level(turn)];
  const planes = axes.flatMap((axis, index) =>
    [axis, axis.map((value) => -value)].map((normal) => through(centre, normal, size[index] / 2)),
  );
  return solid(planes, { centre, bound: Math.hypot(...size) / 2, ...others });
}

/** An endless upright column about the origin, with flat sides and the normals of a round one. */
export function facetedColumn(sides, radius, turn = 0) {
  const normals = Array.from({ length: sides }, (_, side) => level(turn + (2 * Math.PI * side) / sides));
  return solid(
    normals.map((normal) => ({ normal, offset: radius * Math.cos(Math.PI / sides) })),
    { shadingNormal: ([x, , z]) => normalize([x, 0, z]) },
  );
}

/** A ball of this many flat faces, with the normals of a round one. */
export function facetedBall(faces, radius) {
  const planes = Array.from({ length: faces }, (_, face) => {
    const y = 1 - (2 * face + 1) / faces;
    const [x, , z] = level(face * Math.PI * (3 - Math.sqrt(5))).map((value) => value * Math.sqrt(1 - y * y));
    return { normal: [x, y, z], offset: radius };
  });
  return solid(planes, { shadingNormal: (point) => normalize(point) });
}

export function ball(centre, radius, others = {}) {
  return {
    span(origin, direction) {
      const toCentre = subtract(centre, origin);
      const middle = dot(toCentre, direction);
      const half = Math.sqrt(radius ** 2 - dot(toCentre, toCentre) + middle ** 2);
      return half > 0 ? [middle - half, middle + half] : undefined;
    },
    normal: (point) => normalize(subtract(point, centre)),
    centre,
    bound: radius,
    ...others,
  };
}
