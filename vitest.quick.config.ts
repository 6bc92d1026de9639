// npm run test:quick: whether the library still draws the right picture, within a minute.
import { configFor } from './vitest.config.ts';

/** `fast` and `quality` run the shaders of `balanced`, so their faults are left to `npm test`. */
const withoutOtherPresets = /^(?!fast |quality )/;

export default configFor(['tests/pictures/pictures', 'tests/faults/*', 'tests/occlusion/{formulas,settingsPage}'], {
  testNamePattern: withoutOtherPresets,
});
