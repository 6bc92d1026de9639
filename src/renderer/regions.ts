import type { Region } from './types.ts';

/** x, y, width and height in whole pixels. */
export type Rectangle = [number, number, number, number];

const everything: Region = { x: 0, y: 0, width: 1, height: 1 };

/** Rounds the edges and not the size, so that regions which touch leave no gap. */
export function regionPixels(region = everything, width: number, height: number): Rectangle {
  const [left, top] = [Math.round(region.x * width), Math.round(region.y * height)];
  const right = Math.round((region.x + region.width) * width);
  const bottom = Math.round((region.y + region.height) * height);
  return [left, top, right - left, bottom - top];
}

/** The rectangle, grown by `border` on every side, then cut to the picture. */
export function clipped([x, y, across, down]: Rectangle, width: number, height: number, border = 0): Rectangle {
  const within = (value: number, end: number): number => Math.min(Math.max(value, 0), end);
  const [left, top] = [within(x - border, width), within(y - border, height)];
  return [left, top, within(x + across + border, width) - left, within(y + down + border, height) - top];
}
