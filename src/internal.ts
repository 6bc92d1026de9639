/** What the viewer, the command line and the profiler need beyond src/index.ts. It is not published. */
export { adapterName, isSoftwareAdapter, requestDevice } from './gpu/device.ts';
export { readBuffer } from './gpu/readBack.ts';
export { isEffectPass } from './occlusion/passes/names.ts';
export { checkSettings, parseSetting } from './occlusion/settingRows.ts';
export type { NumberRow, SettingRow, SettingsTable } from './occlusion/settingRows.ts';
export { inputSettingNames, methodDefaults, resolveSettings, settingsTable } from './occlusion/settings.ts';
