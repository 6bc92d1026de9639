// Each estimator beside a plain statement of its formula, on a radius small enough to read only the finest mip level.
import { expect, test } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { constants as fitted } from '../../wgsl/occlusion/fitted.wesl';
import { testDevice } from '../support/device.ts';
import { at, draw, inputsOf, mean, wallShare } from './support/effect.ts';
import { probe } from './support/probe.ts';
import { floor, room, stage, wall } from './support/stage.ts';
import xorProbe from './support/xorProbe.wesl';

const { add, addScaled, cross, dot, length, normalize, scale, subtract } = vec3d;
const device = await testDevice();
const scene = stage(room, { eye: [0.9, 2.6, 3.6] });
const inputs = inputsOf(device, scene);
const radius = 0.6;
const inner = scene.where(({ x, y }) => x > 15 && x < 80 && y > 12 && y < 50);
const range = (count) => Array.from({ length: count }, (_, index) => index);
const saturate = (value) => Math.min(Math.max(value, 0), 1);
const xorAngle = (x, y) => ((30 * x) ^ (y + 10 * x * y)) >>> 0;
const pointAt = (x, y) => scene.points[Math.round(y) * scene.width + Math.round(x)];
const pixelsPerUnit = (z) => (scene.projection[5] * scene.height) / 2 / -z;
const pointBehind = ([x, y, z]) => pointAt(47.5 + x * pixelsPerUnit(z), 31.5 - y * pixelsPerUnit(z));

/** The picture minus the formula, at each inner pixel. */
async function gapsTo(settings, formula, channel = 'visibility') {
  const picture = await draw(device, { radius, blur: 'none', rotation: 'none', ...settings }, inputs);
  const wanted = inner.map(formula);
  expect(Math.max(...wanted) - Math.min(...wanted)).toBeGreaterThan(0.2);
  return at(picture[channel], inner).map((value, index) => value - wanted[index]);
}

const meanGap = async (...comparison) => mean((await gapsTo(...comparison)).map(Math.abs));

function pcg(seed) {
  const state = (Math.imul(seed, 747796405) + 2891336453) >>> 0;
  const word = Math.imul((state >>> ((state >>> 28) + 4)) ^ state, 277803737) >>> 0;
  return ((word >>> 22) ^ word) >>> 0;
}

/** Sample i of 16 as [turns, distance], given the pixel's radial shift. */
const discPatterns = {
  spiral: (i, shift) => [(i * (3 - Math.sqrt(5))) / 2, (i + shift) / 16],
  hammersley: (i, shift) => [
    parseInt([...i.toString(2).padStart(4, '0')].reverse().join(''), 2) / 16,
    Math.sqrt((i + shift) / 16),
  ],
  random: (i, shift) => [pcg(i) / 2 ** 32, Math.sqrt((pcg(pcg(i)) / 2 ** 32 + shift) % 1)],
};

function discSamples({ x, y, position }, { pattern, rotation }) {
  const [spin, shift] =
    rotation === 'xor' ? [xorAngle(x, y), (x * fitted.SHIFT_STEP_X + y * fitted.SHIFT_STEP_Y) % 1] : [0, 0.5];
  return range(16).flatMap((i) => {
    const [turns, distance] = discPatterns[pattern](i, shift);
    const reach = distance * radius * pixelsPerUnit(position[2]);
    const angle = 2 * Math.PI * turns + spin;
    const sample = pointAt(x + reach * Math.cos(angle), y + reach * Math.sin(angle));
    return sample ? { sample, v: scale(subtract(sample.position, position), 1 / radius) } : [];
  });
}

