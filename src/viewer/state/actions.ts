import type { OcclusionSettings } from '../../index.ts';
import { checkSettings, resolveSettings, settingsTable } from '../../internal.ts';
import { applyPreset, changeSettings } from '../../profile/settingChanges.ts';
import type { SweepRow } from '../../profile/sweepResult.ts';
import { defaultLighting, lightingTable, type LightingSettings } from '../../renderer/settings.ts';
import type { Camera } from '../../scene/types.ts';
import { viewHeight } from '../input/cameraMoves.ts';

import type { PictureRequest } from './request.ts';
import { cameraAt, defaultRadius, presetTable, viewerSettings } from './resolveRequest.ts';
import type { ViewerState, ViewerStore } from './state.ts';
import type { Comparison } from './views.ts';

/** Throws on a value out of range. A new unit of radius keeps its size at the camera's target. */
export function setSettings(store: ViewerStore, change: Partial<OcclusionSettings>): void {
  const { settings, camera, size } = store.state;
  const converted: Partial<OcclusionSettings> = {};
  if (change.radiusUnit && change.radiusUnit !== settings.radiusUnit) {
    const pixel = viewHeight(camera) / size[1];
    const radius = change.radiusUnit === 'pixels' ? settings.radius / pixel : settings.radius * pixel;
    converted.radius = Number(radius.toPrecision(3));
  }
  store.set({ settings: changeSettings(settings, { ...converted, ...change }) });
}

export function setLighting(store: ViewerStore, change: Partial<LightingSettings>): void {
  store.set({ lighting: { ...store.state.lighting, ...checkSettings(lightingTable, change) } });
}

/** Without a name, the defaults. */
export function setPreset(store: ViewerStore, name?: string): void {
  store.set({ settings: applyPreset(store.state.settings, presetTable[name ?? ''] ?? {}) });
}

export function resetSettings(store: ViewerStore): void {
  const { scene } = store.state;
  store.set({
    settings: resolveSettings({ ...viewerSettings, radius: defaultRadius(scene) }),
    lighting: defaultLighting(scene),
  });
}

export function pinSettings(store: ViewerStore): void {
  store.set({ pinned: store.state.settings, compare: 'pinned' });
}

export function setComparison(store: ViewerStore, compare: Comparison): void {
  store.set({ compare, divider: Math.min(0.9, Math.max(0.1, store.state.divider)) });
}

export function toggleSheet(store: ViewerStore, sheet: ViewerState['sheet']): void {
  store.set({ sheet: store.state.sheet === sheet ? undefined : sheet, controlsHidden: false });
}

/** Throws if the row holds settings that this release refuses. The row without occlusion is shown beside the effect. */
export function applyRow(store: ViewerStore, row: SweepRow, sceneName: string): void {
  if (!row.settings) return setComparison(store, 'none');
  const { scene, settings } = store.state;
  const known = Object.entries(row.settings).filter(([name]) => Object.hasOwn(settingsTable, name));
  // A radius means nothing in another scene.
  const kept = sceneName === scene.name ? {} : { radius: settings.radius, radiusUnit: settings.radiusUnit };
  store.set({ settings: resolveSettings({ ...Object.fromEntries(known), ...kept }) });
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
