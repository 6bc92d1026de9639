import { presets, type OcclusionSettings } from '../index.ts';
import { resolveSettings, settingsTable, type SettingRow } from '../internal.ts';
import type { TracedSettings } from '../traced/types.ts';
import { far, radiusInPixels, type CameraKind } from './corner.ts';

type Choices = Partial<OcclusionSettings>;
type Name = keyof OcclusionSettings;

export interface CheckCase {
  name: string;
  settings: Choices;
  /** The orthographic scene has 16-bit depth and no normals. */
  camera: CameraKind;
  /** Whether the `mask` input says that the wall casts nothing. */
  masksWall?: boolean;
  /** With it, the effect is the traced one. */
  reach?: TracedSettings['reach'];
}

const methods = (
  'choices' in settingsTable.method ? settingsTable.method.choices : []
) as OcclusionSettings['method'][];

/** What a value needs beside it to mean the same scene, or to have any effect. */
const companions: Partial<Record<Name, Choices>> = {
  radiusUnit: { radius: radiusInPixels },
  logDepthFar: { depthEncoding: 'log', logDepthFar: far },
  guardBand: { guardBand: 2 },
  bleedRadius: { bleedRadius: 1.5 },
  radius: { radius: 1.1 },
};

/** Every other choice of a row. A number moves only a little, so that the answers still hold. */
function otherValues(row: SettingRow<OcclusionSettings>, usual: unknown): unknown[] {
  if (row.kind === 'boolean') return [!usual];
  if (row.kind === 'choice') return row.choices.filter((choice) => choice !== usual);
  const step = row.kind === 'integer' ? 1 : Number(usual) / 8 || row.max / 50;
  const nudged = Number(usual) + step <= row.max ? Number(usual) + step : Number(usual) - step;
  return [Number(nudged.toPrecision(3))];
}

/** One case for each value of each setting, with the first method, default first, on which it has an effect. */
function optionCases(name: Name): CheckCase[] {
  const row = settingsTable[name];
  // On a card, auto is the default kernel. A software adapter would take seconds to compile each variant of that.
  const bases = [resolveSettings({}).method, ...methods.filter((method) => method !== 'sphere'), ...methods].map(
    (method): Choices => ({ method, bleed: true, blurKernel: 'auto', ...companions[name] }),
  );
  const base = bases.find((candidate) => row.applies?.(resolveSettings(candidate)) ?? true) ?? bases[0];
  return otherValues(row, resolveSettings({ method: base.method })[name]).map((value) => {
    const settings = { ...base, [name]: value, ...companions[name] };
    const camera = name === 'handedness' ? 'orthographic' : 'perspective';
    return { name: `${name}=${settings[name]} (${base.method})`, settings, camera };
  });
}

/** The defaults, each preset, each method and each option. They come from the settings table, so new ones join in. */
export function checkCases(): CheckCase[] {
  const seen = (name: string, settings: Choices, camera: CameraKind = 'perspective'): CheckCase => ({
    name,
    settings,
    camera,
  });
  return [
    seen('defaults', {}),
    ...Object.entries(presets).map(([name, preset]) => seen(`preset ${name}`, { ...preset, bleed: true })),
    ...methods.flatMap((method) => [
      seen(`method ${method}`, { method, bleed: true }),
      seen(`method ${method}, orthographic, depth alone`, { method, bleed: true }, 'orthographic'),
    ]),
    { ...seen('mask input', { bleed: true, blurKernel: 'auto' }), masksWall: true },
    ...(['radius', 'scene'] as const).map((reach) => ({
      ...seen(`traced, reach=${reach}`, { bleed: true, blurKernel: 'auto' }),
      reach,
    })),
    ...(Object.keys(settingsTable) as Name[]).filter((name) => name !== 'method').flatMap(optionCases),
  ];
}
