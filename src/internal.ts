/**
 * What the viewer, the command line and the profiler need beyond src/index.ts. It is not published.
 * Node loads it without a bundler, so nothing here may import a shader.
 */
export { adapterName, isSoftwareAdapter, requestDevice, type AdapterFacts } from './gpu/device.ts';
export { createTimerWithReadBacks } from './gpu/passTimer.ts';
export { waitLatency } from './gpu/waitLatency.ts';
export { ignoredSettingWarnings } from './occlusion/ignoredSettings.ts';
export { isEffectPass } from './occlusion/passes/names.ts';
export { resolutionAt, type Resolution } from './occlusion/resolution.ts';
export { settingHelp } from './occlusion/settingHelp.ts';
export { checkSettings, parseSetting } from './occlusion/settingRows.ts';
export type { NumberRow, SettingRow, SettingsTable } from './occlusion/settingRows.ts';
export { inputSettingNames, methodDefaults, resolveSettings, settingsTable } from './occlusion/settings.ts';
