import type { CheckReport } from '../../check/report.ts';
import type { FrameReading } from '../../profile/statistics.ts';
import type { SweepResult } from '../../profile/sweepResult.ts';
import type { NoiseFigures } from '../../reference/noise.ts';
import type { ErrorFigures } from '../../reference/types.ts';
import type { Picture } from './picture.ts';
import type { ModelOrigin } from './request.ts';
import type { Store } from './store.ts';

export interface Adapter {
  name: string;
  software: boolean;
  timestamps: boolean;
  /** How to get a faster adapter, where there may be one. */
  advice?: string;
}

export interface Notice {
  kind: 'info' | 'warning' | 'error';
  text: string;
  details?: string[];
  /** What it is about. It goes when that is next tried or put right. */
  topic?: string;
  retry?(): void;
}

export interface Progress {
  fraction: number;
  stage: string;
  cancel(): void;
}

export interface Measuring extends Progress {
  task: 'sweep' | 'check';
}

/** What a sweep crosses with the sample counts, and whether it measures error. */
export type SweepChoices = Record<'method' | 'resolution' | 'bleed' | 'blurKernel' | 'error', boolean>;

type ModeSettings = Pick<Picture['settings'], 'reach' | 'multiBounce'>;

export interface ViewerState extends Picture {
  origin: ModelOrigin;
  adapter: Adapter;
  /** The file's camera that the view follows, until the user moves. */
  fileCamera?: number;
  /** Counts jumps, after which a frame takes nothing from earlier ones. */
  cuts: number;
  playing: boolean;
  /** What each mode had when it was left, and gets back. */
  modeSettings: { screen?: ModeSettings; traced: ModeSettings };
  /** Of the screen's own pixels. Undefined leaves it to the viewer. */
  renderScale?: number;
  measureError: boolean;
  /** Keep drawing and timing although nothing changes. */
  continuous: boolean;
  /** What dragging turns about: the target or the eye. */
  navigation: 'orbit' | 'look';
  magnifier: boolean;
  sheet?: 'settings' | 'samples' | 'lab' | 'check';
  overlayOpen: boolean;
  controlsHidden: boolean;
  helpOpen: boolean;

  /** The latest frames since the settings last changed. */
  readings: FrameReading[];
  /** One for each pane, as are `noise` and `errors`. */
  effectBytes: number[];
  noise: (NoiseFigures | undefined)[];
  errors: (ErrorFigures | undefined)[];
  /** Why colour bleeding shows nothing, as of when the camera last rested. */
  bounceNotice?: string;
  referenceProgress?: number;
  framesShown: number;
  /** Counts the times that traced effects came to have the scene. */
  tracedBuilds: number;
  /** What the traced effects are busy with. */
  tracing?: 'building' | 'refining';
  /** False once the picture has settled and the timings are in. */
  drawing: boolean;

  sweepChoices: SweepChoices;
  measuring?: Measuring;
  checkReport?: CheckReport;
  result?: SweepResult;
  /** Whether `result` came from a file. */
  isResultSaved?: boolean;
  /** Whether another scene has been opened since `result` came. */
  isResultOld?: boolean;
  /** The run that `result` is compared with. */
  otherResult?: SweepResult;
  /** What "fit to budget" chose from `result`. */
  verdict?: string;
}

export type ViewerStore = Store<ViewerState>;

/** What the page can say before there is a scene. */
export interface Status {
  notices: Notice[];
  loading?: Progress;
}

export type StatusStore = Store<Status>;

const maxNotices = 4;

export function notify(
  status: StatusStore,
  kind: Notice['kind'],
  text: string,
  more: Omit<Notice, 'kind' | 'text'> = {},
): void {
  const others = status.state.notices.filter((notice) => notice.text !== text);
  status.set({ notices: [...others, { kind, text, ...more }].slice(-maxNotices) });
}

export function withdraw(status: StatusStore, topic: string): void {
  const { notices } = status.state;
  const others = notices.filter((notice) => notice.topic !== topic);
  if (others.length < notices.length) status.set({ notices: others });
}

/** Shows a notice for as long as its cause lasts. One that was dismissed stays away until the cause has changed. */
export function standingNotice(status: StatusStore, kind: Notice['kind']): (text: string | undefined) => void {
  let shown: string | undefined;
  return (text) => {
    if (text === shown) return;
    status.set({ notices: status.state.notices.filter((notice) => notice.text !== shown) });
    shown = text;
    if (text) notify(status, kind, text);
  };
}

export function initialState(picture: Picture, origin: ModelOrigin, adapter: Adapter): ViewerState {
  return {
    ...picture,
    origin,
    adapter,
    cuts: 0,
    playing: true,
    modeSettings: { traced: { reach: 'scene', multiBounce: true } },
    measureError: false,
    continuous: false,
    navigation: 'orbit',
    magnifier: false,
    overlayOpen: false,
    controlsHidden: false,
    helpOpen: false,
    readings: [],
    effectBytes: [],
    noise: [],
    errors: [],
    framesShown: 0,
    tracedBuilds: 0,
    drawing: true,
    sweepChoices: { method: false, resolution: false, bleed: false, blurKernel: false, error: true },
  };
}
