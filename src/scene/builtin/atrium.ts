import type { Scene } from '../types.ts';
import { arch, balustrade, column, cornice, doorway, railHeight, roof, type Arch } from './architecture.ts';
import { assembleScene, buildersFor } from './assemble.ts';
import { atriumImages, atriumMaterials, type AtriumParts } from './atriumMaterials.ts';
import { curtains, hanging, rug, type Dye } from './drapes.ts';
import { placed, unit, type Placement } from './meshBuilder.ts';
import { fountain, orangeTree, vase } from './ornaments.ts';

/** Metres. The courtyard is five bays along x and three along z, with a covered aisle all round. */
const bay = 3;
const aisle = 2.8;
const lowerColumn = 3;
const upperFloor = 5;
const upperColumn = 2;
const eaves = 8.3;
const lowerArch: Arch = { width: bay, radius: 1.2, top: upperFloor - lowerColumn, halfDepth: 0.27, stones: 15 };
const upperArch: Arch = {
  width: bay / 2,
  radius: 0.6,
  top: eaves - upperFloor - upperColumn,
  halfDepth: 0.14,
  stones: 9,
};

interface Side {
  at: Placement;
  /** For each bay from the left, the colour of its curtains. */
  curtains: (Dye | undefined)[];
  /** The same for what hangs from the balcony. */
  hangings: (Dye | undefined)[];
}

const none = undefined;
const sides: Side[] = [
  {
    at: placed([0, 0, -4.5]),
    curtains: [none, 'green', 'blue', 'red', none],
    hangings: [],
  },
  { at: placed([-7.5, 0, 0], Math.PI / 2), curtains: [none, 'red', none], hangings: ['blue', none, 'green'] },
  { at: placed([0, 0, 4.5], Math.PI), curtains: [none, 'green', 'red', 'blue', none], hangings: [] },
  { at: placed([7.5, 0, 0], -Math.PI / 2), curtains: [none, 'blue', none], hangings: ['green', none, 'red'] },
];

/** The columns at a bay's left end and the arches above it, on both storeys. */
function buildBay(parts: AtriumParts, at: Placement): void {
  column(parts, placed([-bay / 2, 0, 0], 0, at), lowerColumn, 0.36);
  arch(parts, placed([0, lowerColumn, 0], 0, at), lowerArch);
  for (const x of [-bay / 4, bay / 4]) {
    const upper = placed([x, upperFloor, 0], 0, at);
    column(parts, placed([-bay / 4, 0, 0], 0, upper), upperColumn, 0.18);
    arch(parts, placed([0, upperColumn, 0], 0, upper), upperArch);
    balustrade(parts, upper, bay / 2);
  }
}

/** The wall, ceiling and beams behind one colonnade. Each aisle takes the corner on its left. */
function buildAisle(parts: AtriumParts, at: Placement, length: number): void {
  const [left, right] = [-length / 2 - aisle, length / 2 + aisle];
  const inner = -lowerArch.halfDepth;
  parts.plaster.box(at, [left, 0, -aisle - 0.3], [right + 0.3, eaves + 1.25, -aisle]);
  parts.masonry.box(at, [left, 0, -aisle], [right, 1.125, 0.05 - aisle]);
  parts.carved.box(at, [left, 1.125, -aisle], [right - 0.09, 1.2, 0.09 - aisle]);
  parts.plaster.box(at, [left, upperFloor - 0.25, -aisle], [length / 2 - inner, upperFloor - 0.05, inner]);
  parts.floor.box(at, [left, upperFloor - 0.05, -aisle], [length / 2 - inner, upperFloor, inner]);
  for (let x = -length / 2; x <= length / 2; x += bay / 4) {
    parts.timber.box(at, [x - 0.08, upperFloor - 0.45, -aisle], [x + 0.08, upperFloor - 0.25, inner]);
  }
}

function buildSide(parts: AtriumParts, side: Side, seed: number): void {
  const length = bay * side.curtains.length;
  side.curtains.forEach((dye, index) => {
    const at = placed([(index + 0.5) * bay - length / 2, 0, 0], 0, side.at);
    buildBay(parts, at);
    if (dye) curtains(parts, placed([0, lowerColumn - 0.08, 0], 0, at), dye, 2.46, lowerColumn - 0.1, seed + index);
    const hung = side.hangings[index];
    if (hung) hanging(parts, placed([0, upperFloor + railHeight - 0.05, 0.72], 0, at), hung, 1.5, 3.3, seed + index);
    if (index % 2) for (const y of [0, upperFloor]) doorway(parts, placed([0, y, -aisle + 0.05], 0, at));
  });
  cornice(parts, placed([0, upperFloor + 0.005, 0], 0, side.at), length, lowerArch.halfDepth);
  cornice(parts, placed([0, eaves, 0], 0, side.at), length, upperArch.halfDepth);
  roof(parts, placed([0, eaves + 0.005, 0], 0, side.at), length, 0.6, aisle);
  buildAisle(parts, side.at, length);
}

function furnish(parts: AtriumParts): void {
  fountain(parts, placed([-0.7, 0, -0.2]));
  // Pale stone over sunlit colour shows the bleeding best.
  const carpet = placed([2.25, 0, -2.35]);
  rug(parts, carpet, 'red', 3, 2.3);
  vase(parts.carved, placed([0.35, 0.01, -0.55], 0, carpet, 0.9), 'amphora');
  vase(parts.carved, placed([-0.15, 0.01, 0.35], 0, carpet, 0.85), 'jar');
  [-6.2, 6.2].forEach((x) => [-3.2, 3.2].forEach((z) => orangeTree(parts, placed([x, 0, z]), Math.round(x + 3 * z))));
  for (const z of [-3.7, 3.7]) {
    vase(parts.glaze, placed([-1.5, 0, z]), 'amphora');
    vase(parts.terracotta, placed([-4.4, 0, z]), 'jar');
  }
}

/** A two-storey colonnaded courtyard, open to a slanting sun. */
export function atrium(): Scene {
  const parts = buildersFor(atriumMaterials);
  sides.forEach((side, index) => buildSide(parts, side, 20 * index));
  furnish(parts);
  const [x, z] = [7.5 + aisle + 0.3, 4.5 + aisle + 0.3];
  parts.floor.box(placed([0, 0, 0]), [-x, -0.2, -z], [x, 0, z]);
  return assembleScene(atriumMaterials, parts, {
    name: 'Atrium',
    images: atriumImages(),
    staging: {
      camera: { eye: [6.5, 1.65, 1.1], target: [-3, 2.35, -3.1], fovY: 56 },
      sun: unit([0.22, 0.84, 0.43]),
      radius: 1.3,
      // The sun reaches little but the rug, so that shade fills the picture and the vases catch red from below.
      // They stand on the left, which is the effect's side of a comparison.
      showcase: {
        wide: { eye: [-0.9, 1.15, -2.8], target: [6, 1.05, -0.6], fovY: 56 },
        tall: { eye: [-0.9, 1.15, -2.8], target: [6, 0, -2], fovY: 70 },
        lighting: { sunAzimuth: 38, sunElevation: 60, sunStrength: 2.2, ambientStrength: 1.3, exposure: 0 },
      },
    },
  });
}
