// Faults that other implementations have had, for both ways into three.js.
import { builtinAOContext, mrt, normalView, pass, screenUV } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { describe, expect, test } from 'vitest';
import { createOcclusionNode, createOcclusionPass } from '../../../src/engines/three/index.ts';
import { failOnComplaints } from '../complaints.ts';
import { contact, createStage, dropFloor, matte, open, place, settings } from './stage.ts';

failOnComplaints();

async function oneCall({ renderer, scene, camera }) {
  const picture = await createOcclusionPass(renderer, scene, camera, settings);
  return { picture, visibility: picture.getVisibilityNode(), setCamera: (other) => (picture.camera = other) };
}

/** The recipe in GTAONode's documentation. */
async function ownPasses({ renderer, scene, camera }) {
  const prePass = pass(scene, camera).setMRT(mrt({ output: normalView }));
  const inputs = { camera, depth: prePass.getTextureNode('depth'), normal: prePass.getTextureNode() };
  const node = await createOcclusionNode(renderer, inputs, settings);
  const picture = pass(scene, camera);
  picture.contextNode = builtinAOContext(node.getTextureNode().sample(screenUV).r);
  const setCamera = (other) => (prePass.camera = picture.camera = node.camera = other);
  return { picture, visibility: node.getTextureNode(), setCamera };
}

const wideOrthographic = () => new THREE.OrthographicCamera(-2.4, 2.4, 1.35, -1.35, -100, 50);

function expectContactShadow(picture, moment) {
  expect(picture.at(contact)[0], moment).toBeGreaterThan(0.45);
  expect(picture.at(contact)[0], moment).toBeLessThan(0.8);
  expect(picture.at(open)[0], moment).toBeGreaterThan(0.97);
}

describe.for([
  ['createOcclusionPass', oneCall],
  ['createOcclusionNode', ownPasses],
])('%s', ([, create]) => {
  test('is never a frame late, with a shadow map drawn in between', async () => {
    const stage = await createStage();
    stage.renderer.shadowMap.enabled = stage.cube.castShadow = stage.floor.receiveShadow = true;
    stage.scene.add(Object.assign(new THREE.DirectionalLight('white', 0), { castShadow: true }));
    const { picture } = await create(stage);
    await stage.eachMoment(async (moment) => {
      const atOnce = await stage.draw(picture);
      expect(atOnce.off(await stage.draw(picture), 0.001), moment).toBe(0);
      expectContactShadow(atOnce, moment);
    });
  });

  test('antialias draws no outline around objects that float far above the floor', async () => {
    const stage = await createStage({ antialias: true });
    dropFloor(stage);
    stage.scene.background = new THREE.Color('white');
    const { picture } = await create(stage);
    await stage.eachMoment(async (moment) => {
      expect(Math.min(...(await stage.draw(picture)).channel(0)), moment).toBeGreaterThan(0.85);
    });
  });

  test('follows a change to an orthographic camera whose range lies mostly behind it, with logarithmic depth', async () => {
    const stage = await createStage({ logarithmicDepthBuffer: true }, wideOrthographic());
    const { picture, setCamera } = await create(stage);
    await stage.eachMoment(async (moment) => expectContactShadow(await stage.draw(picture), moment));
    const first = stage.camera;
    for (const camera of [new THREE.PerspectiveCamera(50, 16 / 9, 0.1, 50), first]) {
      place(camera, -1, 2.5, 3.2).lookAt(0, 0, 0.3);
      setCamera((stage.camera = camera));
      expectContactShadow(await stage.draw(picture), camera.type);
    }
  });

  test('a clear pane, a sprite and a grid change no occlusion', async () => {
    const stage = await createStage();
    const clear = { transparent: true, opacity: 0, depthWrite: false };
    const things = new THREE.Group().add(
      place(new THREE.Mesh(new THREE.PlaneGeometry(2, 2), matte('white', clear)), -0.5, 1, 1),
      place(new THREE.Sprite(), 1, 0.6, 0.8),
      place(new THREE.GridHelper(4, 10), 0, 0.15, 0),
    );
    stage.scene.add(things);
    const { picture, visibility } = await create(stage);
    await stage.eachMoment(async (moment) => {
      things.visible = true;
      const [shown, withThings] = await stage.draw(picture, visibility);
      things.visible = false;
      expect(withThings.off(await stage.draw(visibility), 0.01), moment).toBe(0);
      expect(shown.at([1, 0.6, 0.8])[0], moment).toBe(1);
      expectContactShadow(withThings, moment);
    });
  });

  test('nothing shows through fog that hides everything', async () => {
    const stage = await createStage();
    stage.scene.background = new THREE.Color(0.5, 0.5, 0.5);
    stage.scene.fog = new THREE.Fog(stage.scene.background, 0.1, 0.2);
    const { picture } = await create(stage);
    await stage.eachMoment(async (moment) => {
      expect(new Set((await stage.draw(picture)).channel(0)), moment).toEqual(new Set([0.5]));
    });
  });
});
