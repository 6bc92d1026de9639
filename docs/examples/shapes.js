// What the Babylon.js and PlayCanvas examples show: a porch with steps, in a right-handed world. Colours are sRGB.
const [stone, red, teal, gold] = ['#e4e0d8', '#d8281c', '#1c9c94', '#f0b020'];
const box = (color, size, position) => ({ type: 'box', color, size, position });
const ball = (color, width, [x, y, z]) => ({
  type: 'sphere',
  color,
  size: [width, width, width],
  position: [x, y + width / 2, z],
});

export const shapes = [
  box(stone, [40, 1, 40], [0, -0.5, 0]),
  box(stone, [14, 6, 0.4], [0, 3, -3.2]),
  box(red, [0.4, 6, 7], [-3.6, 3, 0]),
  ...[0, 1, 2].map((step) => box(stone, [6.6, 0.2, 2.8 - 0.4 * step], [1.7, 0.1 + 0.2 * step, -1.6 - 0.2 * step])),
  ...[-0.9, 0.8, 2.5, 4.2].flatMap((x) => [
    box(stone, [0.7, 0.16, 0.7], [x, 0.68, -1.7]),
    { type: 'cylinder', color: stone, size: [0.46, 2, 0.46], position: [x, 1.7, -1.7] },
    box(stone, [0.7, 0.16, 0.7], [x, 2.72, -1.7]),
  ]),
  box(stone, [6.4, 0.4, 1.8], [1.7, 3, -2.1]),
  box(teal, [1, 1, 1], [1.9, 0.5, 1]),
  box(stone, [0.6, 0.6, 0.6], [1.8, 1.3, 0.9]),
  ball(stone, 1.3, [-2.6, 0, -0.4]),
  ball(gold, 0.8, [-0.7, 0, 1]),
  ball(stone, 0.6, [1, 0, 1.6]),
];

export const view = { eye: [2.6, 2.8, 7], target: [-0.1, 0.9, 0], fov: 38 };
export const toSun = [0.8, 0.55, 0.45];
