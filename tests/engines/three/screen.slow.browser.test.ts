// Materials and pipelines that depend on the screen, and light probes.
import { LightProbeGrid } from 'three/addons/lighting/LightProbeGrid.js';
import { screenCoordinate, screenUV, viewportSharedTexture, viewportTexture } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { expect, test } from 'vitest';
import { gpuTexture } from '../../../src/engines/three/backend.ts';
import { createOcclusionPass } from '../../../src/engines/three/index.ts';
import { readTexture } from '../../../src/gpu/readBack.ts';
import { failOnComplaints } from '../complaints.ts';
import { contact, createStage, device, matte, open, place, settings } from './stage.ts';

failOnComplaints();

const createPass = ({ renderer, scene, camera }, more = {}) =>
  createOcclusionPass(renderer, scene, camera, { ...settings, ...more });

test.for([
  ['screenCoordinate', () => screenCoordinate.x.mod(10).lessThan(5)],
  ['screenUV', () => screenUV.x.mul(8).fract().lessThan(0.5)],
])('a dither by %s keeps its pixels with a guard band', async ([, pattern]) => {
  const stage = await createStage();
  // An open red sheet hangs before the cube's dark foot. Only it has red light to lose.
  for (const mesh of [stage.floor, stage.cube, stage.ball]) mesh.material.color.set('lime');
  const material = new THREE.MeshLambertNodeMaterial({ color: 'red', maskNode: pattern() });
  const sheet = new THREE.Mesh(new THREE.PlaneGeometry(0.8, 0.3), material);
  sheet.position.set(...contact).lerp(stage.camera.position, 0.6);
  stage.scene.add(sheet);
  const ours = await createPass(stage, { guardBand: 16, secondLayer: true });
  const reds = (await stage.draw(ours)).channel(0).filter((red) => red > 0.01);
  expect(reds.length).toBeGreaterThan(100);
  expect(Math.min(...reds)).toBeGreaterThan(0.95);
});

test.for([viewportSharedTexture, viewportTexture])(
  'an opaque material reads the picture so far, under every option (%#)',
  async (picture) => {
    const stage = await createStage();
    const material = new THREE.MeshBasicNodeMaterial({ colorNode: picture().rgb.mul(0.5) });
    const filter = place(new THREE.Mesh(new THREE.PlaneGeometry(0.4, 0.4), material), ...open);
    filter.position.lerp(stage.camera.position, 0.5);
    stage.scene.add(Object.assign(filter, { renderOrder: 1 }));
    const all = {
      bleed: true,
      ambientBounce: true,
      multiBounce: true,
      temporal: true,
      secondLayer: true,
      bentNormals: true,
    };
    const ours = await createPass(stage, all);
    for (const guardBand of [0, 2]) {
      await ours.configure({ guardBand });
      await stage.eachMoment(async (moment) => {
        filter.position.set(...open).lerp(stage.camera.position, 0.5);
        expect((await stage.draw(ours)).at(open)[0], moment).toBeCloseTo(0.5, 1);
      });
    }
  },
);

test.for(['logarithmicDepthBuffer', 'reversedDepthBuffer'])(
  'a decal is shaded, and shade fades, with %s',
  async (option) => {
    const stage = await createStage({ [option]: true });
    const decal = new THREE.Mesh(new THREE.PlaneGeometry().rotateX(-Math.PI / 2), matte('red', { transparent: true }));
    stage.scene.add(place(decal, -0.5, 0.005, 0.8));
    // `contact` lies 3.7 deep.
    const ours = await createPass(stage, { fadeDistance: 3.7 });
    const [picture, visibility] = await stage.draw(ours, ours.getVisibilityNode());
    expect(visibility.at(contact)[0]).toBeLessThan(0.8);
    expect(picture.at(contact).slice(0, 2)).toEqual([expect.closeTo(visibility.at(contact)[0], 2), 0]);
    await ours.configure({ fadeDistance: 1.8 });
    expect((await stage.draw(ours)).at(contact)[0]).toBe(1);
  },
);

test('showVisibility is not tone mapped, from the first frame, and the picture afterwards is', async () => {
  const stage = await createStage();
  const { renderer } = stage;
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  renderer.setSize(32, 18, false);
  const ours = Object.assign(await createPass(stage), { showVisibility: true });
  const pipeline = new THREE.RenderPipeline(renderer, ours);
  const target = new THREE.RenderTarget(32, 18);
  async function range() {
    await new Promise(requestAnimationFrame);
    renderer.setRenderTarget(target);
    pipeline.render();
    const reds = (await readTexture(device, gpuTexture(renderer, target.texture))).filter((_, at) => at % 4 === 0);
    return [Math.min(...reds), Math.max(...reds)];
  }
  const [darkest, lightest] = await range();
  expect(darkest).toBeLessThan(0.92);
  expect(lightest).toBe(1);
  ours.showVisibility = false;
  expect((await range())[1]).toBeLessThan(0.95);
});

test('the bounce in a grid of light probes counts once, at any bleedRadius', async () => {
  const stage = await createStage();
  const { renderer, scene, cube } = stage;
  scene.remove(stage.ambient, stage.ball).add(place(new THREE.DirectionalLight('white', Math.PI), 0, 1, 0));
  const grid = place(new LightProbeGrid(4, 2, 4, 2, 2, 2), 0, 1, 1.5);
  scene.add(grid);
  await grid.bake(renderer, scene, { cubemapSize: 8, near: 0.05, far: 50 });
  cube.scale.y = 2.5;
  const ours = await createPass(stage, { bleed: true });
  const wall = [-0.5, 1, 0.5];
  // The sunlit floor fills half of what the wall sees, and all of it is beyond the radius.
  const probed = (await stage.draw(ours)).at(wall)[0];
  expect(probed).toBeCloseTo(0.5, 0.6);
  await ours.configure({ bleedRadius: 8 });
  const [picture, bounce] = await stage.draw(ours, ours.getBounceNode());
  expect(bounce.at(wall)[0]).toBeGreaterThan(0.15);
  expect(picture.at(wall)[0] / probed).toBeCloseTo(1, 0.7);
});
