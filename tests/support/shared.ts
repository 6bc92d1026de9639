import { inject } from 'vitest';

/** The folder of outside scenes and cases, or '' where it is absent. Browser tests fetch its files under `/shared/`. */
export const sharedFolder = inject('sharedFolder');

export function skipWithoutShared(context) {
  context.skip(!sharedFolder, 'the outside test data (../shared) is absent');
}
