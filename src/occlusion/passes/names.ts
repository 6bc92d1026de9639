/** The names under which the effect's passes reach a timer, in the order in which they run. */
const passNames = [
  'first sample',
  'prepare',
  'prepare layer 2',
  // Only in sweeps saved by version 0.1.
  'feedback',
  'pyramid',
  'pyramid layer 2',
  'thickness',
  'far bounce',
  'estimate',
  'blur x',
  'blur y',
  'temporal',
  'history',
  'upsample',
  'refine',
  // The traced effect's.
  ...(['watch', 'ray origins', 'ray changes', 'rays', 'accumulate', 'ray filter', 'resolve'] as const),
] as const;

export type PassName = (typeof passNames)[number];

/** Whether a timed pass is the effect's, and not the renderer's. */
export function isEffectPass(name: string): boolean {
  return passNames.some((known) => known === name);
}
