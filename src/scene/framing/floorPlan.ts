import type { Vec3 } from '../types.ts';
import { cellAt, floorBit, probe, type Voxels } from './voxels.ts';

/** Where one could stand. All is measured in cells. */
export interface FloorPlan {
  /** Points on the main floor. */
  spots: Vec3[];
  eyeHeight: number;
  /** A good part of the footprint is floor with walls around it. */
  isBuilding: boolean;
  /** Most of that floor has something above it. */
  isRoofed: boolean;
}

interface Spot {
  point: Vec3;
  headroom: number;
  covered: boolean;
  /** Seen from within, a solid object shows the backs of its faces, and a room the fronts. */
  enclosed: boolean;
  /** For each heading, whether it leads out of the model. */
  exits: boolean[];
  /** Low in a bare place, such as the cavity between inner and outer walls. */
  interest: number;
}

/** Cells between the columns that are tried. */
const spacing = 3;
const leastHeadroom = 5;
const leastEnclosedShare = 0.15;
/** Eye height is just over half the usual headroom, but at most this part of the floor's length. */
const tallestEye = 0.12;

export const headings = (count: number): Vec3[] =>
  Array.from({ length: count }, (_, index) => {
    const angle = (2 * Math.PI * index) / count;
    return [Math.cos(angle), 0, Math.sin(angle)];
  });

const around = headings(16);

const eyeHeightFor = ({ size }: Voxels, headroom: number): number =>
  Math.min(0.55 * headroom, tallestEye * Math.max(size[0], size[2]));

function standingSpots(voxels: Voxels): Spot[] {
  const [width, height, depth] = voxels.size;
  const spots: Spot[] = [];
  for (let z = 1.5; z < depth; z += spacing) {
    for (let x = 1.5; x < width; x += spacing) {
      for (let y = 0; y < height - 1; y++) {
        if (!(cellAt(voxels, x, y, z) & floorBit) || cellAt(voxels, x, y + 1, z) !== 0) continue;
        const { distance: headroom, met } = probe(voxels, [x, y + 1, z], [0, 1, 0]);
        if (headroom < leastHeadroom) continue;
        const probes = around.map((heading) => probe(voxels, [x, y + eyeHeightFor(voxels, headroom), z], heading));
        spots.push({
          point: [x, y + 0.5, z],
          headroom,
          covered: met !== 'nothing',
          enclosed: probes.filter(({ met }) => met !== 'front').length <= 2,
          exits: probes.map(({ met }) => met === 'nothing'),
          interest: 0.5 + probes.filter(({ detailed }) => detailed).length,
        });
      }
    }
  }
  return spots;
}

/** The spots on the level with most to see. An upper floor must be clearly better to win. */
function mainLevel(spots: Spot[], highest: number): Spot[] {
  let best = { spots: [] as Spot[], level: 0, interest: 0 };
  for (let level = 0; level < highest; level++) {
    const here = spots.filter(({ point }) => Math.abs(point[1] - 0.5 - level) <= 1);
    const interest = here.reduce((sum, spot) => sum + spot.interest, 0);
    if (interest > best.interest * (level - best.level > 2 ? 1.5 : 1)) best = { spots: here, level, interest };
  }
  return best.spots;
}

export function findFloorPlan(voxels: Voxels): FloorPlan {
  const [width, height, depth] = voxels.size;
  const all = standingSpots(voxels);
  const indoors = mainLevel(
    all.filter(({ enclosed }) => enclosed),
    height / 2,
  );
  // A shelf or a stage lacks one wall, and is best seen from there.
  const isOpenFronted = around.some(
    (_, heading) => indoors.filter(({ exits }) => exits[heading]).length > 0.5 * indoors.length,
  );
  const isBuilding = !isOpenFronted && indoors.length * spacing ** 2 >= leastEnclosedShare * width * depth;
  const spots = isBuilding ? indoors : mainLevel(all, height);
  const headrooms = spots.map(({ headroom }) => headroom).sort((a, b) => a - b);
  return {
    spots: spots.map(({ point }) => point),
    eyeHeight: eyeHeightFor(voxels, headrooms[headrooms.length >> 1] ?? height),
    isBuilding,
    isRoofed: spots.filter(({ covered }) => covered).length > 0.4 * spots.length,
  };
}
