import { structs } from '../../wgsl/tracer/lights.wesl';
import { packStructArray } from '../gpu/structArray.ts';
import { checkedAmount, checkedColor, checkedNumbers, refuse } from './checks.ts';
import { coneBetween } from './cone.ts';
import type { TracedLight } from './types.ts';

/** The `Light` of lights.wesl. */
export type Light = Record<'position' | 'intensity' | 'direction' | 'cone', number[]> &
  Record<'radius' | 'inverseRange' | 'decay' | 'castsShadow' | 'count', number>;

const dark: Light = {
  ...{ position: [0, 0, 0], intensity: [0, 0, 0], direction: [0, 0, 0], cone: [0, 1] },
  ...{ radius: 0, inverseRange: -1, decay: 2, castsShadow: 0, count: 1 },
};

function coneOf(light: TracedLight): number[] {
  const inner = checkedAmount('innerConeAngle', light.innerConeAngle ?? light.spot?.innerConeAngle ?? 0);
  const outer = checkedAmount('outerConeAngle', light.outerConeAngle ?? light.spot?.outerConeAngle ?? Math.PI / 4);
  return coneBetween(inner, outer);
}

function directionOf(light: TracedLight): number[] {
  const direction = Array.from(checkedNumbers('direction', light.direction, 3));
  const length = Math.hypot(...direction) || refuse('direction', 'longer than zero');
  return direction.map((value) => value / length);
}

export function readLight(light: TracedLight): Light {
  const { type, color = [1, 1, 1], range = Infinity } = light;
  if (!['directional', 'point', 'spot'].includes(type)) refuse('type', '"directional", "point" or "spot"');
  if (typeof range !== 'number' || !(range > 0)) refuse('range', 'a number above 0');
  const strength = checkedAmount('intensity', light.intensity ?? 1);
  const rgb = checkedColor('color', color);
  const common = { ...dark, intensity: [0, 1, 2].map((channel) => rgb[channel] * strength) };
  common.castsShadow = Number(light.castsShadow ?? true);
  if (type === 'directional') return { ...common, direction: directionOf(light) };
  return {
    ...common,
    position: Array.from(checkedNumbers('position', light.position, 3)),
    radius: checkedAmount('radius', light.radius ?? 0),
    decay: checkedAmount('decay', light.decay ?? 2),
    inverseRange: 1 / range,
    ...(type === 'spot' && { direction: directionOf(light), cone: coneOf(light) }),
  };
}

export const relativeTo = (origin: number[], light: Light): Light => ({
  ...light,
  position: light.position.map((value, axis) => value - origin[axis]),
});

const isLocal = (light: Light): boolean => light.inverseRange >= 0;
const power = ({ intensity: [red, green, blue] }: Light): number => 0.2126 * red + 0.7152 * green + 0.0722 * blue;
const totalPower = (lights: Light[]): number => lights.reduce((sum, light) => sum + power(light), 0);

/** The cluster of these lights, and the axis along which they spread most. */
function clusterOf(lights: Light[]): { cluster: Light; axis: number } {
  const local = lights.filter(isLocal);
  const extreme = (pick: (a: number, b: number) => number, of: (light: Light) => number): number =>
    local.length ? local.map(of).reduce((a, b) => pick(a, b)) : 0;
  const [least, greatest] = [Math.min, Math.max].map((pick) =>
    [0, 1, 2].map((axis) => extreme(pick, (light) => light.position[axis])),
  );
  const sides = greatest.map((value, axis) => value - least[axis]);
  const cluster = {
    ...dark,
    position: least.map((value, axis) => value + sides[axis] / 2),
    radius: Math.hypot(...sides) / 2 + extreme(Math.max, (light) => light.radius),
    intensity: [totalPower(local), totalPower(lights.filter((light) => !isLocal(light))), 0],
    inverseRange: extreme(Math.min, (light) => light.inverseRange),
    decay: extreme(Math.min, (light) => light.decay),
    count: lights.length,
  };
  return { cluster, axis: sides.indexOf(Math.max(...sides)) };
}

/** The `lightTree` of lights.wesl, with `origin` taken from the positions. */
export function packLightTree(given: Light[], origin: number[]): Uint8Array<ArrayBuffer> {
  const lit = given.filter((light) => power(light) > 0);
  const lights = lit.map((light) => relativeTo(origin, light));
  const heap: Light[] = new Array(2 * Math.max(lights.length, 1)).fill(dark);
  const lightsUnder = (node: number): number =>
    node >= lights.length ? 1 : lightsUnder(2 * node) + lightsUnder(2 * node + 1);
  function place(node: number, members: Light[]): void {
    if (members.length === 1) return void (heap[node] = members[0]);
    const { cluster, axis } = clusterOf(members);
    heap[node] = cluster;
    members.sort((a, b) => Number(isLocal(a)) - Number(isLocal(b)) || a.position[axis] - b.position[axis]);
    const half = lightsUnder(2 * node);
    place(2 * node, members.slice(0, half));
    place(2 * node + 1, members.slice(half));
  }
  if (lights.length) place(1, lights);
  return packStructArray(structs.Light, heap);
}