test.each([
  { pattern: 'spiral', rotation: 'xor', falloff: 'step' },
  { pattern: 'hammersley', rotation: 'none', falloff: 'step' },
  { pattern: 'random', rotation: 'xor', falloff: 'step' },
])('alchemy: %o', async (choices) => {
  const [intensity, contrast, bias, distanceBias] = [0.7, 1.5, 0.01, 0.002];
  const gap = await meanGap({ ...choices, intensity, contrast, bias, distanceBias }, (point) => {
    const terms = discSamples(point, choices).map(({ v }) => {
      const falloff = Number(length(v) <= 1);
      return (
        (Math.max(0, dot(v, point.normal) - bias + (distanceBias * point.position[2]) / radius) * falloff) /
        (dot(v, v) + 1e-4)
      );
    });
    return Math.max(0, 1 - ((2 * intensity) / 16) * terms.reduce((a, b) => a + b, 0)) ** contrast;
  });
  expect(gap).toBeLessThan(0.002);
});

test.each([
  ['from the front', [0, 2.2, 3]],
  ['from above', [0, 3.6, 1.6]],
  ['aslant', [2.2, 2.2, 2.2]],
])('the smooth falloff follows the share of sky that a wall takes from a floor, %s', async (_, eye) => {
  const crease = stage([floor(), wall(0)], { width: 160, height: 120, eye, target: [0, 0, 0.5] });
  const { visibility } = await draw(device, { radius: 1 }, inputsOf(device, crease));
  for (const distance of [0.1, 0.3, 0.5, 0.7, 0.9, 1.5]) {
    const strip = crease.where(
      ({ world: [x, y, z] }) => Math.abs(y) < 1e-6 && Math.abs(x) < 0.5 && Math.abs(z - distance) < 0.05,
    );
    const right = 1 - mean(strip.map(({ world }) => wallShare(world[2])));
    expect.soft(Math.abs(mean(at(visibility, strip)) - right), `${distance} radii away`).toBeLessThan(0.07);
  }
});

test('with the smooth falloff, `intensity` scales occlusion and `contrast` is twice the exponent', async () => {
  const { visibility } = await draw(device, { radius, blur: 'none', rotation: 'none', intensity: 0.3 }, inputs);
  const scaled = ({ index }) => saturate(1 - 1.5 * (1 - visibility[index])) ** (3 / 2);
  expect(await meanGap({ intensity: 0.45, contrast: 3 }, scaled)).toBeLessThan(0.003);
});

test('colour bleeding sums L A cos cos / (pi d^2), over no more than the share that is blocked', async () => {
  const choices = { pattern: 'hammersley', rotation: 'xor', falloff: 'step' };
  function bounceAt(point) {
    let [light, filled, obscurance] = [0, 0, 0];
    for (const { sample, v } of discSamples(point, choices)) {
      if (length(v) > 1 || length(v) === 0) continue;
      const cosines = saturate(dot(normalize(v), point.normal)) * saturate(-dot(normalize(v), sample.normal));
      const area = Math.PI / 16 / Math.max(Math.abs(dot(sample.normal, sample.position) / sample.position[2]), 0.25);
      const share = (area * cosines) / (Math.PI * Math.max(dot(v, v), 0.01));
      light += scene.radiance[4 * sample.index] * share;
      filled += share;
      obscurance += Math.max(dot(v, point.normal), 0) / (dot(v, v) + 1e-4);
    }
    const blocked = 1 - saturate(1 - ((2 * 0.42) / 16) * obscurance) ** 2;
    return filled > blocked ? (light * blocked) / filled : light;
  }
  expect(await meanGap({ ...choices, bias: 0, bleed: true }, bounceAt, 'red')).toBeLessThan(0.001);
});

const rangeChecks = {
  none: () => 1,
  hard: (gap) => Number(gap < 1),
  quadratic: (gap, z) => Number(gap < 1 / (1 + (z / 20) ** 2)),
  smoothstep: (gap) => saturate(1 / gap) ** 2 * (3 - 2 * saturate(1 / gap)) * saturate(8 - gap),
};

