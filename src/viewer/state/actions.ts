import { checkSettings } from '../../internal.ts';
import { effectTable, resolveEffect, type EffectSettings } from '../../profile/effectSettings.ts';
import { applyPreset, changeSettings } from '../../profile/settingChanges.ts';
import type { SweepRow } from '../../profile/sweepResult.ts';
import { lightingTable, type LightingSettings } from '../../renderer/settings.ts';
import type { Camera } from '../../scene/types.ts';
import { viewHeight } from '../input/cameraMoves.ts';

import type { PictureRequest } from './request.ts';
import { cameraAt, defaultRadius, openingLighting, presetTable, viewerSettings } from './resolveRequest.ts';
import type { ViewerState, ViewerStore } from './state.ts';
import type { Comparison, Mode } from './views.ts';

/** Throws on a value out of range. A new unit of radius keeps its size at the camera's target. */
export function setSettings(store: ViewerStore, change: Partial<EffectSettings>): void {
  const { settings, camera, size } = store.state;
  const converted: Partial<EffectSettings> = {};
  if (change.radiusUnit && change.radiusUnit !== settings.radiusUnit) {
    const pixel = viewHeight(camera) / size[1];
    const radius = change.radiusUnit === 'pixels' ? settings.radius / pixel : settings.radius * pixel;
    converted.radius = Number(radius.toPrecision(3));
  }
  store.set({ settings: changeSettings(settings, { ...converted, ...change }), effectOff: false });
}

export function setMode(store: ViewerStore, mode: Mode): void {
  const { settings, compare } = store.state;
  if (mode === 'off') return store.set({ effectOff: true, compare: 'single' });
  const traced = mode === 'traced';
  const { reach, multiBounce } = settings;
  const modeSettings = { ...store.state.modeSettings, [settings.traced ? 'traced' : 'screen']: { reach, multiBounce } };
  store.set({
    settings: traced === settings.traced ? settings : { ...settings, traced, ...modeSettings[mode] },
    modeSettings,
    effectOff: false,
    compare: compare === 'screen' && !traced ? 'none' : compare,
  });
}

export function setLighting(store: ViewerStore, change: Partial<LightingSettings>): void {
  store.set({ lighting: { ...store.state.lighting, ...checkSettings(lightingTable, change) } });
}

/** Without a name, the defaults. */
export function setPreset(store: ViewerStore, name?: string): void {
  store.set({ settings: applyPreset(store.state.settings, presetTable[name ?? ''] ?? {}), effectOff: false });
}

export function resetSettings(store: ViewerStore): void {
  const { scene } = store.state;
  store.set({
    settings: resolveEffect({ ...viewerSettings, radius: defaultRadius(scene) }),
    lighting: openingLighting(scene),
    effectOff: false,
  });
}

export function pinSettings(store: ViewerStore): void {
  store.set({ pinned: store.state.settings, compare: 'pinned', effectOff: false });
}

export function setComparison(store: ViewerStore, compare: Comparison): void {
  const { settings, modeSettings, divider } = store.state;
  store.set({
    compare,
    divider: Math.min(0.9, Math.max(0.1, divider)),
    effectOff: false,
    // That comparison traces its left side whatever the settings say.
    settings: compare === 'screen' && !settings.traced ? { ...settings, reach: modeSettings.traced.reach } : settings,
  });
}

export function toggleSheet(store: ViewerStore, sheet: ViewerState['sheet']): void {
  store.set({ sheet: store.state.sheet === sheet ? undefined : sheet, controlsHidden: false });
}

/** Throws if the row holds settings that this release refuses. The row without occlusion is shown beside the effect. */
export function applyRow(store: ViewerStore, row: SweepRow, sceneName: string): void {
  if (!row.settings) return setComparison(store, 'none');
  const { scene, settings } = store.state;
  const known = Object.entries(row.settings).filter(([name]) => Object.hasOwn(effectTable, name));
  // A radius means nothing in another scene.
  const kept = sceneName === scene.name ? {} : { radius: settings.radius, radiusUnit: settings.radiusUnit };
  store.set({ settings: resolveEffect({ ...Object.fromEntries(known), ...kept }), effectOff: false });
}

export function moveCamera(store: ViewerStore, move: (camera: Camera) => Camera): void {
  store.set({ camera: move(store.state.camera), fileCamera: undefined });
}

export function cutTo(store: ViewerStore, camera: Camera, fileCamera?: number): void {
  store.set({ camera, fileCamera, cuts: store.state.cuts + 1 });
}

export function goTo(store: ViewerStore, viewpoint?: PictureRequest['viewpoint']): void {
  const camera = cameraAt(store.state, viewpoint);
  cutTo(store, camera, typeof viewpoint === 'number' ? viewpoint : undefined);
}

export function setTime(store: ViewerStore, seconds: number): void {
  const { animation, fileCamera, camera } = store.state;
  const follows = fileCamera !== undefined && animation !== undefined;
  store.set({ seconds, camera: follows ? cameraAt({ ...store.state, seconds }, fileCamera) : camera });
}
