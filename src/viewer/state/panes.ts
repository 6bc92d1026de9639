import { reachesScene, type EffectSettings } from '../../profile/effectSettings.ts';
import { describeSettings, differingNames, settlingFrames, withoutIgnored } from '../../profile/settingChanges.ts';
import { standardSampleCounts } from '../../profile/sweepPlan.ts';
import type { DisplayView, Region } from '../../renderer/types.ts';
import type { Picture } from './picture.ts';
import { modes, views, type Mode } from './views.ts';

export interface PanePlan {
  label: string;
  effect: EffectSettings | 'none' | 'reference';
  view: DisplayView;
  source: Region;
  destination: Region;
  /** Whether its light comes from the whole scene, which calls for another exposure. */
  adapts?: boolean;
}

export const paneKeys = ['settings', 'pinned', 'effectOff', 'view', 'compare', 'divider', 'size'] as const;
type Layout = Pick<Picture, (typeof paneKeys)[number]>;

/** Keeps the passes of different panes apart in one frame's timings. */
export const panePrefix = (index: number): string => `${index}:`;

export const hasDivider = ({ compare }: Layout): boolean => compare !== 'single' && compare !== 'samples';

const strip = (from: number, to: number): Pick<PanePlan, 'source' | 'destination'> => {
  const region = { x: from, y: 0, width: to - from, height: 1 };
  return { source: region, destination: region };
};

/** Each quarter shows the middle of the picture in whole pixels, one for one: any resampling would hide the noise. */
function quarter(size: Picture['size'], index: number): Pick<PanePlan, 'source' | 'destination'> {
  const [across, down] = size.map((pixels, axis) => {
    const half = Math.ceil(pixels / 2);
    const [start, extent] = (index >> axis) & 1 ? [half, pixels - half] : [0, half];
    return { from: Math.floor(pixels / 4) / pixels, to: start / pixels, extent: extent / pixels };
  });
  const extents = { width: across.extent, height: down.extent };
  return {
    source: { x: across.from, y: down.from, ...extents },
    destination: { x: across.to, y: down.to, ...extents },
  };
}

export function modeOf({ settings, effectOff, compare }: Layout): Mode {
  if (effectOff && compare === 'single') return 'off';
  return settings.traced || compare === 'screen' ? 'traced' : 'screen';
}

/** The effect's settings as the picture has them, with what the view and the comparison turn on. */
export function shownSettings({ settings, view, compare }: Layout): EffectSettings {
  return withoutIgnored({ ...settings, ...views[view].needs, ...(compare === 'screen' && { traced: true }) });
}

/** A pane's name in the words of the controls, and what tells it from the others. */
export function captionOf({ effect, label }: PanePlan): [name: string, detail?: string] {
  if (typeof effect === 'string') return effect === 'none' ? [modes.off] : ['Reference'];
  return [effect.traced ? modes.traced : modes.screen, label];
}

/** The pane whose figures stand for the picture: of four, the one with the chosen count. */
export const leadingPane = ({ compare, settings }: Layout): number =>
  compare === 'samples' ? Math.max(0, standardSampleCounts.indexOf(settings.samples)) : 0;

export function planPanes(layout: Layout): PanePlan[] {
  const own = shownSettings(layout);
  return arrangePanes(layout, own).map((plan) => {
    const { effect } = plan;
    return { ...plan, adapts: effect !== 'none' && reachesScene(effect === 'reference' ? own : effect) };
  });
}

function arrangePanes(layout: Layout, settings: EffectSettings): PanePlan[] {
  const { display: view, needs, isReference } = views[layout.view];
  const off = { label: 'no effect', effect: 'none', view } as const;
  const own = { label: describeSettings(settings), effect: settings, view };
  const reference = { label: 'ray-traced', effect: 'reference', view } as const;

  if (layout.compare === 'samples') {
    return standardSampleCounts.map((samples, index) => ({
      label: `${samples} samples`,
      effect: { ...settings, samples },
      view,
      ...quarter(layout.size, index),
    }));
  }
  if (layout.compare === 'single') {
    const chosen = layout.effectOff ? off : own;
    // Under the reference the effect still runs, unseen, for its error and its time.
    return isReference
      ? [
          { ...chosen, ...strip(0, 0) },
          { ...reference, ...strip(0, 1) },
        ]
      : [{ ...chosen, ...strip(0, 1) }];
  }

  const [left, right] = [strip(0, layout.divider), strip(layout.divider, 1)];
  if (layout.compare === 'reference')
    return [
      { ...own, ...left },
      { ...reference, ...right },
    ];
  if (layout.compare === 'none') {
    return [
      { ...(isReference ? reference : own), ...left },
      { ...off, ...right },
    ];
  }
  // Both sides read one G-buffer, so they have one margin.
  const other = layout.compare === 'screen' ? { ...settings, traced: false } : layout.pinned;
  const pinned = withoutIgnored({ ...other, ...needs, guardBand: settings.guardBand });
  const telling = differingNames(pinned, settings).filter((name) => differingNames(settings, pinned).includes(name));
  return [
    { ...own, label: describeSettings(settings, telling.slice(0, 4)), ...left },
    { label: describeSettings(pinned, telling.slice(0, 4)), effect: pinned, view, ...right },
  ];
}

export function framesToSettle(plans: readonly PanePlan[]): number {
  return Math.max(...plans.map(({ effect }) => (typeof effect === 'string' ? 1 : settlingFrames(effect))));
}

/** Where a point of the canvas lies in the whole picture; both in fractions from the top left. */
export function pictureAt(plans: readonly PanePlan[], x: number, y: number): [number, number] {
  for (const { source, destination } of plans) {
    const [u, v] = [(x - destination.x) / destination.width, (y - destination.y) / destination.height];
    if (u >= 0 && u <= 1 && v >= 0 && v <= 1) return [source.x + u * source.width, source.y + v * source.height];
  }
  return [x, y];
}

/** The same picture in screen space. */
export function withoutTracing({ settings, pinned, compare }: Layout): Pick<Layout, 'settings' | 'pinned' | 'compare'> {
  return {
    settings: { ...settings, traced: false },
    pinned: { ...pinned, traced: false },
    compare: compare === 'screen' ? 'single' : compare,
  };
}
