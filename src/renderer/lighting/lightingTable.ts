import type { SettingsTable } from '../../occlusion/settingRows.ts';

export interface LightingSettings {
  sunAzimuth: number;
  sunElevation: number;
  sunStrength: number;
  ambientStrength: number;
  exposure: number;
  adaptExposure: boolean;
  albedoGain: number;
  demoLights: number;
  bakedOcclusion: boolean;
  antialias: boolean;
}

export const lightingTable: SettingsTable<LightingSettings, { help: string }> = {
  sunAzimuth: {
    kind: 'number',
    min: -180,
    max: 180,
    unit: 'degrees',
    default: 5,
    help: 'Where the sun stands, from +z towards +x.',
  },
  sunElevation: {
    kind: 'number',
    min: 0,
    max: 90,
    unit: 'degrees',
    default: 48,
    help: 'Height of the sun above the horizon.',
  },
  sunStrength: { kind: 'number', min: 0, max: 8, default: 1, help: 'Scale of sunlight.' },
  ambientStrength: {
    kind: 'number',
    min: 0,
    max: 4,
    default: 1,
    help: 'Scale of light from the sky or the .hdr file.',
  },
  exposure: { kind: 'number', min: -8, max: 8, unit: 'stops', default: 0, help: 'Brightness before tone mapping.' },
  adaptExposure: {
    kind: 'boolean',
    default: true,
    help: 'With a reach of the whole scene, raise the exposure where little sky gets in.',
  },
  albedoGain: {
    kind: 'number',
    min: 1,
    max: 4,
    default: 1,
    help: 'Scale of diffuse colours. Dark ones bounce little, and their highlights wash them out.',
  },
  demoLights: { kind: 'integer', min: 0, max: 1024, default: 0, help: 'Moving coloured point lights.' },
  bakedOcclusion: {
    kind: 'boolean',
    default: true,
    help: "Use the model's occlusion maps; the darker of theirs and ours counts.",
  },
  antialias: { kind: 'boolean', default: true, help: 'Smooth edges in the final view.' },
};
