import { expect, onTestFinished, test, vi } from 'vitest';
import { checkCases } from '../../src/check/cases.ts';
import { runChecks } from '../../src/check/runChecks.ts';
import { requestDevice, resolveSettings, settingsTable } from '../../src/internal.ts';
import { alterShaders } from '../support/alterShaders.ts';

// tests/platforms/deno.slow.test.ts runs every check on sound shaders.

async function check(only) {
  // A fresh device has no pipelines from before the fault.
  const device = await requestDevice();
  onTestFinished(() => device.destroy());
  return (await runChecks(device, { only }))[0];
}

test('the cases give every setting another value, and every choice a turn, where it has an effect', () => {
  const all = checkCases().map(({ settings }) => resolveSettings(settings));
  for (const [name, row] of Object.entries(settingsTable)) {
    const values = new Set(all.filter((settings) => row.applies?.(settings) ?? true).map((settings) => settings[name]));
    expect(values.size, name).toBeGreaterThanOrEqual(row.choices?.length ?? 2);
  }
});

test('a shader that compiles but computes wrongly is caught', async () => {
  // Any shader that measures lengths or directions calls one of these.
  onTestFinished(alterShaders(/\b(normalize|sqrt|inverseSqrt)\(/g, 'fract('));
  expect(await check('preset balanced')).toMatchObject({ status: 'FAIL', detail: expect.stringContaining('expected') });
});

test('a shader that does not compile fails its check, with the cause', async () => {
  onTestFinished(alterShaders(/@compute/g, '@compute @unheard_of'));
  expect(await check('preset balanced')).toMatchObject({ status: 'FAIL', detail: expect.stringMatching(/attribute/) });
});

test('timestamps that are all zero are caught', async () => {
  const spy = vi.spyOn(GPUBuffer.prototype, 'getMappedRange').mockImplementation(() => new ArrayBuffer(2048));
  onTestFinished(() => spy.mockRestore());
  expect(await check('timestamps')).toMatchObject({ status: 'FAIL', detail: expect.stringContaining('zero') });
});
