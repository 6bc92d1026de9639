import type { GLTF, GLTFNode } from '@loaders.gl/gltf';
import { mat4d } from 'wgpu-matrix';
import { checkLimit, limits } from '../limits.ts';
import { invalid, item, nameOr, numbersOr } from './json.ts';

export interface Hierarchy {
  /** By node; -1 for a root. */
  parents: Int32Array;
  /** Every node, each after its parent. */
  order: number[];
}

export interface Transform {
  translation: ArrayLike<number>;
  rotation: ArrayLike<number>;
  scale: ArrayLike<number>;
}

export function readHierarchy(json: GLTF): Hierarchy {
  const nodes = json.nodes ?? [];
  checkLimit('The model', nodes.length, 'nodes', limits.nodes);
  const label = (index: number): string =>
    `node ${index}${nameOr(nodes[index].name, '') && ` ("${nodes[index].name}")`}`;
  const childrenOf = nodes.map(({ children }, index) => {
    if (!Array.isArray(children ?? [])) throw invalid(`the children of ${label(index)} are not a list`);
    return children ? [...new Set(children)] : [];
  });
  const parents = new Int32Array(nodes.length).fill(-1);
  const parentCounts = new Uint32Array(nodes.length);
  childrenOf.forEach((children, parent) => {
    for (const child of children) {
      item(json, 'nodes', child);
      parents[child] = parent;
      parentCounts[child]++;
    }
  });

  // A node joins the order once all its parents have, so those on a cycle never do.
  const waitingFor = parentCounts.slice();
  const depths = new Uint32Array(nodes.length).fill(1);
  const order = [...nodes.keys()].filter((node) => parentCounts[node] === 0);
  for (const node of order) {
    for (const child of childrenOf[node]) {
      depths[child] = depths[node] + 1;
      if (--waitingFor[child] === 0) order.push(child);
    }
  }
  if (order.length < nodes.length) {
    childrenOf.forEach(
      (children, parent) => waitingFor[parent] && children.forEach((child) => (parents[child] = parent)),
    );
    let onCycle = waitingFor.findIndex((count) => count > 0);
    for (const seen = new Set<number>(); !seen.has(onCycle); onCycle = parents[onCycle]) seen.add(onCycle);
    throw invalid(`its nodes form a cycle, in which ${label(onCycle)} is its own ancestor`);
  }
  const shared = parentCounts.findIndex((count) => count > 1);
  if (shared >= 0) throw invalid(`${label(shared)} has more than one parent`);
  checkLimit('The model', depths[order.at(-1) ?? 0] ?? 0, 'levels of nested nodes', limits.nodeNesting);
  return { parents, order };
}

/** The given nodes and all below them, each after its parent. */
export function withDescendants({ parents, order }: Hierarchy, tops: Iterable<number>): number[] {
  const included = new Uint8Array(parents.length);
  for (const node of tops) included[node] = 1;
  return order.filter((node) => (included[node] ||= included[parents[node]] ?? 0));
}

export const restTransform = (node: GLTFNode): Transform => ({
  translation: numbersOr(node.translation, [0, 0, 0]),
  rotation: numbersOr(node.rotation, [0, 0, 0, 1]),
  scale: numbersOr(node.scale, [1, 1, 1]),
});

export function composeMatrix({ translation, rotation, scale }: Transform): Float64Array {
  const length = Math.hypot(rotation[0], rotation[1], rotation[2], rotation[3]) || 1;
  const matrix = mat4d.fromQuat(Array.from(rotation, (part) => part / length));
  mat4d.scale(matrix, Array.from(scale), matrix);
  matrix.set(translation, 12);
  return matrix;
}

const identity = [...mat4d.identity()];

export const restMatrix = (node: GLTFNode): Float64Array =>
  node.matrix ? Float64Array.from(numbersOr(node.matrix, identity)) : composeMatrix(restTransform(node));
