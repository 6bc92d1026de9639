import { describe, expect, test, vi } from 'vitest';
import { mat4 } from 'wgpu-matrix';
import { createOcclusion } from '../../src/index.ts';
import { defaultLighting } from '../../src/renderer/settings.ts';
import { builtinScenes } from '../../src/scene/builtin/index.ts';
import { creationsDuring, testDevice, trackLiveResources } from '../support/device.ts';
import {
  createStage,
  everyCorner,
  expectClose,
  fixedEffect,
  image,
  placedAt,
  sceneOf,
  size,
  square,
  textureUse,
} from './stage.ts';

const device = await testDevice();
const live = trackLiveResources(device);
const { renderer, draw, frame, read, look, filled } = await createStage(device);

function busyScene() {
  const morphed = square({ morphTargets: [{ positions: everyCorner(0.1, 0, 0) }] });
  const parts = [
    { material: { baseColorTexture: textureUse() } },
    { geometry: morphed, matrix: placedAt([0, 0, 0.3], [0.3, 0.3, 1]), morphWeights: Float32Array.of(0) },
    { material: { alphaMode: 'blend', doubleSided: true }, matrix: placedAt([0.5, 0, 0.5], [0.3, 0.3, 1]) },
  ];
  return sceneOf(parts, { images: [image(4, 4, () => [200, 100, 50, 255])] });
}

describe('panes and views', () => {
  const half = (x) => ({ x, y: 0, width: 0.5, height: 1 });

  test('each pane shows its own effect and names its own passes', async () => {
    const grey = (visibility) => fixedEffect({}, { visibility: filled([visibility, 0, 0, 1]) });
    const { passes } = await draw(sceneOf([{}]), {
      panes: [
        { effect: grey(0.2), view: 'ao', source: half(0), destination: half(0), timerPrefix: 'A ' },
        { effect: grey(0.8), view: 'ao', source: half(0.5), destination: half(0.5), timerPrefix: 'B ' },
      ],
    });
    const { pixel } = await read();
    expectClose(
      [0, size / 2 - 1, size / 2, size - 1].map((x) => pixel(x, 9)[0]),
      [0.2, 0.2, 0.8, 0.8],
      1e-6,
    );
    expect(passes.slice(2)).toEqual(['A view', 'A display', 'B view', 'B display']);
  });

  test('a pane can shrink the picture into a corner', async () => {
    const scene = sceneOf([{ material: { baseColor: [1, 1, 1, 1] }, matrix: placedAt([-1, 0, 0]) }]);
    const destination = { x: 0.5, y: 0.5, width: 0.5, height: 0.5 };
    const { at } = await look(scene, undefined, { panes: [{ effect: 'none', view: 'albedo', destination }] });
    expect([at(0.25, -0.5)[0], at(0.75, -0.5)[0], at(-0.5, 0.5)[0]]).toEqual([1, 0, 0]);
  });

  test('the reference is shown, and the error view is black only where the effect agrees with it', async () => {
    const reference = { visibility: filled([0.4, 0, 0, 1]) };
    const shown = async (options) => (frame({ reference, ...options }), (await read()).at());
    await draw(sceneOf([{}]));
    expectClose(await shown({ effect: 'reference', view: 'ao' }), [0.4], 1e-6);
    expectClose(await shown({ effect: fixedEffect({}, reference), view: 'error' }), [0, 0, 0], 0);
    expectClose(await shown({ effect: 'none', view: 'error' }), [1, 1, 0.7], 0.004);
  });

  test('anti-aliasing brings a slanted edge closer to its true coverage', async () => {
    const slope = 0.15;
    const matrix = mat4.scale(mat4.translate(mat4.rotationZ(Math.atan(slope)), [0, -3, 0]), [3, 3, 1]);
    await draw(sceneOf([{ matrix, material: { emissive: [100, 100, 100] } }]));
    const roughness = async (antialias) => {
      frame({ lighting: { antialias } });
      const { pixel } = await read();
      const errors = Array.from({ length: size - 16 }, (_, step) => {
        const covered = Array.from({ length: size }, (_, y) => pixel(step + 8, y)[0]).reduce(
          (sum, value) => sum + value,
        );
        return (covered - size / 2 - slope * (step + 8.5 - size / 2)) ** 2;
      });
      return Math.sqrt(errors.reduce((sum, error) => sum + error) / errors.length);
    };
    expect(await roughness(true)).toBeLessThan(0.5 * (await roughness(false)));
  });

  test('dithering resolves steps finer than a byte, and brighter light never looks darker', async () => {
    await draw(sceneOf([{ material: { emissive: [0.2, 0.2, 0.2] } }]));
    const means = [];
    for (const exposure of [-6, 0, 0.004, 0.008, 0.012, 2, 4, 8]) {
      frame({ lighting: { exposure } });
      means.push((await read()).channel(0).reduce((sum, red) => sum + red) / size ** 2);
    }
    means.slice(1).forEach((mean, index) => expect(mean).toBeGreaterThan(means[index]));
  });
});

