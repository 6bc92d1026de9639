// Settings that the adapters apply in an engine's materials. The library knows nothing of them.
import type { Occlusion } from '../index.ts';
import type { SceneEffect } from './tracing/effect.ts';
import type { EffectSettings } from './tracing/settings.ts';

export interface ShadeSettings {
  /** How much of the occlusion also darkens direct light, from 0 to 1. The default is 0. */
  directShare: number;
  /** The share of red, green and blue light that full shade leaves: linear, from 0 to 1. The default is black. */
  tint: readonly [red: number, green: number, blue: number];
  /** Shade and bounce fade beyond this depth from the camera, in scene units, and end at twice it. The default is Infinity. */
  fadeDistance: number;
}

export type AdapterSettings = EffectSettings & ShadeSettings;

/** The library's effect, which also holds the settings of its shade. */
export interface ShadedOcclusion extends Occlusion {
  readonly settings: Readonly<AdapterSettings>;
  /** What keeps it in step with the engine's scene. */
  readonly scene: Pick<SceneEffect, 'follow' | 'outside' | 'settled' | 'unsettle' | 'onRefusal'>;
  configure(settings: Partial<AdapterSettings>): Promise<void>;
}

const defaultShade: ShadeSettings = { directShare: 0, tint: Object.freeze([0, 0, 0] as const), fadeDistance: Infinity };

const isShare = (value: unknown): boolean => typeof value === 'number' && value >= 0 && value <= 1;

const rules: Record<keyof ShadeSettings, [range: string, isAllowed: (value: unknown) => boolean]> = {
  directShare: ['a number from 0 to 1', isShare],
  tint: [
    'an array of three numbers from 0 to 1: linear red, green and blue',
    (value) => Array.isArray(value) && value.length === 3 && [...value].every(isShare),
  ],
  fadeDistance: ['a number above 0, or Infinity', (value) => typeof value === 'number' && value > 0],
};

function describe(value: unknown): string {
  if (Array.isArray(value)) return `[${value.join(', ')}]`;
  if (typeof value === 'object' && value) return 'an object';
  return typeof value === 'string' ? `"${value}"` : String(value);
}

/** Checks the settings of the shade, and takes them out of the library's. */
function split(settings: Partial<AdapterSettings>): [Partial<ShadeSettings>, Partial<EffectSettings>] {
  const { directShare, tint, fadeDistance, ...others } = settings;
  const given = Object.entries({ directShare, tint, fadeDistance }).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    const [range, isAllowed] = rules[name as keyof ShadeSettings];
    if (!isAllowed(value)) throw new RangeError(`Setting "${name}" must be ${range}, not ${describe(value)}.`);
  }
  return [{ ...Object.fromEntries(given), ...(tint && { tint: Object.freeze([...tint] as const) }) }, others];
}

/** `create` makes the effect from the settings that are left. */
export async function withShade(
  settings: Partial<AdapterSettings>,
  create: (others: Partial<EffectSettings>) => Promise<SceneEffect>,
): Promise<ShadedOcclusion> {
  const [chosen, others] = split(settings);
  const occlusion = await create(others);
  const shade = { ...defaultShade, ...chosen };
  /** Which call of `configure` last set each. */
  const lastCalls: Record<string, number> = {};
  let callCount = 0;
  let merged: { from: EffectSettings; settings: AdapterSettings } | undefined;

  return {
    scene: occlusion,
    get settings() {
      const from = occlusion.settings;
      if (merged?.from !== from) merged = { from, settings: Object.freeze({ ...from, ...shade }) };
      return merged.settings;
    },
    get memoryBytes() {
      return occlusion.memoryBytes;
    },
    encode: (encoder, inputs) => occlusion.encode(encoder, inputs),
    async configure(changes) {
      const [shadeChanges, otherChanges] = split(changes);
      const call = ++callCount;
      await occlusion.configure(otherChanges);
      // Overlapping calls can settle in any order, and the last one made has the last word.
      for (const [name, value] of Object.entries(shadeChanges)) {
        if (call < (lastCalls[name] ?? 0)) continue;
        lastCalls[name] = call;
        if (String(value) === String(Reflect.get(shade, name))) continue;
        Object.assign(shade, { [name]: value });
        merged = undefined;
        occlusion.unsettle();
      }
    },
    destroy: () => occlusion.destroy(),
  };
}
