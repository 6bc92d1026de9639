import { applyPreset, differingNames } from '../../profile/settingChanges.ts';
import { allMethods, standardSampleCounts } from '../../profile/sweepPlan.ts';
import { setMode, setPreset, setSettings } from '../state/actions.ts';
import { modeOf, paneKeys } from '../state/panes.ts';
import { presetTable } from '../state/resolveRequest.ts';
import type { ViewerState, ViewerStore } from '../state/state.ts';
import { modeKeys, modeNames, modes } from '../state/views.ts';
import { button, el, group, setPressed } from './dom.ts';
import { labelOf } from './fields.ts';

const modeHelp = {
  off: 'No occlusion and no bounce: ambient light reaches everywhere.',
  screen: 'Occlusion and bounce from what the screen shows.',
  traced: "Rays through the scene's triangles add what the screen does not show.",
};
const reaches = {
  radius: ['Radius', 'Rays end at the radius, and correct what screen space estimates.'],
  scene: ['Scene', 'Rays have no end: global illumination, with the exposure adapted to it.'],
} as const;

/** The effect's three states, and its reach, samples, method, preset and colour bleeding, each one click away. */
export function effectButtons(
  store: ViewerStore,
): Record<'mode' | 'reach' | 'bleed' | 'samples' | 'method' | 'preset', HTMLElement> {
  function choice(
    text: string,
    help: string,
    choose: () => void,
    isChosen: (state: ViewerState) => boolean,
    name = text,
  ): HTMLElement {
    const element = button(text, choose, { 'data-help': help, 'aria-label': name });
    store.watch(paneKeys, (state) => setPressed(element, isChosen(state)));
    return element;
  }
  const setting = (text: string, help: string, change: Partial<ViewerState['settings']>, name?: string): HTMLElement =>
    choice(
      text,
      help,
      () => setSettings(store, change),
      ({ settings }) => !differingNames({ ...settings, ...change }, settings).length,
      name,
    );

  const states = modeNames.map((mode, index) => {
    const element = choice(
      modes[mode],
      modeHelp[mode],
      () => setMode(store, mode),
      (state) => modeOf(state) === mode,
    );
    element.append(el('kbd.with-mouse', {}, modeKeys[index]));
    element.ariaKeyShortcuts = modeKeys[index];
    return element;
  });
  const reach = group(
    'Reach',
    ...(['radius', 'scene'] as const).map((name) =>
      choice(
        reaches[name][0],
        reaches[name][1],
        () => setSettings(store, { reach: name }),
        ({ settings }) => settings.reach === name,
        `Reach the ${name}`,
      ),
    ),
  );
  store.watch(paneKeys, (state) => (reach.hidden = modeOf(state) !== 'traced'));
  const counts = standardSampleCounts.map((samples, index) =>
    setting(String(samples), `${samples} samples for each pixel (${index + 1})`, { samples }, `${samples} samples`),
  );
  const methods = allMethods.map((method) => setting(labelOf(method), `The ${method} method (M)`, { method }));
  const presets = ['default', ...Object.keys(presetTable)].map((name) =>
    choice(
      name === 'published' ? 'As published' : labelOf(name),
      name === 'published' ? 'Alchemy as in its paper' : `The ${name} preset`,
      () => setPreset(store, name),
      ({ settings }) => !differingNames(settings, applyPreset(settings, presetTable[name] ?? {})).length,
    ),
  );
  const bleed = choice(
    'Colour bleeding',
    'Light that bounces from one surface to another (B)',
    () => setSettings(store, { bleed: !store.state.settings.bleed }),
    ({ settings }) => settings.bleed,
  );
  const mode = group('Effect', ...states);
  mode.classList.add('modes');
  return {
    mode,
    reach,
    bleed,
    samples: group('Samples', ...counts),
    method: group('Method', ...methods),
    preset: group('Preset', ...presets),
  };
}
