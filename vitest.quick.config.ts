// npm run test:quick: whether the library still draws the right picture, within a minute.
import { configFor } from './vitest.config.ts';

/** `fast` and `quality` run the shaders of `balanced`, so their faults are left to `npm run test:full`. */
const withoutOtherPresets = /^(?!fast |quality )/;

export default configFor(
  ['tests/pictures/pictures', 'tests/faults/{faults,extremes}.slow', 'tests/occlusion/{formulas,settingsPage}'],
  {
    withSlow: true,
    testNamePattern: withoutOtherPresets,
  },
);
