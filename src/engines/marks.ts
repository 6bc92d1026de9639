/**
 * Set to false, the first darkens nothing and sends no bounce; the second is not darkened and gets no bounce.
 * Set to true, each also takes in a blended surface.
 */
export type Mark = 'castOcclusion' | 'receiveOcclusion';

type OwnValue<Node> = (node: Node, mark: Mark) => unknown;

/** The nearest value of `mark` from the node up through its parents, if there is one. */
export function findMark<Node extends { parent: Node | null }>(
  node: Node,
  mark: Mark,
  ownValue: OwnValue<Node>,
): boolean | undefined {
  for (let holder: Node | null = node; holder; holder = holder.parent) {
    const value = ownValue(holder, mark);
    if (value !== undefined && value !== null) return !!value;
  }
  return undefined;
}

/** The same, and true where there is none. */
export const readMark = <Node extends { parent: Node | null }>(
  node: Node,
  mark: Mark,
  ownValue: OwnValue<Node>,
): boolean => findMark(node, mark, ownValue) ?? true;

/** A `masked` surface is drawn only to receive. Leaving one out beats masking it, as what it hides can then occlude. */
export type PrePassPart = 'caster' | 'masked' | undefined;

/** How the pre-pass draws a surface whose nearest marks are these. A blended one needs a mark of true. */
export function partByMarks(markOf: (mark: Mark) => boolean | undefined, isBlended: boolean): PrePassPart {
  if (markOf('castOcclusion') ?? !isBlended) return 'caster';
  return (markOf('receiveOcclusion') ?? !isBlended) ? 'masked' : undefined;
}
