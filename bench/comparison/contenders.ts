import * as current from '../../src/index.ts';
import { readOutputs } from '../../src/reference/readOutputs.ts';
import { startEffectRun, type Library } from '../effectRun.ts';
import { n8aoContenders } from '../peers/n8ao.ts';
import { threeContenders } from '../peers/three.ts';
import { keepNamed } from '../support/selection.ts';
import { kernelRows, mainRows, methodRows, sampleRows, settingsIn, type RowPlan } from './rows.ts';
import type { Contender } from './types.ts';

export type ContenderLists = Record<'errors' | 'peers' | 'samples' | 'times' | 'scaling', Contender[]>;

/** The contenders of each part that runs in the page, narrowed by `only`. */
export function listContenders(device: GPUDevice, only: string[], baseline?: Library): ContenderLists {
  function ours({ name, settings, isBaseline }: RowPlan, normals = true): Contender {
    const library = isBaseline && baseline ? baseline : current;
    return {
      name,
      async start(gBuffer) {
        const run = await startEffectRun(device, library.createOcclusion, settingsIn(library, settings), gBuffer, {
          normals,
        });
        return { ...run, read: () => readOutputs(device, run.draw()) };
      },
    };
  }
  const [measured, kernels, samples] = [[...mainRows(!!baseline), ...methodRows], kernelRows, sampleRows].map((rows) =>
    rows.map((row) => ours(row)),
  );
  measured.push(ours({ name: 'balanced, no normals', settings: { preset: 'balanced' } }, false));
  const peers = [...threeContenders, ...n8aoContenders];
  const kept = keepNamed([...measured, ...kernels, ...samples, ...peers], only);
  const keep = (contenders: Contender[]): Contender[] => contenders.filter((each) => kept.includes(each));
  return {
    errors: keep(measured),
    peers: keep(peers),
    samples: keep(samples),
    times: keep([...measured, ...kernels, ...peers]),
    scaling: keep(measured.slice(0, mainRows().length)),
  };
}
