import { expect, test, vi } from 'vitest';
import { drawCase } from '../../src/check/drawCase.ts';
import { requestDevice } from '../../src/internal.ts';

test.each([
  ['Card', true],
  ['SwiftShader', false],
])("on an adapter called %s, blurKernel 'auto' uses workgroup memory: %s", async (description, isShared) => {
  const device = await requestDevice();
  vi.spyOn(device, 'adapterInfo', 'get').mockReturnValue({ architecture: '', description });
  const compiled = vi.spyOn(device, 'createShaderModule');
  const { visibility } = await drawCase(device, { settings: { blurKernel: 'auto' }, camera: 'perspective' });
  device.destroy();
  const blurs = compiled.mock.calls.flat().filter(({ label }) => label.includes('blur'));
  expect(new Set(blurs.map(({ code }) => /var\s*<workgroup>/.test(code)))).toEqual(new Set([isShared]));
  expect(visibility[0]).toBe(1);
});
