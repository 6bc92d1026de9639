import { mat4d, vec3d } from 'wgpu-matrix';
import { boundsOfPositions } from '../bounds.ts';
import type { Geometry, Vec3 } from '../types.ts';

/** Moves and turns, and scales evenly. */
export type Placement = Float64Array;
export type Point2 = [number, number];

export interface Corner {
  position: Vec3;
  normal: Vec3;
  /** In metres. By default the position in the scene, seen along the axis nearest to the normal. */
  uv?: Point2;
}

/** `turn` is in radians about y. */
export function placed(position: Vec3, turn = 0, within: Placement = mat4d.identity(), scale = 1): Placement {
  return mat4d.uniformScale(mat4d.rotateY(mat4d.translate(within, position), turn), scale);
}

export function unit(vector: ArrayLike<number>): Vec3 {
  const length = Math.hypot(vector[0], vector[1], vector[2]);
  return length > 0 ? [vector[0] / length, vector[1] / length, vector[2] / length] : [0, 1, 0];
}

function projectedUv([x, y, z]: Float64Array, normal: Vec3): Point2 {
  const [alongX, alongY, alongZ] = normal.map(Math.abs);
  if (alongY > alongX && alongY > alongZ) return [x, z];
  return [alongX > alongZ ? z : x, -y];
}

/** Gathers the triangles of one material. */
export class MeshBuilder {
  private readonly positions: number[] = [];
  private readonly normals: number[] = [];
  private readonly uvs: number[] = [];
  private readonly indices: number[] = [];

  /** A sheet of quads. Its front is the side on which columns run to the right and rows upwards. */
  grid(at: Placement, columns: number, rows: number, corner: (column: number, row: number) => Corner): void {
    const first = this.positions.length / 3;
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        const local = corner(column, row);
        const position = vec3d.transformMat4(local.position, at);
        const normal = unit(vec3d.transformMat4Upper3x3(local.normal, at));
        this.positions.push(...position);
        this.normals.push(...normal);
        this.uvs.push(...(local.uv ?? projectedUv(position, normal)));
        if (row === rows || column === columns) continue;
        const here = first + row * (columns + 1) + column;
        const above = here + columns + 1;
        this.indices.push(here, here + 1, above + 1, here, above + 1, above);
      }
    }
  }

  /** A smooth sheet, given as a function of u and v in 0..1. `size` is its width and height in metres of texture. */
  sheet(at: Placement, columns: number, rows: number, point: (u: number, v: number) => Vec3, size?: Point2): void {
    const step = 1e-3;
    this.grid(at, columns, rows, (column, row) => {
      const [u, v] = [column / columns, row / rows];
      const alongU = vec3d.subtract(point(Math.min(u + step, 1), v), point(Math.max(u - step, 0), v));
      const alongV = vec3d.subtract(point(u, Math.min(v + step, 1)), point(u, Math.max(v - step, 0)));
      const uv: Point2 | undefined = size && [u * size[0], (1 - v) * size[1]];
      return { position: point(u, v), normal: unit(vec3d.cross(alongU, alongV)), uv };
    });
  }

  /** Corners in counter-clockwise order. */
  quad(at: Placement, a: Vec3, b: Vec3, c: Vec3, d: Vec3): void {
    const normal = unit(vec3d.cross(vec3d.subtract(c, a), vec3d.subtract(d, b)));
    this.grid(at, 1, 1, (column, row) => ({ position: [a, b, d, c][2 * row + column], normal }));
  }

  /** A four-sided outline in x and y, counter-clockwise, pushed from z = back to z = front. */
  prism(at: Placement, outline: Point2[], back: number, front: number): void {
    const [near, far] = [front, back].map((z) => outline.map(([x, y]): Vec3 => [x, y, z]));
    this.quad(at, near[0], near[1], near[2], near[3]);
    this.quad(at, far[3], far[2], far[1], far[0]);
    for (let side = 0; side < 4; side++)
      this.quad(at, near[side], far[side], far[(side + 1) % 4], near[(side + 1) % 4]);
  }

  box(at: Placement, [left, bottom, back]: Vec3, [right, top, front]: Vec3): void {
    const outline = [0, 1, 2, 3].map((corner): Point2 => [corner % 3 ? right : left, corner < 2 ? bottom : top]);
    this.prism(at, outline, back, front);
  }

  /** Turns outlines of (radius, height) about y. Each is smooth within itself, and its outside is on its right. */
  lathe(at: Placement, segments: number, ...outlines: Point2[][]): void {
    for (const outline of outlines) {
      const girth = Math.PI * 2 * Math.max(...outline.map(([radius]) => radius));
      this.grid(at, segments, outline.length - 1, (column, row) => {
        const [radius, height] = outline[row];
        const [before, after] = [outline[row - 1] ?? outline[row], outline[row + 1] ?? outline[row]];
        const [outwards, upwards] = [after[1] - before[1], before[0] - after[0]];
        const angle = (2 * Math.PI * column) / segments;
        return {
          position: [radius * Math.sin(angle), height, radius * Math.cos(angle)],
          normal: [outwards * Math.sin(angle), upwards, outwards * Math.cos(angle)],
          uv: [(girth * column) / segments, radius - height],
        };
      });
    }
  }

  geometry(): Geometry {
    const positions = Float32Array.from(this.positions);
    return {
      topology: 'triangle-list',
      indices: Uint32Array.from(this.indices),
      positions,
      normals: Float32Array.from(this.normals),
      uv0: Float32Array.from(this.uvs),
      morphTargets: [],
      bounds: boundsOfPositions(positions),
    };
  }
}

/** A Catmull-Rom curve through points given as x, y, x, y, …, with `steps` pieces between neighbours. */
export function curve(steps: number, coordinates: number[]): Point2[] {
  const last = coordinates.length / 2 - 1;
  return Array.from({ length: last * steps + 1 }, (_, index) => {
    const [span, t] = [Math.floor(index / steps), (index % steps) / steps];
    return [0, 1].map((axis) => {
      const [a, b, c, d] = [-1, 0, 1, 2].map((k) => coordinates[2 * Math.min(Math.max(span + k, 0), last) + axis]);
      return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    }) as Point2;
  });
}
