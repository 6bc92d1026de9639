import type { Figures } from '../figures.ts';
import { baselineName } from './rows.ts';

/** The most that a row's means may be, over all the cases of the folder of this name. */
export const errorTargets: { folder: string; cases: number; rows: Record<string, Partial<Figures>> }[] = [
  {
    folder: 'truth-wide',
    cases: 16,
    rows: {
      'defaults, bleed': { visibility: 0.098, noise: 0.013, bounce: 0.5, bounceNoise: 0.055 },
      fast: { visibility: 0.085, noise: 0.025 },
      'balanced, bleed': { visibility: 0.072, noise: 0.016, bounce: 0.44, bounceNoise: 0.06 },
      quality: { visibility: 0.066, noise: 0.01 },
    },
  },
  {
    folder: 'truth',
    cases: 4,
    rows: {
      defaults: { visibility: 0.12 },
      fast: { visibility: 0.115 },
      balanced: { visibility: 0.093 },
      'balanced, bleed': { bounce: 0.48 },
      quality: { visibility: 0.085 },
    },
  },
];

export const maxErrorAddedWithoutNormals = 0.02;

/** What error must do at each doubling of the samples. */
export const sampleTargets: Record<string, 'fall' | 'never rise'> = {
  horizon: 'fall',
  balanced: 'fall',
  alchemy: 'never rise',
};

/** `share` is the most of the other row's time that a row may take. */
export const timeTargets = [
  { row: 'defaults', of: baselineName('defaults'), share: 1 },
  { row: 'fast', of: 'three SSAONode, half size', share: 1 },
  { row: 'balanced', of: 'three GTAONode, DenoiseNode', share: 0.45 },
  { row: 'balanced, bleed', of: 'three SSGINode, DenoiseNode', share: 0.25 },
  { row: 'quality', of: 'three GTAONode, DenoiseNode', share: 0.7 },
];

/** Memory operations may be a third above those of version 0.1.0. */
const aThirdAbove = (before: number): number => Math.floor((40 * before) / 3) / 10;

/** Radeon vector instructions and memory operations a pixel, and registers in any pass. */
export const countTargets: Record<string, { vector: number; registers: number; memory: number }> = {
  defaults: { vector: 1600, registers: 48, memory: aThirdAbove(43) },
  fast: { vector: 550, registers: 64, memory: aThirdAbove(14) },
  balanced: { vector: 1850, registers: 48, memory: aThirdAbove(45) },
  'balanced, bleed': { vector: 2700, registers: 64, memory: aThirdAbove(81) },
  quality: { vector: 4000, registers: 64, memory: aThirdAbove(91) },
};

export const maxBalancedBytes = 16;

/** The large size has ten times the pixels. `radii` is the multiple of the radius that may cost `maxWideRatio`. */
export const scalingCheck = {
  small: [640, 360],
  large: [2024, 1138],
  maxLargeRatio: 10,
  radii: 4,
  maxWideRatio: 1.3,
} as const;
