/** rgba bytes, top row first. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

const cropSize = { width: 64, height: 48 };

/** The window of a visibility picture with the most soft shading, which is where sample counts differ. */
export function chooseCrop(picture: Pixels): Rectangle {
  const width = Math.min(cropSize.width, picture.width);
  const height = Math.min(cropSize.height, picture.height);
  const shade = (x: number, y: number): number => picture.data[4 * (y * picture.width + x)];
  const interest = (left: number, top: number): number => {
    let total = 0;
    for (let y = top; y < top + height - 2; y += 2) {
      for (let x = left; x < left + width - 2; x += 2) {
        const slope = Math.abs(shade(x + 2, y) - shade(x, y)) + Math.abs(shade(x, y + 2) - shade(x, y));
        // Capped, or silhouettes would win.
        total += Math.min(slope, 12);
      }
    }
    const offCentre = Math.hypot((left + width / 2) / picture.width - 0.5, (top + height / 2) / picture.height - 0.5);
    return (total + 1) * (1 - offCentre);
  };
  let best = { x: 0, y: 0, interest: 0 };
  for (let y = 0; y + height <= picture.height; y += cropSize.height / 3) {
    for (let x = 0; x + width <= picture.width; x += cropSize.width / 4) {
      const candidate = { x, y, interest: interest(x, y) };
      if (candidate.interest > best.interest) best = candidate;
    }
  }
  return { x: best.x, y: best.y, width, height };
}
