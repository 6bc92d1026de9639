import { attachFlight } from '../input/flight.ts';
import { attachShortcuts } from '../input/keys.ts';
import { attachPointer } from '../input/pointer.ts';
import { createShortcuts } from '../input/shortcuts.ts';
import type { Screen } from '../stage/screen.ts';
import { views } from '../state/views.ts';
import type { App } from '../tasks/app.ts';
import type { Commands } from '../tasks/commands.ts';
import { createCheckSheet } from './checkSheet.ts';
import { el } from './dom.ts';
import { createHelp } from './help.ts';
import { createLab } from './labSheet.ts';
import { createMagnifier } from './magnifier.ts';
import { createOverlay } from './overlay.ts';
import { createPaneLayer } from './paneLayer.ts';
import { createPanel } from './panel.ts';
import { createSamplesSheet } from './samplesSheet.ts';
import { createTitle } from './title.ts';
import { createTooltip } from './tooltip.ts';
import { createCorner, createDock } from './toolbars.ts';

const sheetWidths = { settings: 'narrow', samples: 'narrow', lab: 'wide', check: 'wide' };

/** Puts every control on the page. Each reads the store and changes it; none knows of another. */
export function mountControls(app: App, commands: Commands, screen: Screen): void {
  const { store } = app;
  const { canvas } = screen;
  const shortcuts = createShortcuts(app, commands);
  attachShortcuts(shortcuts);
  attachPointer(store, canvas, attachFlight(store));

  const controls = el(
    'div',
    {},
    createDock(store, commands),
    el('div.column', {}, createTitle(store), createOverlay(store)),
    createCorner(store, commands),
    createPanel(store, commands),
    createSamplesSheet(store, commands),
    createLab(store, commands),
    createCheckSheet(store, commands),
  );
  canvas.after(
    createPaneLayer(store),
    controls,
    createMagnifier(store, screen),
    createHelp(store, shortcuts),
    createTooltip(),
  );
  store.watch(['controlsHidden', 'sheet'], ({ controlsHidden, sheet }) => {
    controls.hidden = controlsHidden;
    document.body.dataset.sheet = controlsHidden || !sheet ? '' : sheetWidths[sheet];
  });
  store.watch(['drawing', 'tracing', 'scene', 'view'], ({ drawing, tracing, scene, view }) => {
    canvas.ariaBusy = String(drawing || tracing === 'building');
    canvas.ariaLabel = `${scene.name}: ${views[view].label}`;
  });
}
