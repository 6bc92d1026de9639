import { aboutPublished, hasPublishedFormula } from '../../profile/published.ts';
import { noticesFor } from '../state/picture.ts';
import { creditLine, sampleModels } from '../state/sampleModels.ts';
import { notify, standingNotice } from '../state/state.ts';
import type { App } from './app.ts';

/** Keeps up the notices that explain the picture. */
export function explainPicture({ store, status }: App): void {
  store.watch(['scene'], (picture) => noticesFor(picture).forEach((text) => notify(status, 'warning', text)));
  store.watch(['origin'], ({ origin }) => {
    if (origin.kind === 'sample') notify(status, 'info', creditLine(sampleModels[origin.name]));
  });
  const [ofBounce, ofMethod] = [standingNotice(status, 'warning'), standingNotice(status, 'info')];
  store.watch(['bounceNotice'], ({ bounceNotice }) => ofBounce(bounceNotice));
  store.watch(['settings'], ({ settings }) => ofMethod(hasPublishedFormula(settings) ? aboutPublished : undefined));
}
