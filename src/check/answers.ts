import { vec3d } from 'wgpu-matrix';
import type { OcclusionSettings } from '../index.ts';
import { endlessWallShare, height, wallLight, wallShare, width, type Corner, type Surface } from './corner.ts';
import type { CasePicture } from './drawCase.ts';

/** One figure of a picture, with the range that geometry allows it. */
export interface Answer {
  name: string;
  value: number;
  range: [low: number, high: number];
  /** Whether a report shows it even when it is right. */
  isShown?: boolean;
}

/**
 * How far each method may lie from the truth, in visibility beside the wall and in bounce as a factor.
 * The methods are approximations, so this is much wider than any rounding; a faulty driver is wider still.
 */
const tolerances: Partial<Record<OcclusionSettings['method'], { visibility: number; bounce: number }>> = {
  horizon: { visibility: 0.15, bounce: 2.2 },
};
const usualTolerance = { visibility: 0.2, bounce: 2.5 };
/** Rays have the true answer, but for their filter. */
const tracedTolerance = 0.04;
/** These blurs mix the floor with the wall. */
const smearedTolerance = { visibility: 0.25, bounce: 5 };

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const around = (value: number, room: number): Answer['range'] => [value - room, value + room];

/** The floor's pixels between two distances from the wall, away from the picture's sides. */
function floorBetween({ surfaces }: Corner, from: number, to: number): { pixel: number; distance: number }[] {
  const isWithin = ({ isWall, position }: Surface): boolean =>
    !isWall && Math.abs(position[0]) < 1.2 && position[2] > from && position[2] < to;
  return surfaces.flatMap((surface, pixel) =>
    surface && isWithin(surface) ? { pixel, distance: surface.position[2] } : [],
  );
}

export function answersOf({
  corner,
  settings,
  masksWall,
  reach,
  visibility,
  bounce,
  bentNormal,
}: CasePicture): Answer[] {
  const { method, blur, bleedStrength, bleedRadius, guardBand } = settings;
  const [crease, open] = [floorBetween(corner, 0.1, 0.45), floorBetween(corner, 1.7, 2.2)];
  // A guard band is not shaded.
  const isInBand = (pixel: number): boolean => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    return Math.min(x, y, width - 1 - x, height - 1 - y) < guardBand;
  };
  const sky = corner.surfaces.flatMap((surface, pixel) => (surface || isInBand(pixel) ? [] : { pixel }));
  const over = (region: { pixel: number }[], texels: Float32Array, channel = 0): number =>
    mean(region.map(({ pixel }) => texels[4 * pixel + channel]));
  const brokenIn = (texels: Float32Array, channels: number, most: number): number =>
    texels.filter((value, index) => index % 4 < channels && !(value >= 0 && value <= most)).length;
  const tolerance = blur === 'gaussian' || blur === 'box' ? smearedTolerance : (tolerances[method] ?? usualTolerance);
  const share = mean(crease.map(({ distance }) => wallShare(distance / (bounce ? bleedRadius : 1))));

  if (settings.showThickness)
    return [{ name: 'thickness of the floor', value: over(open, visibility), range: [0.05, 4], isShown: true }];

  if (masksWall) {
    return [
      { name: 'crease', value: over(crease, visibility), range: around(1, 0.04), isShown: true },
      { name: 'bounce', value: bounce ? over(crease, bounce) : NaN, range: [0, 0.02], isShown: true },
    ];
  }

  if (reach) {
    const shareAt = reach === 'scene' ? endlessWallShare : wallShare;
    return Object.entries({ crease, 'open floor': open }).flatMap(([name, region]): Answer[] => {
      const hidden = mean(region.map(({ distance }) => shareAt(distance)));
      return [
        { name, value: over(region, visibility), range: around(1 - hidden, tracedTolerance), isShown: true },
        {
          name: `bounce on ${name}`,
          value: bounce ? over(region, bounce) : NaN,
          range: around(hidden * wallLight[0], tracedTolerance),
          isShown: true,
        },
      ];
    });
  }

  // Half of a sphere lies under any floor.
  const openFloor = method === 'sphere' ? 0.5 : 1;
  const darkening = over(open, visibility) - over(crease, visibility);
  const answers: Answer[] = [
    { name: 'values out of range', value: brokenIn(visibility, 1, 1), range: [0, 0] },
    { name: 'sky', value: over(sky, visibility), range: around(1, 0.005) },
    {
      name: 'open floor',
      value: over(open, visibility),
      range: around(openFloor, openFloor < 1 ? 0.2 : 0.04),
      isShown: true,
    },
    {
      name: 'crease',
      value: over(crease, visibility),
      range: around(openFloor * (1 - share), tolerance.visibility),
      isShown: true,
    },
    { name: 'crease below open floor', value: darkening, range: [0.03, 1] },
  ];
  if (bounce) {
    const light = over(crease, bounce);
    const expected = bleedStrength * wallLight[0] * share;
    answers.push(
      { name: 'bounce values out of range', value: brokenIn(bounce, 3, 100), range: [0, 0] },
      {
        name: 'bounce',
        value: light,
        range: [expected / tolerance.bounce, expected * tolerance.bounce],
        isShown: true,
      },
      { name: 'bounce on open floor', value: over(open, bounce), range: [0, 0.02] },
      { name: 'green over red', value: over(crease, bounce, 1) / light, range: around(wallLight[1], 0.03) },
      { name: 'blue bounce', value: over(crease, bounce, 2), range: [0, 0.005] },
    );
  }
  if (bentNormal) {
    const along = (axis: number[], region: { pixel: number }[]): number =>
      vec3d.dot(
        vec3d.transformMat4Upper3x3(axis, corner.view),
        [0, 1, 2].map((channel) => 2 * over(region, bentNormal, channel) - 1),
      );
    answers.push(
      { name: 'bent normal up', value: along([0, 1, 0], open), range: around(1, 0.1) },
      { name: 'bent normal off the wall', value: along([0, 0, 1], crease), range: [0.05, 0.8], isShown: true },
    );
  }
  return answers;
}

/** The largest difference between two pictures, in visibility and bounce. NaN if either holds one. */
export function largestGap(a: CasePicture, b: CasePicture): number {
  const gap = (first: Float32Array | undefined, second: Float32Array | undefined, channels: number): number =>
    first && second
      ? first.reduce((most, value, at) => (at % 4 < channels ? Math.max(most, Math.abs(value - second[at])) : most), 0)
      : 0;
  return Math.max(gap(a.visibility, b.visibility, 1), gap(a.bounce, b.bounce, 3));
}
