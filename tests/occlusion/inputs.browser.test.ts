import { describe, expect, test } from 'vitest';
import { createOcclusion } from '../../src/index.ts';
import { testDevice } from '../support/device.ts';
import {
  convert,
  draw,
  drawFrame,
  twoVariants,
  expectSamePicture,
  inputsOf,
  largestGap,
  least,
  readPicture,
  upload,
} from './support/effect.ts';
import { floor, quad, room, stage } from './support/stage.ts';

const device = await testDevice({ features: ['depth32float-stencil8'] });
const compatibilityDevice = await testDevice({ featureLevel: 'compatibility' });
const plain = stage(room);
const inputs = inputsOf(device, plain);
const otherEye = inputsOf(device, stage(room, { eye: [-1.5, 1.2, 2.5] }));
const odd = inputsOf(device, stage(room, { width: 333, height: 197 }));

function withNormals(change) {
  const values = Float32Array.from(plain.points.flatMap((point) => [...(point ? change(point) : [0, 0, 0]), 0]));
  return upload(device, plain, values);
}

/** `plain` at (7, 5) in larger textures that are otherwise near, bright clutter. */
function inset(values, channels, clutter) {
  const larger = new Float32Array(120 * 80 * channels).map((_, index) => clutter * (1 + Math.sin(index)));
  const row = plain.width * channels;
  for (let y = 0; y < plain.height; y++)
    larger.set(values.subarray(y * row, (y + 1) * row), ((y + 5) * 120 + 7) * channels);
  return upload(device, { width: 120, height: 80 }, larger);
}

const depthFormats = ['depth16unorm', 'depth24plus', 'depth24plus-stencil8', 'depth32float', 'depth32float-stencil8'];
const packed = ({ normal }) => Array.from(normal, (value) => value / 2 + 0.5);
function octahedral(normal) {
  const [x, y, z] = Array.from(normal, (value) => value / normal.reduce((sum, part) => sum + Math.abs(part), 0));
  return z >= 0 ? [x, y, 0] : [(1 - Math.abs(y)) * (x < 0 ? -1 : 1), (1 - Math.abs(x)) * (y < 0 ? -1 : 1), 0];
}
const normalCases = [
  ['octahedral', { normalEncoding: 'octahedral' }, withNormals(({ normal }) => octahedral(normal))],
  [
    'octahedral from 0 to 1, and in the folded half',
    { normalEncoding: 'octahedral-unorm' },
    withNormals(({ normal }) => packed({ normal: octahedral(normal.map((value) => -value)) })),
  ],
  ['in world space', { normalSpace: 'world' }, withNormals(({ worldNormal }) => worldNormal)],
  ['packed to 8 bits', { normalEncoding: 'unorm' }, convert(device, withNormals(packed), 'rgba8unorm'), 0.008],
  ['of any length', {}, withNormals(({ normal, index }) => normal.map((value) => value * 10 ** ((index % 9) - 4)))],
  ['facing away', {}, withNormals(({ normal }) => normal.map((value) => -value))],
  ['zero', {}, withNormals(() => [0, 0, 0]), 0.012],
  ['NaN', {}, withNormals(() => [NaN, 0, 1]), 0.012],
  ['left out', {}, undefined, 0.012],
];

