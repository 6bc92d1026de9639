import { withBenchDevice, type RunFacts } from '../support/benchDevice.ts';
import type { Selection } from '../support/selection.ts';
import { listViews } from '../views.ts';
import { checkReference, type Agreement } from './checkReference.ts';

export interface Agreements extends RunFacts {
  rays: number;
  stride: number;
  rows: (Agreement & { name: string })[];
}

export default function checkCases(options: Selection & { stride: number }): Promise<Agreements> {
  const { rays, stride } = options;
  return withBenchDevice(0, async (device) => {
    const rows = [];
    for (const { name, url } of listViews(options)) {
      if (!url) throw new Error('Name a folder of ray-traced cases.');
      console.log(`Tracing ${name}`);
      rows.push({ name, ...(await checkReference(device, url, rays, stride)) });
    }
    return { rays, stride, rows };
  });
}
