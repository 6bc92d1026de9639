import { mat4d, vec3d } from 'wgpu-matrix';
import { expect, test } from 'vitest';
import { insideCamera, openingCamera, outsideCamera, pickPoint, suggestedRadius } from '../../src/scene/framing.ts';
import { rounded, triangleModel } from './support/model.ts';
import { box } from './support/shapes.ts';

/** A hall 30 long in z, 8 wide and 4 high inside. */
const openHall = [
  ...box([-4.5, -0.5, -15.5], [4.5, 0, 15.5]),
  ...[-4.5, 4].flatMap((x) => box([x, 0, -15.5], [x + 0.5, 4, 15.5])),
  ...[-15.5, 15].flatMap((z) => box([-4.5, 0, z], [4.5, 4, z + 0.5])),
];
const hall = [...openHall, ...box([-4.5, 4, -15.5], [4.5, 4.5, 15.5])];

function sceneOf(positions, node = {}) {
  const model = triangleModel(positions);
  Object.assign(model.json.nodes[0], node);
  return model.load();
}

function expectIndoors({ eye, target }) {
  expect(eye[1]).toBeGreaterThan(1.4);
  expect(eye[1]).toBeLessThan(2.3);
  expect(Math.abs(eye[0])).toBeLessThan(1);
  expect(Math.abs(eye[2])).toBeLessThan(15);
  expect(vec3d.normalize(vec3d.subtract(target, eye))[2] * -Math.sign(eye[2])).toBeGreaterThan(0.95);
}

test('a hall opens inside, at eye height, looking along it', async () => {
  expectIndoors(openingCamera(await sceneOf(hall)));
  expectIndoors(openingCamera(await sceneOf(hall, { scale: [-1, 1, 1] })));
});

test('a solid object has no inside to go to, so it is seen from close by', async () => {
  const { eye, target } = insideCamera(await sceneOf(box([0, 0, 0], [2, 2, 2])));
  expect(target).toEqual([1, 1, 1]);
  expect(eye[2]).toBeGreaterThan(2);
});

test('a small room is entered at eye height too', async () => {
  const { eye } = openingCamera(await sceneOf(hall, { scale: [0.5, 0.7, 0.15] }));
  expect(Math.abs(eye[1] - 1.55)).toBeLessThan(0.15);
});

test('a vast ground plane changes nothing', async () => {
  const model = triangleModel(hall);
  const POSITION = model.accessor([-900, -0.5, 900, 900, -0.5, 900, 0, -0.5, -900], 'VEC3');
  model.json.meshes[0].primitives.push({ attributes: { POSITION } });
  const scene = await model.load();
  expectIndoors(openingCamera(scene));
  expect(suggestedRadius(scene)).toBe(suggestedRadius(await sceneOf(hall)));
});

test('a hall without a roof opens from above, and can be entered', async () => {
  const scene = await sceneOf(openHall);
  expect(openingCamera(scene).eye[1]).toBeGreaterThan(15);
  expectIndoors(insideCamera(scene));
});

test.each([
  [1000, [0, 0, 0]],
  [0.001, [0, 0, 0]],
  [1, [3e6, 1e5, -7e6]],
])('at scale %d, moved by %j, the camera and radius follow', async (scale, translation) => {
  const [plain, other] = [await sceneOf(hall), await sceneOf(hall, { scale: [scale, scale, scale], translation })];
  const restored = (point) => point.map((part, axis) => (part + other.origin[axis] - translation[axis]) / scale);
  for (const camera of [openingCamera, outsideCamera]) {
    for (const key of ['eye', 'target'])
      expect(vec3d.distance(restored(camera(other)[key]), camera(plain)[key])).toBeLessThan(1e-3);
  }
  expect(suggestedRadius(other) / scale).toBeCloseTo(suggestedRadius(plain), 6);
});

test.each([16 / 9, 0.5])('a solid box is framed whole from outside at aspect %d', async (aspect) => {
  const positions = box([0, 0, 0], [3, 2, 2]);
  const { eye, target, fovY } = openingCamera(await sceneOf(positions), aspect);
  const toClip = mat4d.multiply(
    mat4d.perspective((fovY * Math.PI) / 180, aspect, 0.1, 99),
    mat4d.lookAt(eye, target, [0, 1, 0]),
  );
  const reaches = Array.from({ length: 36 }, (_, corner) => vec3d.transformMat4(positions.slice(corner * 3), toClip));
  const furthest = Math.max(...reaches.flatMap(([x, y]) => [Math.abs(x), Math.abs(y)]));
  expect(furthest).toBeGreaterThan(0.8);
  expect(furthest).toBeLessThan(1);
});

test('a one-sided sheet is seen from its front', async () => {
  expect(openingCamera(await triangleModel().load()).eye[2]).toBeGreaterThan(0);
  expect(openingCamera(await sceneOf(undefined, { rotation: [0, 1, 0, 0] })).eye[2]).toBeLessThan(0);
});

test('a hall that lacks an end wall is seen from outside', async () => {
  const stage = hall.toSpliced(4 * 108, 108);
  const { eye } = openingCamera(await sceneOf(stage));
  expect(eye[2]).toBeGreaterThan(15.5);
  expect(eye[0]).toBeCloseTo(0);
});

test("a scene's own staging wins", async () => {
  const staging = { camera: { eye: [1, 2, 3], target: [0, 0, 0], fovY: 50 }, radius: 0.7 };
  const scene = { ...(await sceneOf(hall)), staging };
  expect([openingCamera(scene), insideCamera(scene), suggestedRadius(scene)]).toEqual([
    staging.camera,
    staging.camera,
    0.7,
  ]);
});

test('picking finds the nearest surface ahead', async () => {
  const scene = await sceneOf(hall, { translation: [1, 0, 0] });
  const pick = (origin, direction) => pickPoint(scene, scene.pose(), origin, direction);
  expect(rounded(pick([0, 2, 0], [2, 0, 1]))).toEqual([5, 2, 2.5]);
  expect(rounded(pick([0, 9, 1], [0, -1, 0]))).toEqual([0, 4.5, 1]);
  expect(pick([0, 9, 1], [0, 1, 0])).toBeUndefined();
});
