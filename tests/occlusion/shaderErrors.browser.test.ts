import { expect, test } from 'vitest';
import { compileShader } from '../../src/gpu/shader.ts';
import { testDevice } from '../support/device.ts';
import wrongType from './support/wrongType.wesl';

const device = await testDevice();

test("a device's compile error names the source's file and line", async () => {
  await expect(compileShader(device, 'test', wrongType)).rejects.toThrow(/wrongType\.wesl:7: /);
});
