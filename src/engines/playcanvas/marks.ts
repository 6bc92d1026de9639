// The marks, as tags such as 'castOcclusion:false' and as the extras of glTF nodes and meshes.
import type * as pc from 'playcanvas';
import { findMark, type Mark } from '../marks.ts';
import { modelData, type Extras, type Mesh } from './internals.ts';

/** PlayCanvas drops a node's extras. These are found again, for a file's own nodes and for the copies in the scene. */
const extras = new WeakMap<pc.GraphNode, Extras | undefined>();
/** The nodes that show each mesh, in files that have marks. */
const fileNodes = new WeakMap<pc.Mesh, Set<pc.GraphNode>>();
const traced = new WeakSet<pc.GraphNode>();

const tags = {
  castOcclusion: ['castOcclusion:false', 'castOcclusion:true'],
  receiveOcclusion: ['receiveOcclusion:false', 'receiveOcclusion:true'],
};

function ownValue(node: pc.GraphNode, mark: Mark): unknown {
  const [no, yes] = tags[mark];
  if (node.tags.size && node.tags.has(no, yes)) return !node.tags.has(no);
  return extras.get(node)?.[mark];
}

function readFile(asset: pc.Asset): void {
  const data = modelData(asset);
  const { nodes = [], meshes = [] } = data?.gltf ?? {};
  const merged = nodes.map((node) => ({ ...meshes[node.mesh ?? -1]?.extras, ...node.extras }));
  if (!data || !merged.some((each) => Object.keys(tags).some((mark) => mark in each))) return;
  nodes.forEach((node, index) => {
    extras.set(data.nodes[index], merged[index]);
    for (const mesh of data.renders[node.mesh ?? -1]?.meshes ?? []) {
      if (mesh) fileNodes.set(mesh, (fileNodes.get(mesh) ?? new Set()).add(data.nodes[index]));
    }
  });
}

/** Reads the marks of the glTF files that are loaded, and of later ones until the returned function is called. */
export function followFiles({ assets }: pc.AppBase): () => void {
  assets.list().forEach(readFile);
  const listener = assets.on('load', readFile);
  return () => listener.off();
}

type Pair = [copy: pc.GraphNode, source: pc.GraphNode];

/** The two nodes, and their ancestors for as long as those have the same names. */
function pairUp(copy: pc.GraphNode, source: pc.GraphNode): Pair[] {
  const goesOn = copy.parent && source.parent && copy.parent.name === source.parent.name;
  return [[copy, source], ...(goesOn ? pairUp(copy.parent!, source.parent!) : [])];
}

/** Gives a node from a file, and its ancestors, the extras of the nodes that they were copied from. */
function traceToFile(node: pc.GraphNode, sources: pc.GraphNode[]): void {
  traced.add(node);
  const named = sources.filter(({ name }) => name === node.name);
  const chains = (named.length ? named : sources).map((source) => pairUp(node, source));
  const pairs = chains.reduce((best, chain) => (chain.length > best.length ? chain : best));
  for (const [copy, source] of pairs) extras.set(copy, extras.get(source));
  // An application may have renamed or left out the rest, so the last copy takes what it inherited in the file.
  const [top, source] = pairs.at(-1)!;
  for (let above = source.parent; above; above = above.parent) {
    extras.set(top, { ...extras.get(above), ...extras.get(top) });
  }
}

/** The nearest value of `mark`, if there is one. */
export function markOf({ node, mesh }: Mesh, mark: Mark): boolean | undefined {
  const sources = fileNodes.get(mesh);
  if (sources && node && !traced.has(node)) traceToFile(node, [...sources]);
  return findMark(node, mark, ownValue);
}

export const hasMark = (mesh: Mesh, mark: Mark): boolean => markOf(mesh, mark) ?? true;
