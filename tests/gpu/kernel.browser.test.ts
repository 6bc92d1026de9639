import { expect, onTestFinished, test, vi } from 'vitest';
import { kernelOf, pipelineCapacity } from '../../src/gpu/computePass.ts';
import { testDevice } from '../support/device.ts';
import shader from './sized.wesl';

const device = await testDevice();

test('one source is compiled once, whoever asks and however its values are spelt', async () => {
  const compiled = vi.spyOn(device, 'createShaderModule');
  onTestFinished(() => compiled.mockRestore());
  const [first, second] = await Promise.all(['first', 'second'].map((label) => kernelOf(device, label, shader)));
  await Promise.all([first.precompile({}), second.precompile({ SIZE: 4, OTHER: true })]);
  expect(second.pipeline({})).toBe(first.pipeline({ SIZE: 4 }));
  expect(compiled).toHaveBeenCalledTimes(1);
  expect(first.pipeline({ SIZE: 8 })).not.toBe(first.pipeline({}));
  expect(compiled).toHaveBeenCalledTimes(2);
});

test('an error that only one value brings out names its file and line, each time', async () => {
  const kernel = await kernelOf(device, 'sized', shader);
  await expect(kernel.precompile({ SIZE: 0 })).rejects.toThrow(/sized\.wesl:2: /);
  await expect(kernel.precompile({ SIZE: 0 })).rejects.toThrow(/sized\.wesl:2: /);
});

test('a device forgets the pipelines that it has not used for longest, and keeps those in use', async () => {
  const kernel = await kernelOf(device, 'sized', shader);
  const [idle, used] = await Promise.all([1, 2].map((SIZE) => kernel.precompile({ SIZE })));
  for (let more = 1; more < pipelineCapacity; more++) {
    await kernel.precompile({ SIZE: 100 + more });
    expect(kernel.pipeline({ SIZE: 2 })).toBe(used);
  }
  expect(await kernel.precompile({ SIZE: 1 })).not.toBe(idle);
});
