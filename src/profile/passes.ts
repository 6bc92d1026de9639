/** The effect's passes are bright, so that they stand out from the renderer's. */
const effectColours = new Map([
  ['prepare', '#f2cf66'],
  ['prepare layer 2', '#c9a53e'],
  ['feedback', '#9bd45a'],
  ['history', '#c25585'],
  ['estimate', '#ff8f4d'],
  ['temporal', '#f277a8'],
  ['blur x', '#4fd1b5'],
  ['blur y', '#3aa5e8'],
  ['upsample', '#b195f5'],
]);
const rendererColours = ['#5b6575', '#7b8697', '#4a5361', '#6b7586', '#8d97a6'];

export const isEffectPass = (name: string): boolean => effectColours.has(name);

export function passColour(name: string): string {
  const hash = [...name].reduce((total, letter) => total + letter.charCodeAt(0), 0);
  return effectColours.get(name) ?? rendererColours[hash % rendererColours.length];
}