describe.each(twoVariants)('$method at $resolution resolution', async (variant) => {
  const settings = { ...variant, bleed: true, radius: 1, blurKernel: 'auto' };
  const expected = await draw(device, settings, inputs);

  test.each(depthFormats)('depth as %s', async (format) => {
    expectSamePicture(
      await draw(device, settings, { ...inputs, depth: convert(device, inputs.depth, format) }),
      expected,
    );
  });

  test('multisampled depth, normals and radiance', async () => {
    const formats = { depth: 'depth24plus', normal: 'rgba16float', radiance: 'rgba16float' };
    const textures = Object.entries(formats).map(([name, format]) => [name, convert(device, inputs[name], format, 4)]);
    // The effect reads sample 0 at its true place, so the projection moves that place to the pixel's centre.
    const projection = inputs.projection.map((value, index) => value + ({ 8: 0.25 / 96, 9: -0.75 / 64 }[index] ?? 0));
    expectSamePicture(await draw(device, settings, { projection, ...Object.fromEntries(textures) }), expected);
  });

  test('a viewport within larger textures', async () => {
    const viewport = { x: 7, y: 5, width: 96, height: 64 };
    const textures = {
      depth: inset(plain.depth, 1, 0.4),
      normal: inset(plain.normal, 4, 1),
      radiance: inset(plain.radiance, 4, 5),
    };
    const picture = await draw(device, settings, { ...inputs, ...textures, viewport });
    const crop = (values) =>
      expected.red.map((_, index) => values[(Math.floor(index / 96) + 5) * 120 + (index % 96) + 7]);
    expectSamePicture({ visibility: crop(picture.visibility), red: crop(picture.red) }, expected, 1e-6);
  });

  test.each(normalCases)('normals %s', async (_, more, normal, tolerance) => {
    expectSamePicture(await draw(device, { ...settings, ...more }, { ...inputs, normal }), expected, tolerance);
  });

  test('normals from depth leave no fringe at a silhouette', async () => {
    const floating = inputsOf(
      device,
      stage([floor(), quad([0.1, 1.7, 2.2], [0.3, 0.05, 0], [0, 0.12, -0.1])], { eye: [0.4, 2, 3] }),
    );
    const given = await draw(device, { ...settings, radius: 0.15 }, floating);
    const rebuilt = await draw(device, { ...settings, radius: 0.15 }, { ...floating, normal: undefined });
    expect(largestGap(rebuilt.visibility, given.visibility)).toBeLessThan(0.03);
  });

  test.each([NaN, Infinity, -Infinity, 1e30, 60000])(
    'radiance of %d in single pixels spreads nowhere',
    async (value) => {
      const radiance = plain.radiance.slice();
      // On the red wall, and in every level of the pyramid.
      for (const index of [16 * 96 + 32, 20 * 96 + 40]) radiance.fill(value, 4 * index, 4 * index + 3);
      const picture = await draw(device, settings, { ...inputs, radiance: upload(device, plain, radiance) });
      expect(largestGap(picture.red, expected.red)).toBe(0);
    },
  );

  test('a new size on any frame is right on that frame', async () => {
    const occlusion = await createOcclusion(device, settings);
    const single = inputsOf(device, stage([floor()], { width: 1, height: 1 }));
    for (const frame of [inputs, odd, single, inputs]) {
      const picture = await drawFrame(device, occlusion, frame);
      expect(picture.visibility.length).toBe(frame.depth.width * frame.depth.height);
      expectSamePicture(picture, await draw(device, settings, frame), 1e-6);
      if (frame === single) expect(picture.visibility[0]).toBeGreaterThan(variant.method === 'sphere' ? 0.3 : 0.999);
    }
    occlusion.destroy();
  });

  test('an odd size has no seam at its last row or column', async () => {
    const plane = inputsOf(device, stage([floor()], { width: 333, height: 197, eye: [0, 4, 1] }));
    expect(least((await draw(device, settings, plane)).visibility)).toBeGreaterThan(
      variant.method === 'sphere' ? 0.35 : 0.999,
    );
  });

  test('two cameras in one command buffer are both right', async () => {
    const occlusion = await createOcclusion(device, settings);
    const encoder = device.createCommandEncoder();
    const outputs = [inputs, otherEye].map((eye) => occlusion.encode(encoder, eye));
    device.queue.submit([encoder.finish()]);
    expectSamePicture(await readPicture(device, outputs[0]), expected, 1e-6);
    expectSamePicture(await readPicture(device, outputs[1]), await draw(device, settings, otherEye), 1e-6);
    occlusion.destroy();
  });

  test('compatibility mode', async () => {
    const own = inputsOf(compatibilityDevice, plain);
    const depth = convert(compatibilityDevice, own.depth, 'depth24plus');
    expect(compatibilityDevice.features.has('core-features-and-limits')).toBe(false);
    expectSamePicture(
      await draw(compatibilityDevice, { ...settings, blurKernel: 'workgroup' }, { ...own, depth }),
      expected,
    );
  });
});

test('compatibility mode holds every feature at once', async () => {
  const everything = {
    bleed: true,
    temporal: true,
    secondLayer: true,
    bentNormals: true,
    ambientBounce: true,
    multiBounce: true,
  };
  const [core, compatible] = await Promise.all(
    [device, compatibilityDevice].map((gpu) => {
      const own = inputsOf(gpu, plain);
      const more = {
        secondLayer: inputsOf(gpu, stage(room, { layer: 1 })),
        ambient: own.radiance,
        albedo: own.radiance,
      };
      return draw(
        gpu,
        { ...everything, method: 'horizon', blurKernel: 'workgroup', blurRadius: 8 },
        { ...own, ...more },
        2,
      );
    }),
  );
  expectSamePicture(compatible, core, 1e-6);
});
