import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { kernelOf } from '../../src/gpu/computePass.ts';
import { readBuffer } from '../../src/gpu/readBack.ts';
import { createTracer } from '../../src/tracer/tracer.ts';
import { testDevice } from '../support/device.ts';
import shader from './castRays.wesl';

const device = await testDevice();
const kernel = await kernelOf(device, 'cast rays', shader);
const reach = 30;

function seeded(seed, count = 9973) {
  const values = fc.sample(fc.noBias(fc.integer({ min: -1e6, max: 1e6 })), { seed, numRuns: count });
  let next = 0;
  return (scale = 1) => [0, 1, 2].map(() => (scale * values[next++ % values.length]) / 1e6);
}

function soup(random, count, size = 0.3) {
  const triangle = (centre) => [0, 1, 2].flatMap(() => [...vec3d.add(centre, random(size))]);
  return Float32Array.from(Array.from({ length: count }, () => triangle(random())).flat());
}

/** By the plane and three edges of every triangle, in doubles. */
function nearestByBruteForce(meshes, rays) {
  const nearest = rays.map(() => reach);
  for (const { positions, matrix = mat4d.identity() } of meshes) {
    for (let at = 0; at < positions.length; at += 9) {
      const corners = [0, 3, 6].map((offset) => vec3d.transformMat4(positions.subarray(at + offset), matrix));
      const edges = corners.map((corner, index) => vec3d.subtract(corners[(index + 1) % 3], corner));
      const normal = vec3d.cross(edges[0], edges[1]);
      const height = vec3d.dot(normal, corners[0]);
      rays.forEach(({ origin, direction }, ray) => {
        const distance = (height - vec3d.dot(normal, origin)) / vec3d.dot(normal, direction);
        if (!(distance > 0 && distance < nearest[ray])) return;
        const point = vec3d.addScaled(origin, direction, distance);
        const isLeftOf = (edge, index) =>
          vec3d.dot(vec3d.cross(edge, vec3d.subtract(point, corners[index])), normal) >= 0;
        if (edges.every(isLeftOf)) nearest[ray] = distance;
      });
    }
  }
  return nearest;
}

async function expectHits({ scene }, meshes, rays) {
  const values = rays.flatMap(({ origin, direction }) => [
    ...vec3d.subtract(origin, scene.origin),
    reach,
    ...direction,
    0,
  ]);
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
  const buffer = device.createBuffer({ size: 4 * values.length, usage });
  device.queue.writeBuffer(buffer, 0, Float32Array.from(values));
  const entries = shader.bindings.map(({ name, binding }) => ({
    binding,
    resource: scene.bindings[name] ?? { buffer },
  }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(kernel.pipeline({}));
  pass.setBindGroup(0, device.createBindGroup({ layout: kernel.layout, entries }));
  pass.dispatchWorkgroups(rays.length / 64);
  pass.end();
  device.queue.submit([encoder.finish()]);
  const found = new Float32Array(await readBuffer(device, buffer));
  const expected = nearestByBruteForce(meshes, rays);
  expected.forEach((distance, ray) => {
    expect(found[8 * ray + 3], `ray ${ray}`).toBeCloseTo(distance, 3);
    expect(found[8 * ray + 7], `ray ${ray}`).toBe(Number(distance < reach));
  });
  return expected.filter((distance) => distance < reach).length;
}

const raysOf = (random, shift = [0, 0, 0]) =>
  Array.from({ length: 128 }, (_, index) => ({
    origin: vec3d.add(random(3), shift),
    direction: index < 16 ? [0, 1, 0] : vec3d.normalize(random()),
  }));

test.each([0, 5000])(
  'rays meet what brute force finds, as instances move, come and go, %d from the origin',
  async (away) => {
    const random = seeded(1 + away);
    const shift = [away, 0, away];
    const arrays = [soup(random, 1500, 0.1), soup(random, 40), soup(random, 1, 1)];
    const placed = (positions) => {
      const matrix = mat4d.axisRotate(mat4d.translation(vec3d.add(random(2), shift)), random(), 2);
      return {
        positions,
        matrix: mat4d.scale(
          matrix,
          random().map((value) => 1.5 * Math.sign(value) + value),
        ),
      };
    };
    const first = [0, 0, 1, 1, 1, 2, 2].map((index) => placed(arrays[index]));
    const nudged = first.map((mesh) => ({ ...mesh, matrix: mat4d.translate(mesh.matrix, random(0.1)) }));
    const scenes = [
      first,
      nudged,
      first.map(({ positions }) => placed(positions)),
      [...first.slice(2), placed(soup(random, 90))],
    ];
    const tracer = await createTracer(device);
    for (const meshes of scenes) {
      await tracer.setScene({ meshes });
      expect(await expectHits(tracer, meshes, raysOf(random, shift))).toBeGreaterThan(20);
    }
    tracer.destroy();
  },
);

test('triangles that are alike, of every size, not finite or without area neither break nor deepen the hierarchy', async () => {
  const random = seeded(2);
  const one = [-2, 0, -2, 2, 0, -2, 0, 0.5, 2];
  const shrinking = Array.from({ length: 120 }, (_, index) => one.map((value) => (value + 3) * 0.6 ** index));
  const sound = Float32Array.from([...Array(300).fill(one), ...shrinking].flat());
  const broken = [one.with(0, NaN), one.with(4, Infinity), Array(9).fill(1)].flat();
  const tracer = await createTracer(device);
  const meshes = [Float32Array.from([...broken, ...sound]), Float32Array.from(broken), new Float32Array()];
  await tracer.setScene({ meshes: meshes.map((positions) => ({ positions })) });
  expect(await expectHits(tracer, [{ positions: sound }], raysOf(random))).toBeGreaterThan(10);
  await tracer.setScene({ meshes: [] });
  expect(await expectHits(tracer, [], raysOf(random))).toBe(0);
  tracer.destroy();
});

test('a triangle with uvs and colours takes under 80 bytes, however many instances it has; the last call wins', async () => {
  const count = 8000;
  const positions = soup(seeded(3, 12 * count), count, 0.01);
  const mesh = { positions, uvs: new Float32Array(6 * count), colors: new Float32Array(12 * count) };
  const tracer = await createTracer(device);
  const sceneOf = (instances) => ({
    meshes: Array.from({ length: instances }, (_, index) => ({
      ...mesh,
      matrix: mat4d.translation([3 * index, 0, 0]),
    })),
  });
  await Promise.all([1, 2, 50].map((instances) => tracer.setScene(sceneOf(instances))));
  expect([tracer.isBuilding, tracer.scene.snapshot.geometries.length]).toEqual([false, 50]);
  expect(tracer.bytes / count).toBeLessThan(80);
  tracer.destroy();
});
