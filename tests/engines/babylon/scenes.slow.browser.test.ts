import { _SetStereoscopicRigMode } from '@babylonjs/core/Cameras/RigModes/stereoscopicRigMode.js';
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import '@babylonjs/core/Engines/AbstractEngine/abstractEngine.alpha.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Viewport } from '@babylonjs/core/Maths/math.viewport.js';
import '@babylonjs/core/Meshes/instancedMesh.js';
import { ImageProcessingPostProcess } from '@babylonjs/core/PostProcesses/imageProcessingPostProcess.js';
import { PassPostProcess } from '@babylonjs/core/PostProcesses/passPostProcess.js';
import { TAARenderingPipeline } from '@babylonjs/core/PostProcesses/RenderPipeline/Pipelines/taaRenderingPipeline.js';
import '@babylonjs/core/Rendering/depthPeelingSceneComponent.js';
import '@babylonjs/core/Rendering/prePassRendererSceneComponent.js';
// Depth peeling needs it, and does not load it.
import '@babylonjs/core/ShadersWGSL/oitFinal.fragment.js';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openBabylon } from '../../../bench/engines/babylon.ts';
import { attachOcclusion } from '../../../src/engines/babylon/index.ts';
import { gpuTexture } from '../../../src/engines/babylon/internals.ts';
import { readTexture } from '../../../src/gpu/readBack.ts';
import { occludedIn } from './stage.ts';
import { sharedEngine } from '../engines.ts';
import { failOnComplaints, stage } from '../session.ts';
import { difference, expectContactShadow, foot, open, picture, room, settings, size, visibilityOf } from '../worlds.ts';

failOnComplaints();
const engine = await sharedEngine('Babylon.js');

const occluded = (change, options) => occludedIn(engine, change, options);

test.each(
  Object.entries({
    "the scene's ambient colour": (scene) => {
      scene.lights[0].dispose();
      scene.ambientColor = Color3.White();
      for (const material of scene.materials) material.ambientColor = material.diffuseColor;
    },
    'frozen materials': (scene) => scene.materials.forEach((material) => material.freeze()),
    'logarithmic depth': ({ meshes }) => {
      // The engine clips such a floor wrongly where it passes behind the camera.
      meshes[0].scaling.setAll(0.1);
      for (const { material } of meshes) material.useLogarithmicDepth = true;
    },
    'reversed depth': (scene) => {
      scene.getEngine().useReverseDepthBuffer = true;
      onTestFinished(() => void (engine.babylon.useReverseDepthBuffer = false));
    },
    'a post-process at another size': (scene, camera) => new PassPostProcess('', 1.5, camera),
    'the whole world in a later rendering group': ({ meshes }) => meshes.forEach((mesh) => (mesh.renderingGroupId = 2)),
    'an occluder in a later group that keeps the depth': (scene) => {
      scene.meshes[1].renderingGroupId = 1;
      scene.setRenderingAutoClearDepthStencil(1, false);
    },
  }),
)('StandardMaterial is darkened with %s', async (_, change) => expectContactShadow((await occluded(change)).after));

test.each([
  ['frozen active meshes', (scene) => scene.freezeActiveMeshes()],
  ['aggressive performance priority', (scene) => Object.assign(scene, { performancePriority: 2, autoClear: true })],
])('with %s, meshes are darkened, and still drawn after dispose', async (_, change) => {
  const show = await occluded(change);
  expectContactShadow(show.after);
  show.effect.dispose();
  expect(difference(show.before.pixels, (await picture(engine, show)).pixels).most).toBe(0);
});

test('both eyes of a stereo rig are darkened alike', async () => {
  const { before, after } = await occluded((_, camera) => {
    camera._setRigMode = () => _SetStereoscopicRigMode(camera);
    camera.setCameraRigMode(TargetCamera.RIG_MODE_STEREOSCOPIC_SIDEBYSIDE_PARALLEL, { interaxialDistance: 0 });
  });
  const visibility = visibilityOf(before, after);
  const [left, right] = [true, false].map((side) => visibility.filter((_, at) => at % size[0] < size[0] / 2 === side));
  expect(Math.min(...left)).toBeLessThan(0.65);
  expect(difference(left, right).mean).toBeLessThan(0.01);
});

test.each([0, 1])('snapshot rendering stays off unless asked for, and is darkened in mode %i', async (mode) => {
  const show = await occluded(() => {});
  expect(engine.babylon.snapshotRendering).toBe(false);
  Object.assign(engine.babylon, { snapshotRenderingMode: mode, snapshotRendering: true });
  onTestFinished(() => void (engine.babylon.snapshotRendering = false));
  for (let frame = 0; frame < 3; frame++) expectContactShadow(await picture(engine, show));
});

test('after dispose, a snapshot that is recorded again reuses its draws as it did before', async () => {
  const { scene, effect } = await occluded(() => {});
  effect.dispose();
  expect(scene.meshes.map(({ material }) => material._canReplayRecordedDraw())).toEqual([true, true, true]);
});

