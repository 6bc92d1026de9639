/** The effect's passes are bright, so that they stand out from the renderer's. */
const effectColours = new Map([
  ['first sample', '#dbb8a0'],
  ['prepare', '#f2cf66'],
  ['prepare layer 2', '#c9a53e'],
  ['feedback', '#9bd45a'],
  ['pyramid', '#e8e39a'],
  ['pyramid layer 2', '#b8b36a'],
  ['thickness', '#f0645a'],
  ['history', '#c25585'],
  ['estimate', '#ff8f4d'],
  ['temporal', '#f277a8'],
  ['blur x', '#4fd1b5'],
  ['blur y', '#3aa5e8'],
  ['upsample', '#b195f5'],
]);
const rendererColours = new Map([
  ['G-buffer', '#56688a'],
  ['second layer', '#3f4f70'],
  ['direct light', '#94896b'],
  ['second layer light', '#6f664d'],
  ['composite', '#8d97a6'],
  ['view', '#8d97a6'],
  ['tone map', '#7d6b8a'],
  ['display', '#587a74'],
]);
const otherColour = '#4a5058';

export function passColour(name: string): string {
  return effectColours.get(name) ?? rendererColours.get(name) ?? otherColour;
}
