import { adapterName, isSoftwareAdapter, requestDevice } from '../../src/gpu/device.ts';

/** What a figure must be quoted with. */
export interface RunFacts {
  /** Of the JSON that a benchmark writes. */
  version: number;
  adapter: string;
  isSoftware: boolean;
  browser: string;
  rounds: number;
}

/** Runs `measure` on a device of its own. A WebGPU error fails it, since a pass that did not run looks fast. */
export async function withBenchDevice<Result>(
  rounds: number,
  measure: (device: GPUDevice) => Promise<Result>,
): Promise<Result & RunFacts> {
  const device = await requestDevice();
  const failure = new Promise<never>((_, reject) => {
    device.addEventListener('uncapturederror', ({ error }) => reject(new Error(error.message)));
    void device.lost.then(({ message }) => reject(new Error(`The device was lost: ${message}`)));
  });
  const result = await Promise.race([measure(device), failure]);
  const { adapterInfo } = device;
  const browser = `Chrome ${/Chrome\/(\d+)/.exec(navigator.userAgent)?.[1]}`;
  return {
    version: 1,
    adapter: adapterName(adapterInfo),
    isSoftware: isSoftwareAdapter(adapterInfo),
    browser,
    rounds,
    ...result,
  };
}
