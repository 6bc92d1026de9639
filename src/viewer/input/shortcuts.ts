import { allMethods, standardSampleCounts } from '../../profile/sweepPlan.ts';
import { goTo, pinSettings, setComparison, setMode, setSettings, toggleSheet } from '../state/actions.ts';
import { comparisonNames, modeKeys, modeNames, viewNames } from '../state/views.ts';
import type { App } from '../tasks/app.ts';
import type { Commands } from '../tasks/commands.ts';
import type { Shortcut } from './keys.ts';

function next<Value>(values: readonly Value[], current: Value, backwards: boolean): Value {
  return values[(values.indexOf(current) + (backwards ? values.length - 1 : 1)) % values.length];
}

export function createShortcuts({ store, status }: App, commands: Commands): Shortcut[] {
  type Switch = 'playing' | 'magnifier' | 'measureError' | 'overlayOpen' | 'controlsHidden' | 'helpOpen';
  const toggle = (name: Switch) => () => store.set({ [name]: !store.state[name] });
  const nextMethod = (backwards: boolean): object => ({
    method: next(allMethods, store.state.settings.method, backwards),
  });
  /** The topmost thing goes first. A task that shows in the open sheet is on top of that sheet. */
  const dismiss = (): void => {
    const { helpOpen, measuring, controlsHidden, sheet } = store.state;
    const showsTask = measuring && sheet === (measuring.task === 'sweep' ? 'lab' : 'check');
    const task = status.state.loading ?? measuring;
    if (helpOpen) store.set({ helpOpen: false });
    else if (sheet && !showsTask && !controlsHidden) store.set({ sheet: undefined });
    else if (task) task.cancel();
    else store.set(controlsHidden ? { controlsHidden: false } : { magnifier: false });
  };
  return [
    {
      keys: modeKeys,
      help: 'Off, screen space or traced',
      run: (key) => setMode(store, modeNames[modeKeys.indexOf(key)]),
    },
    {
      keys: ['1', '2', '3', '4'],
      help: '8, 16, 32 or 64 samples',
      run: (key) => setSettings(store, { samples: standardSampleCounts[Number(key) - 1] }),
    },
    { keys: ['m'], help: 'Next method', run: (_, shift) => setSettings(store, nextMethod(shift)) },
    { keys: ['b'], help: 'Colour bleeding', run: () => setSettings(store, { bleed: !store.state.settings.bleed }) },
    {
      keys: ['v'],
      help: 'Next view',
      run: (_, shift) => store.set({ view: next(viewNames, store.state.view, shift) }),
    },
    {
      keys: ['c'],
      help: 'Next comparison',
      run: (_, shift) => setComparison(store, next(comparisonNames, store.state.compare, shift)),
    },
    { keys: ['p'], help: 'Pin these settings to compare with', run: () => pinSettings(store) },
    { keys: ['n'], help: 'Measure error', run: toggle('measureError') },
    { keys: ['x'], help: 'Magnifier', run: toggle('magnifier') },
    { keys: ['l'], help: 'Sweep and lab', run: () => commands.toggleLab() },
    { keys: ['g'], help: 'Settings', run: () => toggleSheet(store, 'settings') },
    { keys: ['t'], help: 'Pass timings', run: toggle('overlayOpen') },
    { keys: ['h'], help: 'Hide all controls', run: toggle('controlsHidden') },
    { keys: ['k'], help: 'Save a PNG', run: () => commands.savePng() },
    { keys: [' '], help: 'Play or pause', run: toggle('playing') },
    { keys: ['i'], help: 'Go inside', run: () => goTo(store, 'inside') },
    { keys: ['o'], help: 'Go outside', run: () => goTo(store, 'outside') },
    { keys: ['r'], help: 'Back to the opening view', run: () => goTo(store) },
    {
      keys: ['f'],
      help: 'Drag to orbit, or to look around',
      run: () => store.set({ navigation: store.state.navigation === 'orbit' ? 'look' : 'orbit' }),
    },
    { keys: ['?'], help: 'This list', run: toggle('helpOpen') },
    { keys: ['Escape'], help: 'Cancel or close', run: dismiss },
  ];
}
