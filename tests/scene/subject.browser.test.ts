import { describe, expect, test } from 'vitest';
import { openingCamera, suggestedRadius } from '../../src/scene/framing.ts';
import { findSubject } from '../../src/scene/subject.ts';
import { surroundings, wholeScenes } from './support/awkward.ts';
import { rounded } from './support/model.ts';
import { box, ground, growing, modelOf, moved, stool } from './support/shapes.ts';

const alone = await modelOf(stool).load();

function expectStoolFramed(scene, place = [0, 0, 0]) {
  const inFile = (point) =>
    rounded(
      point.map((part, axis) => part + scene.origin[axis] - place[axis]),
      3,
    );
  const { min, max } = findSubject(scene).bounds;
  expect([inFile(min), inFile(max)]).toEqual([
    [-0.5, 0, -0.5],
    [0.5, 1, 0.5],
  ]);
  expect(inFile(openingCamera(scene).target)).toEqual([0, 0.5, 0]);
  expect(Math.hypot(...inFile(openingCamera(scene).eye))).toBeLessThan(3.5);
  expect(suggestedRadius(scene)).toBe(suggestedRadius(alone));
}

describe.for(Object.entries(surroundings))('beside %s', ([, parts]) => {
  test('the stool is the subject', async () => expectStoolFramed(await modelOf(...parts, stool).load()));

  if (!parts.every(Array.isArray)) return;
  test('also as one primitive', async () => expectStoolFramed(await modelOf([...parts, stool].flat()).load()));
});

test.for(Object.entries(wholeScenes))('nothing is left out of %s', async ([, parts]) => {
  const scene = await modelOf(...parts).load();
  expect(findSubject(scene).bounds).toEqual(scene.bounds);
});

test('a skinned subject is found where its joints put it', async () => {
  const model = modelOf({ corners: moved(stool, [0, 0, 0], 100), node: { skin: 0 } }, ground(200));
  const count = (4 * stool.length) / 3;
  Object.assign(model.json.meshes[0].primitives[0].attributes, {
    JOINTS_0: model.accessor(new Uint8Array(count), 'VEC4'),
    WEIGHTS_0: model.accessor(
      Array.from({ length: count }, (_, at) => Number(at % 4 === 0)),
      'VEC4',
    ),
  });
  model.json.skins = [{ joints: [model.json.nodes.push({ scale: [0.01, 0.01, 0.01] }) - 1] }];
  expectStoolFramed(await model.load());
});

test.for([0, 0.001])('a subject with a scale of %d at rest is framed as it will have grown', async (scale) => {
  const node = { scale: [scale, scale, scale] };
  expectStoolFramed(await growing(modelOf({ corners: stool, node })).load());
  expectStoolFramed(await growing(modelOf({ corners: stool, node }, ground(100))).load());
});

test("a far subject is recentred although a marker stands at the file's origin", async () => {
  const translation = [400_000, 100, -300_000];
  const scene = await modelOf({ corners: stool, node: { translation } }, box([0, 0, 0], [1, 1, 1])).load();
  expectStoolFramed(scene, translation);
  expect(Math.hypot(...findSubject(scene).bounds.max)).toBeLessThan(2);
});

test.for([1, 0.7, 0.3])("at a clip's end of %d s the last pose shows, and after it the clip loops", async (seconds) => {
  const scene = await growing(modelOf(stool), seconds).load();
  const scales = [0, 1, 1.25].map((share) => scene.pose(0, share * seconds).instances[0].matrix[0]);
  expect(rounded(scales)).toEqual([0, 1, 0.25]);
});