test('a right-handed scene gives the picture of a left-handed one', async () => {
  const world = { ...room, camera: { ...room.camera, orthoHeight: 3.5 } };
  const [left, right] = [await occluded(() => {}, { world }), await occluded(() => {}, { world, rightHanded: true })];
  expectContactShadow(right.after);
  expect(difference(left.after.pixels, right.after.pixels).mean).toBeLessThan(0.002);
});

test('StandardMaterial keeps its direct light and takes bounce light', async () => {
  const world = { ...room, ambient: 0, sun: { direction: [0.3, 0.5, 1], strength: 0.8 } };
  const { before, after } = await occluded(() => {}, { world, chosen: { ...settings, bleed: true } });
  expect(after.at(foot)[0]).toBeGreaterThan(before.at(foot)[0] + 0.08);
  expect(after.at(foot)[1]).toBeCloseTo(before.at(foot)[1], 1.4);
});

test('what an alpha test cuts away casts nothing', async () => {
  const { after } = await occluded((scene) => {
    const box = scene.meshes[1];
    box.setVerticesData('uv', new Float32Array(2 * box.getTotalVertices()));
    box.material.diffuseTexture = Object.assign(RawTexture.CreateRGBATexture(new Uint8Array(4), 1, 1, scene), {
      hasAlpha: true,
    });
  });
  expect(after.at(foot)[1]).toBeCloseTo(0.8, 1.5);
});

test('a camera in part of the canvas is darkened, and other cameras and render targets are not', async () => {
  let target;
  const show = await occluded((scene, camera) => {
    const other = new TargetCamera('other', camera.position, scene);
    Object.assign(other, { rotation: camera.rotation, fov: camera.fov, viewport: new Viewport(0, 0, 0.5, 0.5) });
    camera.viewport = new Viewport(0.5, 0.5, 0.5, 0.5);
    scene.activeCameras = [camera, other];
    target = Object.assign(new RenderTargetTexture('', 32, scene), { renderList: scene.meshes, activeCamera: camera });
    camera.customRenderTargets.push(target);
  });
  const red = (pixels, left, top) =>
    pixels.filter(
      (_, at) => at % 4 === 0 && (at / 4) % size[0] < size[0] / 2 === left && at < pixels.length / 2 === top,
    );
  const changeIn = (...corner) => difference(red(show.before.pixels, ...corner), red(show.after.pixels, ...corner));
  expect(changeIn(false, true).most).toBeGreaterThan(0.2);
  expect(changeIn(true, false).most).toBe(0);
  const withEffect = await readTexture(engine.device, gpuTexture(target));
  show.effect.dispose();
  show.draw();
  expect(difference(withEffect, await readTexture(engine.device, gpuTexture(target))).most).toBe(0);
});

test('a moving instance gives the effect its motion', async () => {
  const world = { ...room, camera: { ...room.camera, eye: [0, 0.7, 5], target: [0, 0.7, 0], orthoHeight: 4 } };
  let instance;
  const instantiate = ({ meshes }) => {
    instance = meshes[1].createInstance('');
    meshes[1].isVisible = false;
  };
  const show = await occluded(instantiate, { world, chosen: { ...settings, temporal: true } });
  instance.position.set(0.6, 0.2, 0);
  show.draw();
  const motion = await readTexture(engine.device, gpuTexture(show.camera.customRenderTargets[0].textures[1]));
  const middle = 4 * ((size[1] / 2) * size[0] + size[0] / 2);
  // The view is 6 by 4 units, and the texture's rows run upwards.
  expect(motion[middle]).toBeCloseTo(0.6 / 6, 2);
  expect(motion[middle + 1]).toBeCloseTo(0.2 / 4, 2);
});

test('instances follow their own marks, from glTF extras too, and else their source', async () => {
  let instance;
  const show = await occluded(({ meshes: [, box] }) => {
    instance = box.createInstance('');
    box.position.set(1.3, 0, 2);
  });
  const shadeAt = async (point) => (await picture(engine, show)).at(point)[0] / show.before.at(point)[0];
  const sourceFoot = [0.5, 0, -1.1];
  expect(await shadeAt(foot)).toBeLessThan(0.7);
  instance.metadata = { gltf: { extras: { castOcclusion: false } } };
  expect(await shadeAt(foot)).toBeGreaterThan(0.97);
  expect(await shadeAt([-0.9, 0.1, 0.7])).toBeLessThan(0.8);
  expect(await shadeAt(sourceFoot)).toBeLessThan(0.8);
  instance.sourceMesh.metadata = instance.metadata;
  instance.metadata = null;
  expect(await shadeAt(foot)).toBeLessThan(0.7);
  expect(await shadeAt(sourceFoot)).toBeGreaterThan(0.92);
  instance.sourceMesh.metadata = { castOcclusion: false };
  expect(await shadeAt(foot)).toBeGreaterThan(0.97);
});

test('marks are read only of the instances in view', async () => {
  const reads = vi.fn();
  const { after } = await occluded(({ meshes: [, box] }) => {
    const far = box.createInstance('');
    far.position.y = 500;
    Object.defineProperty(far, 'metadata', { get: reads, set() {} });
  });
  expectContactShadow(after);
  expect(reads).not.toHaveBeenCalled();
});

