import { requestDevice } from '../../internal.ts';
import { createNoiseMeter, type NoiseMeter } from '../../reference/noise.ts';
import { createPaneEffects } from './paneEffects.ts';
import { createStage, type Stage } from './stage.ts';
import { createTracer, type Tracer } from './tracer.ts';

/** All that dies with a device. */
export interface Session {
  stage: Stage;
  tracer: Tracer;
  noiseMeter: NoiseMeter;
  preparePanes: ReturnType<typeof createPaneEffects>;
}

export interface Gpu {
  /** Runs tasks one at a time, on a new device if the last was lost. A loss rejects the task that it interrupts. */
  use<Result>(task: (session: Session) => Promise<Result>): Promise<Result>;
}

export interface GpuEvents {
  onLost(message: string): void;
  /** A validation error, or lack of memory. */
  onError(message: string): void;
}

export class DeviceLostError extends Error {}

/** After a reset, the browser can take a moment to offer an adapter again. */
async function requestDeviceAgain(): Promise<GPUDevice> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await requestDevice();
    } catch (error) {
      if (attempt === 8) throw error;
      await new Promise((resolve) => setTimeout(resolve, 250 * attempt));
    }
  }
}

export function createGpu(firstDevice: GPUDevice, events: GpuEvents): Gpu {
  let queue: Promise<unknown> = Promise.resolve();
  let device: GPUDevice | undefined;
  let session: Session | undefined;
  let interrupt: ((error: Error) => void) | undefined;

  function adopt(fresh: GPUDevice): GPUDevice {
    fresh.addEventListener('uncapturederror', (event) => events.onError(event.error.message));
    void fresh.lost.then(({ message }) => {
      device = session = undefined;
      interrupt?.(new DeviceLostError(`The GPU device was lost. ${message}`));
      events.onLost(message);
    });
    return (device = fresh);
  }

  async function currentSession(): Promise<Session> {
    if (session) return session;
    const stage = await createStage(device ?? adopt(await requestDeviceAgain()));
    const noiseMeter = await createNoiseMeter(stage.device);
    if (stage.device !== device) throw new DeviceLostError('The GPU device was lost.');
    return (session = {
      stage,
      noiseMeter,
      tracer: createTracer(stage),
      preparePanes: createPaneEffects(stage.device),
    });
  }

  adopt(firstDevice);
  return {
    use<Result>(task: (session: Session) => Promise<Result>) {
      const run = (): Promise<Result> =>
        new Promise((resolve, reject) => {
          interrupt = reject;
          currentSession().then(task).then(resolve, reject);
        });
      const result = queue.then(run);
      queue = result.catch(() => undefined);
      return result;
    },
  };
}
