import { expect, test } from 'vitest';
import { blurConstants } from '../../src/occlusion/blurSize.ts';
import { gridOf } from '../../src/occlusion/grid.ts';
import { ignoredSettingWarnings } from '../../src/occlusion/ignoredSettings.ts';
import { sharedOverrides } from '../../src/occlusion/program.ts';
import { resolveSettings } from '../../src/occlusion/settings.ts';

test.each([{ method: 'sphere' }, { method: 'hemisphere' }, { falloff: 'step' }])(
  'far bounce infers thickness, and `thickness` gets no warning: %o',
  (method) => {
    const near = { ...method, bleed: true, thickness: 0.5 };
    const far = { ...near, bleedRadius: 3 };
    expect(ignoredSettingWarnings(near)).toHaveLength(1);
    expect(ignoredSettingWarnings(far)).toEqual([]);
    expect(sharedOverrides(resolveSettings(far), 1)).toMatchObject({ USES_THICKNESS: true, INFER_THICKNESS: true });
  },
);

test("with the rotation tile, the blur's reach follows the picture in odd steps", () => {
  const settings = resolveSettings({ rotation: 'tile' });
  const [hd, large] = [1920, 3840].map((width) =>
    blurConstants(settings, gridOf({ width, height: (width * 9) / 16 }, settings)),
  );
  expect([hd.blurStep, large.blurStep]).toEqual([1, 3]);
  expect(large.blurReach * large.blurStep).toBeCloseTo(20);
});
