import { checkReport } from '../check/report.ts';
import { runChecks } from '../check/runChecks.ts';
import { requestDevice } from '../internal.ts';
import { sweepExports } from '../profile/exports.ts';
import { errorMessage } from '../profile/format.ts';
import { wallClockNote } from '../profile/statistics.ts';
import { defaultFrameCount, runSweep } from '../profile/sweep.ts';
import { planSweep } from '../profile/sweepPlan.ts';
import { sweepAsText } from '../profile/table.ts';
import type { Job, Jobs } from './jobs.ts';
import { createGpu, type Session } from './stage/gpu.ts';
import { hostNames } from './stage/host.ts';
import { pngDataUrl, readPixels } from './stage/pixels.ts';
import { UntraceableError } from './stage/sceneFeed.ts';
import { drawSettled } from './stage/stage.ts';
import { withSweepTarget } from './stage/sweepTarget.ts';
import { measurePanes, traceToEnd } from './stage/tracer.ts';
import { showsReference } from './state/activity.ts';
import { bounceNotice } from './state/bounceNotice.ts';
import { framesToSettle, planPanes, withoutTracing } from './state/panes.ts';
import { noticesFor, type Picture } from './state/picture.ts';
import { resolveRequest } from './state/resolveRequest.ts';
import { loadEnvironment, loadScene } from './tasks/load.ts';

const onProgress = (fraction: number, stage: string): void => window.reportJobEvent({ stage, fraction });

/** Any GPU error fails the job, since its picture or its times could be wrong. */
async function withPicture<Result>(
  job: Job,
  task: (session: Session, picture: Picture) => Promise<Result>,
): Promise<Result> {
  const scene = await loadScene(job.origin, { sceneIndex: job.request.sceneIndex, onProgress });
  for (const warning of scene.warnings) window.reportJobEvent({ warning });
  const environment = job.environment && (await loadEnvironment(job.environment.url, job.environment.name));
  const gpuErrors: string[] = [];
  const gpu = createGpu(await requestDevice(), { onError: (message) => gpuErrors.push(message), onLost() {} });
  const result = await gpu.use(async (session) => {
    const { software } = session.stage.adapter;
    const { picture, problems } = resolveRequest(scene, job.request, { size: job.size, software });
    if (problems.length) throw new Error(problems.join(' '));
    for (const warning of noticesFor(picture)) window.reportJobEvent({ warning });
    await session.stage.load({ scene, environment }, (fraction) => onProgress(fraction, 'Uploading'));
    return task(session, { ...picture, environment });
  });
  if (gpuErrors.length) throw new Error(`WebGPU reported an error: ${gpuErrors[0]}`);
  return result;
}

/** The picture, or the same in screen space if its scene cannot be traced. */
async function traceable({ stage, preparePanes }: Session, picture: Picture): Promise<Picture> {
  try {
    await stage.feed(picture, await preparePanes(planPanes(picture), picture.scene));
    return picture;
  } catch (error) {
    if (!(error instanceof UntraceableError)) throw error;
    window.reportJobEvent({ warning: error.message });
    return { ...picture, ...withoutTracing(picture) };
  }
}

const jobs: Jobs = {
  async check({ only, system }) {
    const device = await requestDevice();
    return checkReport(device, { ...hostNames(), system }, await runChecks(device, { only, onProgress }));
  },
  render: (job) =>
    withPicture(job, async (session, asked) => {
      const { stage, tracer, noiseMeter, preparePanes } = session;
      const picture = await traceable(session, asked);
      const reference = job.error || showsReference(picture) ? await tracer.aim(picture) : undefined;
      if (reference) await traceToEnd(reference, (fraction) => onProgress(fraction, 'Tracing the reference'));
      onProgress(0, 'Drawing');
      const plans = planPanes(picture);
      const { target, result } = await drawSettled(
        stage,
        picture,
        await preparePanes(plans, picture.scene),
        framesToSettle(plans),
        { reference: reference?.outputs },
      );
      const [outputs] = result.outputs;
      const warning = outputs && bounceNotice(picture, await noiseMeter.bounceRms({ inputs: result, outputs }));
      if (warning) window.reportJobEvent({ warning });
      const [error] = reference ? await measurePanes(reference, result, [plans[0].effect]) : [];
      return { pngDataUrl: pngDataUrl(await readPixels(stage.device, target)), error };
    }),
  sweep: (job) =>
    withPicture(job, async (session, asked) => {
      const picture = asked.settings.traced ? await traceable(session, asked) : asked;
      return withSweepTarget(session, picture, new AbortController().signal, async (target) => {
        const frames = job.frames ?? defaultFrameCount(target.context.software);
        const result = await runSweep(target, planSweep(picture.settings, job.axes), {
          frames,
          error: job.error,
          onProgress,
        });
        if (result.timer === 'none') window.reportJobEvent({ warning: wallClockNote(result.timestampQueries) });
        const { json, csv, html, trace } = sweepExports;
        return {
          json: json.write(result),
          csv: csv.write(result),
          html: html.write(result),
          trace: trace.write(result),
          text: sweepAsText(result),
        };
      });
    }),
};

window.runJob = (name, job) =>
  jobs[name](job as never).then(
    (value) => ({ value }),
    (error: unknown) => ({ failure: errorMessage(error) }),
  );
