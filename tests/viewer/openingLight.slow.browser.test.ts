import { expect, test } from 'vitest';
import { defaultLighting } from '../../src/renderer/settings.ts';
import { builtinScenes } from '../../src/scene/builtin/index.ts';

// The atrium is a deep court, but brings a sun of its own.
const atrium = builtinScenes.atrium();
const seenFrom = (eye) => ({
  ...atrium,
  staging: { radius: 1, camera: { eye, target: [1, eye[1], eye[2]], fovY: 50 } },
});
const { max } = atrium.bounds;

test('only the shaded bottom of an open court gets the strong sun and the weak sky', () => {
  expect(defaultLighting(seenFrom([0, 0.5, -1.5]))).toMatchObject({ sunStrength: 5, ambientStrength: 0.3 });
  const [underRoof, inSun] = [
    [0, 0.5, 0.85 * max[2]],
    [0, 0.98 * max[1], 0],
  ];
  for (const scene of [seenFrom(underRoof), seenFrom(inSun), atrium])
    expect(defaultLighting(scene).ambientStrength).toBe(0.75);
});
