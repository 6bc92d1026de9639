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
  /** Towards the missing wall of a shelf, a stage or a Cornell box. */
  opening?: Vec3;
}

interface Spot {
  point: Vec3;
  headroom: number;
  covered: boolean;
  /** How many headings meet the front of a face. From within, a solid object shows only backs. */
  walls: number;
  /** For each heading, whether it leads out of the model. */
  exits: boolean[];
  /** Low in a bare place, such as the cavity between inner and outer walls. */
  interest: number;
}

/** Cells between the columns that are tried. */
const spacing = 3;
const leastHeadroom = 5;
const leastFloorShare = 0.15;
/** Eye height as a part of the usual headroom. Outdoors it is at most `tallestEye` of the floor's length. */
const eyeShare = 0.55;
const tallestEye = 0.12;

export const headings = (count: number): Vec3[] =>
  Array.from({ length: count }, (_, index) => {
    const angle = (2 * Math.PI * index) / count;
    return [Math.cos(angle), 0, Math.sin(angle)];
  });

const around = headings(16);

const outdoorEyeHeight = ({ size }: Voxels, headroom: number): number =>
  Math.min(eyeShare * headroom, tallestEye * Math.max(size[0], size[2]));

function standingSpots(voxels: Voxels): Spot[] {
  const [width, height, depth] = voxels.size;
  const spots: Spot[] = [];
  for (let z = 1.5; z < depth; z += spacing) {
    for (let x = 1.5; x < width; x += spacing) {
      for (let y = 0; y < height - 1; y++) {
        if (!(cellAt(voxels, x, y, z) & floorBit) || cellAt(voxels, x, y + 1, z) !== 0) continue;
        const { distance: headroom, met } = probe(voxels, [x, y + 1, z], [0, 1, 0]);
        if (headroom < leastHeadroom) continue;
        const probes = around.map((heading) => probe(voxels, [x, y + outdoorEyeHeight(voxels, headroom), z], heading));
        spots.push({
          point: [x, y + 0.5, z],
          headroom,
          covered: met !== 'nothing',
          walls: probes.filter(({ met }) => met === 'front').length,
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

/** The sum of the headings by which most of the spots see out, if there are any. */
function openingOf(spots: Spot[]): Vec3 | undefined {
  const open = around.filter((_, heading) => spots.filter(({ exits }) => exits[heading]).length > spots.length / 2);
  const sum = open.reduce<Vec3>((total, [x, , z]) => [total[0] + x, 0, total[2] + z], [0, 0, 0]);
  // The two ends of a street or a tunnel cancel out.
  return Math.hypot(...sum) > 0.9 ? sum : undefined;
}

export function findFloorPlan(voxels: Voxels): FloorPlan {
  const [width, height, depth] = voxels.size;
  const all = standingSpots(voxels);
  const floorWithWalls = (least: number): Spot[] => {
    const level = mainLevel(
      all.filter(({ walls }) => walls >= least),
      height / 2,
    );
    return level.length * spacing ** 2 >= leastFloorShare * width * depth ? level : [];
  };
  const opening = openingOf(floorWithWalls(around.length / 2 + 1));
  const indoors = opening ? [] : floorWithWalls(around.length - 2);
  const isBuilding = indoors.length > 0;
  const spots = isBuilding ? indoors : floorWithWalls(0);
  const covered = spots.filter((spot) => spot.covered);
  const isRoofed = covered.length > 0.4 * spots.length;
  const headrooms = (isRoofed ? covered : spots).map(({ headroom }) => headroom).sort((a, b) => a - b);
  const headroom = headrooms[Math.floor(headrooms.length * 0.6)] ?? height;
  return {
    spots: spots.map(({ point }) => point),
    eyeHeight: isBuilding ? eyeShare * headroom : outdoorEyeHeight(voxels, headroom),
    isBuilding,
    isRoofed,
    opening,
  };
}
