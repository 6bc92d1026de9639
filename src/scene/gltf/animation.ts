import { quatd } from 'wgpu-matrix';
import { memoize } from '../memoize.ts';
import type { LoadContext } from './context.ts';
import { item, nameOr } from './json.ts';

const pathWidths = { translation: 3, rotation: 4, scale: 3, weights: undefined };

export interface Channel {
  node: number;
  path: keyof typeof pathWidths;
  interpolation?: string;
  times: Float32Array;
  /** `width` numbers a key; for a cubic spline three times that: in-tangent, value, out-tangent. */
  values: Float32Array;
  width: number;
}

export interface Animation {
  name: string;
  seconds: number;
  channels: Channel[];
}

export async function loadAnimations({ json, accessors, warnings }: LoadContext): Promise<Animation[]> {
  const animations: Animation[] = [];
  // Thousands of channels can share one accessor.
  const allFinite = memoize((numbers: Float32Array) => numbers.every(Number.isFinite));
  for (const [index, source] of (json.animations ?? []).entries()) {
    const name = nameOr(source.name, `Animation ${index}`);
    const channels: Channel[] = [];
    for (const { target, sampler } of source.channels ?? []) {
      if (target.node === undefined || !Object.hasOwn(pathWidths, target.path)) continue;
      item(json, 'nodes', target.node);
      const path = target.path as Channel['path'];
      const { input, output, interpolation } = source.samplers[sampler] ?? {};
      const { data: times } = await accessors.floats(input);
      const { data: values } = await accessors.floats(output);
      const stored = values.length / times.length / (interpolation === 'CUBICSPLINE' ? 3 : 1);
      const width = pathWidths[path] ?? stored;
      if (Number.isInteger(width) && stored >= width && allFinite(times) && allFinite(values)) {
        channels.push({ node: target.node, path, interpolation, times, values, width });
      } else {
        warnings.add(`Part of the animation "${name}" has damaged keyframes and was ignored.`);
      }
    }
    const seconds = channels.reduce((longest, { times }) => Math.max(longest, times[times.length - 1]), 0);
    if (channels.length > 0) animations.push({ name, seconds, channels });
  }
  return animations;
}

/** The last key at or before `time`, or the first key. */
function keyAt(times: Float32Array, time: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A rotation may come back with other than unit length. */
export function sampleChannel({ path, interpolation, times, values, width }: Channel, time: number): number[] {
  const cubic = interpolation === 'CUBICSPLINE';
  const element = (index: number): number[] => Array.from(values.subarray(index * width, (index + 1) * width));
  const valueOf = (key: number): number[] => element(cubic ? key * 3 + 1 : key);
  const key = keyAt(times, time);
  const from = valueOf(key);
  if (interpolation === 'STEP' || time <= times[key] || key === times.length - 1) return from;

  const to = valueOf(key + 1);
  const span = times[key + 1] - times[key];
  const t = (time - times[key]) / span;
  if (cubic) {
    const [leaving, arriving] = [element(key * 3 + 2), element(key * 3 + 3)];
    const blend = t * t * (3 - 2 * t);
    const tangents = (lane: number): number => span * t * (1 - t) * ((1 - t) * leaving[lane] - t * arriving[lane]);
    return from.map((start, lane) => start + (to[lane] - start) * blend + tangents(lane));
  }
  if (path === 'rotation') return [...quatd.slerp(quatd.normalize(from), quatd.normalize(to), t)];
  return from.map((start, lane) => start + (to[lane] - start) * t);
}
