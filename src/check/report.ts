import { version } from '../../package.json';
import { adapterName, isSoftwareAdapter } from '../internal.ts';

export interface Verdict {
  /** A note is worth knowing, but no fault. */
  status: 'ok' | 'note' | 'FAIL';
  detail: string;
}

export interface CheckResult extends Verdict {
  name: string;
}

export interface CheckReport {
  passed: boolean;
  /** To paste into a bug report. */
  text: string;
}

const reportedLimits = [
  'maxTextureDimension2D',
  'maxBufferSize',
  'maxStorageBufferBindingSize',
  'maxStorageTexturesPerShaderStage',
  'maxComputeWorkgroupStorageSize',
  'maxComputeInvocationsPerWorkgroup',
] as const;

export function checkReport(
  device: GPUDevice,
  host: { system: string; browser: string },
  results: CheckResult[],
): CheckReport {
  const { adapterInfo, limits, features } = device;
  const kind = [adapterInfo.vendor, adapterInfo.architecture, isSoftwareAdapter(adapterInfo) && 'software'];
  const failures = results.filter(({ status }) => status === 'FAIL').length;
  const lines = [
    `webgpu-ssao ${version} check`,
    `System: ${host.system}`,
    `Browser: ${host.browser}`,
    `Adapter: ${adapterName(adapterInfo)} (${kind.filter(Boolean).join(', ') || 'no details'})`,
    `Device features: ${[...features].sort().join(', ') || 'none'}`,
    `Device limits: ${reportedLimits.map((name) => `${name} ${limits[name]}`).join(', ')}`,
    '',
    ...results.map(({ status, name, detail }) => `${status.padEnd(4)} ${name}: ${detail.replace(/\s+/g, ' ')}`),
    '',
    failures ? `${failures} of ${results.length} checks failed.` : `All ${results.length} checks passed.`,
  ];
  return { passed: !failures, text: `${lines.join('\n')}\n` };
}