/** Duff et al.'s basis in the shader's space, whose z points forwards, mirrored back into view space. */
function basisAround([x, y, viewZ]) {
  const side = -viewZ > 0 ? 1 : -1;
  const a = -1 / (side - viewZ);
  return [
    [1 + side * x * x * a, side * x * y * a, side * x],
    [x * y * a, side + y * y * a, y],
  ];
}

test.each(
  ['sphere', 'hemisphere'].flatMap((method) => Object.keys(rangeChecks).map((rangeCheck) => ({ method, rangeCheck }))),
)('$method with the $rangeCheck range check', async ({ method, rangeCheck }) => {
  const [bias, offset, power] = [0.03, -0.05, 1.5];
  const gap = await meanGap({ method, rangeCheck, bias, offset, power }, (point) => {
    const [tangent, bitangent] = basisAround(point.normal);
    const blocked = range(16).map((i) => {
      const spread = (i * 0.7548776662 + 0.5) % 1;
      const height = method === 'sphere' ? 1 - 2 * spread : Math.sqrt(1 - spread);
      const angle = 2 * Math.PI * i * 0.569840291;
      const across = add(scale(tangent, Math.cos(angle)), scale(bitangent, Math.sin(angle)));
      const direction = addScaled(scale(point.normal, height), across, Math.sqrt(1 - height ** 2));
      const probe = addScaled(point.position, direction, radius * (0.1 + 0.9 * ((i + 0.5) / 16) ** 2));
      const stored = pointBehind(probe);
      if (stored === point) return Number(height < 0);
      if (!stored || stored.position[2] <= probe[2] + bias * radius) return 0;
      const v = subtract(stored.position, point.position);
      if (method === 'hemisphere' && dot(v, point.normal) <= 0.008 * length(v)) return 0;
      return rangeChecks[rangeCheck](Math.abs(v[2]) / radius, point.position[2] / radius);
    });
    return saturate(1 - mean(blocked) + offset) ** power;
  });
  expect(gap).toBeLessThan(0.004);
});

test('horizon is the cosine-weighted share of rays that meet no surface within the radius', async () => {
  const rays = range(256).map((i) => [Math.sqrt((i + 0.5) / 256), i * 2.39996323]);
  const meets = (origin, direction) =>
    room.some(({ corner, u, v }) => {
      const t = dot(subtract(corner, origin), cross(u, v)) / dot(direction, cross(u, v));
      const hit = subtract(addScaled(origin, direction, t), corner);
      return t > 1e-6 && t < radius && [u, v].every((side) => Math.abs(dot(hit, side) / dot(side, side) - 0.5) <= 0.5);
    });
  const gaps = await gapsTo(
    { method: 'horizon', samples: 128, power: 1, rotation: 'tile', blur: 'bilateral', blurRadius: 2 },
    ({ world, worldNormal }) => {
      const tangent = normalize(cross(worldNormal, [1, 2, 3]));
      const bitangent = cross(worldNormal, tangent);
      const direction = ([sine, angle]) =>
        addScaled(
          addScaled(scale(worldNormal, Math.sqrt(1 - sine ** 2)), tangent, sine * Math.cos(angle)),
          bitangent,
          sine * Math.sin(angle),
        );
      return mean(rays.map((ray) => Number(!meets(world, direction(ray)))));
    },
  );
  // Single pixels differ by what the depth buffer hides. Those errors go both ways, so the mean is held closer.
  expect(mean(gaps.map(Math.abs))).toBeLessThan(0.023);
  expect(Math.abs(mean(gaps))).toBeLessThan(0.018);
});

test('the XOR angle is right near x = y = 4000', async () => {
  const directions = await probe(device, xorProbe, 'main', new Float32Array(64 * 64 * 2), [8, 8]);
  const errors = range(64 * 64).map((i) => {
    const angle = xorAngle(3970 + (i % 64), 3970 + Math.floor(i / 64));
    return Math.hypot(directions[2 * i] - Math.cos(angle), directions[2 * i + 1] - Math.sin(angle));
  });
  expect(Math.max(...errors)).toBeLessThan(0.001);
});
