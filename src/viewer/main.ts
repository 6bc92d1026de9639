import { requestDevice } from '../internal.ts';
import { errorMessage } from '../profile/format.ts';
import { attachDrop } from './input/drop.ts';
import { followCanvasSize } from './input/size.ts';
import { startFrameLoop } from './stage/frameLoop.ts';
import { createGpu, DeviceLostError } from './stage/gpu.ts';
import { createScreen } from './stage/screen.ts';
import { readLink } from './state/readLink.ts';
import { notify, type Status } from './state/state.ts';
import { createStore } from './state/store.ts';
import { followInAddress } from './tasks/address.ts';
import { createCommands, type Commands } from './tasks/commands.ts';
import { prepareForReloads, withDroppedFiles } from './tasks/devReload.ts';
import { explainPicture } from './tasks/explain.ts';
import { openLink } from './tasks/openLink.ts';
import { mountControls } from './ui/controls.ts';
import { el } from './ui/dom.ts';
import { showFailure } from './ui/failurePage.ts';
import { createNotices } from './ui/notices.ts';

/** A device that is lost this often is not asked for again. */
const lossLimit = { count: 4, withinMs: 60_000 };

async function start(): Promise<Commands> {
  const status = createStore<Status>({ notices: [] });
  const canvas = el('canvas.picture', { role: 'img' });
  document.body.append(canvas, createNotices(status));

  const losses: number[] = [];
  let wake = (): void => {};
  const gpu = createGpu(await requestDevice(), {
    onError: (message) => notify(status, 'error', 'WebGPU reported an error.', { details: [message] }),
    onLost(message) {
      losses.push(performance.now());
      if (losses.filter((time) => performance.now() - time < lossLimit.withinMs).length >= lossLimit.count) {
        return showFailure(`The GPU device keeps being lost. ${message}`);
      }
      notify(status, 'info', 'The GPU device was lost. The viewer is carrying on with a new one.');
      wake();
    },
  });

  // Until there are controls, a download is all that Esc can end.
  const beforeControls = new AbortController();
  addEventListener('keydown', ({ key }) => key === 'Escape' && status.state.loading?.cancel(), beforeControls);

  const written = readLink(location.search);
  const link = import.meta.hot ? await withDroppedFiles(written) : written;
  const { state, isStandIn } = await openLink(gpu, status, link).catch((error: unknown) => {
    if (error instanceof DeviceLostError) return openLink(gpu, status, link);
    throw error;
  });
  const store = createStore({ ...state, overlayOpen: innerWidth >= 800 && innerHeight >= 560 });
  const screen = createScreen(canvas);
  const app = { store, status, gpu };
  const commands = createCommands(app, screen, link);
  followCanvasSize(store, canvas);
  followInAddress(app, commands, isStandIn);
  if (import.meta.hot) prepareForReloads(store);
  explainPicture(app);
  beforeControls.abort();
  mountControls(app, commands, screen);
  wake = startFrameLoop(store, status, gpu, screen);
  if (state.adapter.software) {
    const scaling = state.renderScale ? '' : ', so the picture is drawn smaller';
    notify(status, 'info', `WebGPU is running in software${scaling}. Its times say little about a graphics card.`);
  }
  return commands;
}

const started = start();
started.catch((error: unknown) => showFailure(errorMessage(error)));
attachDrop((files) => void started.then((commands) => commands.openFiles(files)));
