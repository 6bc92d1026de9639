import type { FrameReading } from '../../profile/statistics.ts';
import type { ViewerStore } from '../state/state.ts';

export const historyLength = 120;
const publishEveryMs = 250;

export interface ReadingLog {
  /** Forgets all frames so far, those still in flight included. */
  restart(): void;
  add(reading: Promise<FrameReading>): void;
  /** Waits for the frames in flight and publishes them. */
  flush(): Promise<void>;
}

/** Gathers frame readings, and puts them in the store a few times a second. */
export function createReadingLog(store: ViewerStore): ReadingLog {
  let readings: FrameReading[] = [];
  let isWarm = false;
  let latest: Promise<unknown> = Promise.resolve();
  let published = 0;
  const publish = (): void => {
    published = performance.now();
    store.set({ readings: [...readings] });
  };
  return {
    restart() {
      readings = [];
      isWarm = false;
      publish();
    },
    add(pending) {
      // The first frame pays for new textures and for shaders that the driver compiles late.
      const log = isWarm ? readings : [];
      isWarm = true;
      latest = pending.then((reading) => {
        if (log.push(reading) > historyLength) log.shift();
        if (performance.now() - published > publishEveryMs) publish();
      });
    },
    async flush() {
      await latest;
      publish();
    },
  };
}
