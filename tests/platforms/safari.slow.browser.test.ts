// tests/support/browserSetup.ts fails any test that makes an `override` or `constants`. This one makes every
// module, but runs none, so no machine code is made. metal.test.ts has the rules on expressions.
import { expect, onTestFinished, test, vi } from 'vitest';
import { createOcclusion, presets } from '../../src/index.ts';
import { resolveSettings, settingsTable } from '../../src/internal.ts';
import { createReference } from '../../src/reference/reference.ts';
import { createRenderer } from '../../src/renderer/renderer.ts';
import { cornell } from '../../src/scene/builtin/cornell.ts';
import { testDevice } from '../support/device.ts';
import { watchForOverrides } from '../support/safariRules.ts';

const device = await testDevice();
vi.spyOn(device, 'adapterInfo', 'get').mockReturnValue({ architecture: '', description: 'Apple GPU' });

function spyOn(method) {
  const spy = vi.spyOn(device, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

function valuesOf({ kind, choices, min, max }) {
  return kind === 'boolean' ? [false, true] : (choices ?? [min, max]);
}

/** Every choice and both ends of every range, with each method on which the setting has an effect. */
function allSettings() {
  const withMethod = (method) =>
    Object.entries(settingsTable).flatMap(([name, row]) =>
      valuesOf(row)
        .map((value) => ({ method, bleed: true, [name]: value }))
        .filter((settings) => row.applies?.(resolveSettings(settings)) ?? true),
    );
  return [{}, ...Object.values(presets), ...settingsTable.method.choices.flatMap(withMethod)];
}

test("the library's modules are valid WGSL without overrides, with every value of every setting", async () => {
  const modules = spyOn('createShaderModule');
  for (const settings of allSettings()) (await createOcclusion(device, settings)).destroy();
  const sources = modules.mock.calls.map(([{ code }]) => code);
  expect(sources.filter((code) => code.includes('var<workgroup>')).length).toBeGreaterThan(4);
});

test("the renderer's and the ray tracer's are too", async () => {
  const modules = spyOn('createShaderModule');
  const scene = await cornell();
  const renderer = await createRenderer(device, 'bgra8unorm');
  await renderer.setScene(scene);
  for (const owner of [renderer, await createReference(device, scene, scene.pose())]) owner.destroy();
  expect(modules.mock.calls.length).toBeGreaterThan(10);
});

test('the rules catch each construct', () => {
  const calls = [];
  const noop = () => {};
  vi.stubGlobal('GPUDevice', { prototype: { createShaderModule: noop, createComputePipelineAsync: noop } });
  watchForOverrides((fault) => calls.push(fault));
  const watched = GPUDevice.prototype;
  vi.unstubAllGlobals();
  watched.createShaderModule({ code: 'override A = 1; override B = 2 * A;' });
  watched.createShaderModule({ code: 'override N = 4; var<workgroup> cells: array<u32, N>;' });
  watched.createComputePipelineAsync({ compute: { constants: { UNUSED: 1 } } });
  watched.createShaderModule({ code: 'const A = 1; // was an override before' });
  expect(calls.map((fault) => fault.split(': ')[1])).toEqual(['override A, override B', 'override N', 'UNUSED']);
});
