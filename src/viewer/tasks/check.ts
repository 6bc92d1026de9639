import { checkReport } from '../../check/report.ts';
import { runChecks } from '../../check/runChecks.ts';
import { requestDevice } from '../../internal.ts';
import { hostNames } from '../stage/host.ts';
import type { App } from './app.ts';
import { whileMeasuring } from './measuring.ts';

/** Runs on a device of its own, so that a driver's fault cannot take the picture with it. */
export async function checkThisGpu({ store, gpu }: App): Promise<void> {
  store.set({ sheet: 'check', controlsHidden: false });
  const report = await whileMeasuring(store, 'check', ({ signal, onProgress }) =>
    // The viewer's drawing waits meanwhile.
    gpu.use(async () => {
      const device = await requestDevice();
      try {
        return checkReport(device, hostNames(), await runChecks(device, { signal, onProgress }));
      } finally {
        device.destroy();
      }
    }),
  );
  if (report) store.set({ checkReport: report });
}