test('with large world rendering, temporal gives the same picture 5,000 km from the origin', async () => {
  const large = await openBabylon({ useLargeWorldRendering: true });
  onTestFinished(() => large.destroy());
  const pictures = [];
  for (const x of [0, 5e6]) {
    const show = await stage(large, room, { standard: true });
    for (const node of [show.camera, ...show.scene.meshes]) node.position.x += x;
    await show.attach({ ...settings, temporal: true });
    for (let frame = 0; frame < 8; frame++) {
      show.camera.position.x += 0.01;
      show.draw();
    }
    pictures.push(await picture(large, show));
    show.close();
  }
  expectContactShadow(pictures[1]);
  expect(difference(pictures[0].pixels, pictures[1].pixels).mostButFew).toBeLessThan(0.01);
});

test('showVisibility is not tone mapped by a post-process', async () => {
  const show = await occluded((scene, camera) => {
    new ImageProcessingPostProcess('', 1, camera).toneMappingEnabled = true;
  });
  show.effect.showVisibility = true;
  await picture(engine, show);
  await show.ready();
  const alone = await picture(engine, show);
  expectContactShadow(alone, 1);
  expect(alone.at(open)[1]).toBe(1);
});

test("a stencil that is set in a mesh's own callbacks hides its shade too", async () => {
  const { before, after } = await occluded(({ meshes: [, box] }) => {
    const { stencilState } = engine.babylon;
    box.onBeforeRenderObservable.add(() => Object.assign(stencilState, { enabled: true, func: Constants.NEVER }));
    box.onAfterRenderObservable.add(() => stencilState.reset());
  });
  expect(before.at([-0.9, 0.4, 0.7])[1]).toBeCloseTo(0.8, 1);
  expect(after.at(foot)[1]).toBeCloseTo(0.8, 1.5);
});

test.each([false, true])('a blended shape opens the stencil, with depth peeling: %s', async (peels) => {
  const { after } = await occluded((scene) => {
    const [, box] = scene.meshes;
    // The shape is the box once more, and the box itself follows in a later group.
    const material = Object.assign(box.material.clone(''), { alpha: 0.01 });
    Object.assign(box.clone(''), { material });
    Object.assign(material.stencil, { enabled: true, funcRef: 1 });
    Object.assign(box.material.stencil, { enabled: true, funcRef: 1, func: Constants.EQUAL });
    box.renderingGroupId = 1;
    scene.setRenderingAutoClearDepthStencil(1, false, false, false);
    scene.useOrderIndependentTransparency = peels;
  });
  expectContactShadow(after);
});

test('a mesh with a frozen material can be out of the scene at the call, and at dispose', async () => {
  const show = await stage(engine, room, { standard: true });
  const { scene } = show;
  const [floor] = scene.meshes;
  floor.material.freeze();
  const before = await picture(engine, show);
  scene.removeMesh(floor);
  const effect = await show.attach(settings);
  scene.addMesh(floor);
  await new Promise((resolve) => scene.onNewMeshAddedObservable.addOnce(resolve));
  expectContactShadow(await picture(engine, show));
  scene.removeMesh(floor);
  effect.dispose();
  scene.addMesh(floor);
  expect(difference(before.pixels, (await picture(engine, show)).pixels).most).toBe(0);
});

test("TAA that reprojects, through the engine's own pre-pass, leaves the shade and its visibility in place", async () => {
  const show = await occluded((scene, camera) => {
    Object.assign(new TAARenderingPipeline('taa', scene, [camera]), { reprojectHistory: true, factor: 1 });
  });
  for (let frame = 0; frame < 3; frame++) expectContactShadow(await picture(engine, show));
  show.effect.showVisibility = true;
  await show.ready();
  expect((await picture(engine, show)).at(open)[1]).toBeGreaterThan(0.8);
});

test('disposing in mid-frame, or of the scene, frees the effect without an error', async () => {
  const show = await occluded(() => {});
  show.scene.onAfterRenderObservable.addOnce(() => show.effect.dispose());
  show.draw();
  expect(difference(show.before.pixels, (await picture(engine, show)).pixels).most).toBe(0);
  const second = await show.attach(settings);
  show.draw();
  show.scene.dispose();
  await expect(second.configure({ radius: 1 })).rejects.toThrow('disposed');
});

test('disposing is safe after the camera or the engine has gone, and twice', async () => {
  const other = await openBabylon();
  other.resize(16, 16);
  const show = other.show(room, { standard: true });
  const cameras = [show.camera, show.camera.clone('second')];
  const effects = await Promise.all(cameras.map((camera) => attachOcclusion(show.scene, camera, settings)));
  await show.ready();
  show.draw();
  cameras[1].dispose();
  other.destroy();
  for (const effect of [...effects, ...effects]) effect.dispose();
  for (const effect of effects) await expect(effect.configure({})).rejects.toThrow('disposed');
});
