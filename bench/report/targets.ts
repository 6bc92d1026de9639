import { baselineName, sampleRows } from '../rows/plans.ts';
import { meanFigures, type Reading, type Results, type ViewFacts } from './results.ts';

/** Views that must all have been measured. */
interface ViewSet {
  name: string;
  count: number;
  has(view: ViewFacts): boolean;
}

interface Terms {
  on?: ViewSet;
  /** Makes the limit a share of another row's figure, or with "before", of the row's own without its option. */
  of?: string;
  /** The limit holds on each view, and not on the mean alone. */
  everyView?: boolean;
  /** The limit is on the difference from `of`, and not on the share. */
  added?: boolean;
}

type Target = Terms & { part: string; row: string; figure: string; limit: number };

const limits = (part: string, rows: Record<string, Record<string, number>>, terms: Terms = {}): Target[] =>
  Object.entries(rows).flatMap(([row, figures]) =>
    Object.entries(figures).map(([figure, limit]) => ({ part, row, figure, limit, ...terms })),
  );

const folder = (name: string, count: number): ViewSet => ({ name, count, has: (view) => view.folder === name });
const screenViews = ['room-1', 'computers-1', 'chess-1', 'garden-2', 'serpent-1', 'car-1'];
const sixViews: ViewSet = { name: 'the six views', count: 6, has: ({ name }) => screenViews.includes(name) };

const wideErrors = {
  'defaults, bleed': { visibility: 0.098, noise: 0.013, bounce: 0.5, bounceNoise: 0.055 },
  fast: { visibility: 0.085, noise: 0.025 },
  'balanced, bleed': { visibility: 0.072, noise: 0.016, bounce: 0.44, bounceNoise: 0.06 },
  quality: { visibility: 0.066, noise: 0.01 },
};
const firstErrors = {
  defaults: { visibility: 0.12 },
  fast: { visibility: 0.115 },
  balanced: { visibility: 0.093 },
  'balanced, bleed': { bounce: 0.48 },
  quality: { visibility: 0.085 },
};
const screenErrors = {
  defaults: { visibility: 0.092, mottle: 0.15 },
  fast: { visibility: 0.072, mottle: 0.13 },
  balanced: { visibility: 0.067, mottle: 0.1 },
  quality: { visibility: 0.063, mottle: 0.08 },
};
/** Memory operations may be a third above those of version 0.1.0. */
const counts = {
  defaults: { Instructions: 1600, Registers: 64, Memory: 57.3 },
  fast: { Instructions: 470, Registers: 64, Memory: 18.6 },
  balanced: { Instructions: 940, Registers: 64, Memory: 60, Bytes: 16 },
  'balanced at 3840x2160': { Instructions: 400, Registers: 64 },
  'balanced, bleed': { Instructions: 1500, Registers: 64, Memory: 108 },
  quality: { Instructions: 3000, Registers: 64, Memory: 121.3 },
};
const optionShares = {
  'defaults, secondLayer': { visibility: 1 },
  'balanced, secondLayer': { visibility: 0.92 },
  'quality, secondLayer': { visibility: 0.92 },
  'balanced in a guard band, secondLayer': { visibility: 0.92 },
  'quality in a guard band, secondLayer': { visibility: 0.92 },
  'quality, secondLayer, guardBand': { visibility: 0.8 },
  'balanced, guardBand': { visibility: 1, bounce: 1 },
  'balanced, inferThickness': { visibility: 1 },
  'balanced, temporal': { visibility: 1 },
  'balanced, temporal in motion': { visibility: 1.02, flicker: 0.5 },
  'balanced, bleedRadius': { bounce: 1 },
  'balanced, ambientBounce': { bounce: 1 },
};
const secondLayerWorst = {
  'balanced, secondLayer': { visibility: 1.15 },
  'quality, secondLayer': { visibility: 1.15 },
};
const growth = { '× at 10× the pixels': 10, '× at 4× the radius': 1.3 };
const beatsEngine = { 'Error ÷ least': 1, 'Added ÷ best': 1 };

const targets = [
  ...limits('errors', wideErrors, { on: folder('truth-wide', 16) }),
  ...limits('errors', firstErrors, { on: folder('truth', 4) }),
  ...limits('errors', { 'balanced, no normals': { visibility: 0.02 } }, { of: 'balanced', added: true }),
  ...sampleRows.flatMap(({ name, fewer }) => limits('samples', { [name]: { visibility: 1 } }, { of: fewer })),
  ...limits('screen', screenErrors, { on: sixViews }),
  ...limits('times', { defaults: { ms: 1 } }, { of: baselineName('defaults') }),
  ...limits('times', { defaults: { ms: 1 } }, { of: 'N8AO Medium' }),
  ...limits('times', { fast: { ms: 1 } }, { of: 'three SSAONode, half size' }),
  ...limits('times', { balanced: { ms: 0.2 }, quality: { ms: 0.7 } }, { of: 'three GTAONode, DenoiseNode' }),
  ...limits('times', { 'balanced, bleed': { ms: 0.25 } }, { of: 'three SSGINode, DenoiseNode' }),
  ...limits('scaling', { defaults: growth, fast: growth, balanced: growth, quality: growth }),
  ...limits('counts', counts),
  ...limits('options', optionShares, { of: 'before' }),
  ...limits('options', secondLayerWorst, { of: 'before', everyView: true }),
  ...limits('engines', { 'Babylon.js: presets.balanced': beatsEngine, 'PlayCanvas: presets.balanced': beatsEngine }),
  ...limits('three', { balanced: { '÷ GTAONode': 1 } }),
];

/** NaN where something that the target needs was not measured. */
function valueFor({ row, figure, on, of, everyView, added }: Target, all: Reading[]): number {
  const readingsOf = (name: string): Reading[] =>
    all.filter((each) => each.row === name && each.figures[figure] !== undefined && (!on || on.has(each.view!)));
  const own = readingsOf(row);
  const others =
    of === 'before' ? own.map(({ before }) => before) : readingsOf(of ?? row).map(({ figures }) => figures);
  if (!own.length || own.length !== (on?.count ?? others.length)) return NaN;
  if (everyView) return Math.max(...own.map(({ figures }, at) => figures[figure]! / others[at]![figure]!));
  const [value, other] = [own.map(({ figures }) => figures), others].map((each) => meanFigures(each)[figure] ?? NaN);
  return of ? (added ? value - other : value / other) : value;
}

/** Those that the results decide. `basis` follows the figure's title. */
export function checkTargets(results: Results): (Target & { value: number; basis: string })[] {
  return targets.flatMap((target) => {
    const { part, on, of, everyView, added } = target;
    const value = valueFor(target, results[part]?.readings ?? []);
    const words = [of && `${added ? '−' : '÷'} ${of}`, on && `on ${on.name}`, everyView && 'on the worst view'];
    return isNaN(value) ? [] : [{ ...target, value, basis: ['', ...words.filter(Boolean)].join(' ') }];
  });
}