test.each(['atrium', 'cornell'])('the %s opens bright, unclipped, with red and green bounce', async (name) => {
  const scene = builtinScenes[name]();
  const effect = await createOcclusion(device, { radius: scene.staging.radius, bleed: true, blurKernel: 'auto' });
  const { outputs } = await draw(scene, { effect, camera: scene.staging.camera, lighting: defaultLighting(scene) });
  const greens = (await read()).channel(1).sort();
  expect(greens[greens.length / 2]).toBeGreaterThan(0.35);
  expect(greens[Math.floor(0.97 * greens.length)]).toBeLessThan(0.97);
  const bounce = await read(outputs[0].bounce);
  const excess = (first, second) =>
    Math.max(...bounce.channel(first).map((value, at) => value - 1.5 * bounce.texels[4 * at + second]));
  expect(Math.min(excess(0, 1), excess(1, 0))).toBeGreaterThan(0.005);
  effect.destroy();
});

test('instances of one mesh share a draw, and those out of view are left out', async () => {
  const geometry = square();
  const parts = [-0.6, 0, 0.6, 5, 6].map((x) => ({ geometry, matrix: placedAt([x, 0, 0], [0.2, 0.2, 1]) }));
  const draws = vi.spyOn(GPURenderPassEncoder.prototype, 'drawIndexed');
  const depth = await look(sceneOf(parts), 'depth');
  expect(draws.mock.calls.map(([, instances]) => instances)).toEqual([3]);
  expect([-0.6, -0.3, 0, 0.3, 0.6].map((x) => depth.at(x)[0] > 0)).toEqual([true, false, true, false, true]);
  draws.mockRestore();
});

describe('resources', () => {
  test('in steady state an animated frame with every option and several panes creates nothing', async () => {
    const settings = { method: 'horizon', samples: 4, blurKernel: 'auto', guardBand: 4 };
    const extras = {
      bleed: true,
      temporal: true,
      secondLayer: true,
      ambientBounce: true,
      multiBounce: true,
      bentNormals: true,
    };
    const effects = [
      await createOcclusion(device, { ...settings, ...extras }),
      await createOcclusion(device, settings),
    ];
    const panes = [...effects, 'none', 'none'].map((effect, index) => ({ effect, view: index % 2 ? 'ao' : 'final' }));
    const scene = busyScene();
    const animate = (seconds) => {
      const instances = scene
        .pose()
        .instances.map((instance) => ({ ...instance, morphWeights: Float32Array.of(seconds) }));
      frame({
        panes,
        seconds,
        pose: { ...scene.pose(), instances },
        lighting: { sunStrength: 1, sunAzimuth: seconds, demoLights: 40 },
      });
    };
    await draw(scene);
    [1, 2, 3].forEach(animate);
    expect(await creationsDuring(device, () => [4, 5, 6].forEach(animate))).toEqual([]);
    effects.forEach((effect) => effect.destroy());
  });

  test('a scene that fails to upload leaves the old one, and nothing else', async () => {
    await draw(sceneOf([{ material: { emissive: [3, 0, 0] } }]));
    const before = live.size;
    const huge = { ...square(), indices: { length: device.limits.maxBufferSize } };
    await expect(renderer.setScene(sceneOf([{}, { geometry: huge }]))).rejects.toThrow(/vertices need \d+ MB/);
    expect(live.size).toBe(before);
    expect((await read(frame().radiance)).at()[0]).toBe(3);
  });

  test('of overlapping scenes the last one stays', async () => {
    const slow = renderer.setScene(busyScene());
    await draw(sceneOf([{ material: { emissive: [7, 0, 0] } }]));
    await slow;
    expect((await read(frame().radiance)).at()[0]).toBe(7);
  });

  test('twenty scenes in turn leak nothing, and destroy frees the rest', async () => {
    await draw(busyScene());
    const before = live.size;
    for (let count = 0; count < 20; count++) await draw(busyScene());
    expect(live.size).toBe(before);
    renderer.destroy();
    // The tests' own textures have no label.
    expect([...live].map(({ label }) => label).filter(Boolean)).toEqual([]);
  });
});
