import { captionOf, type PanePlan } from '../state/panes.ts';
import { paint } from './pixels.ts';

/** The letters' height, as a share of the picture's width. */
const letterShare = 1 / 56;

/** A comparison with its panes outlined and named, as the page shows them. Any other picture stays as it is. */
export function withCaptions(image: ImageData, plans: PanePlan[]): ImageData {
  const shown = plans.filter(({ destination }) => destination.width > 0);
  if (shown.length < 2) return image;
  const { width, height } = image;
  const context = paint(image);
  const letter = letterShare * width;
  context.font = `${letter}px system-ui, sans-serif`;
  context.textBaseline = 'middle';
  for (const plan of shown) {
    const [left, top] = [Math.round(plan.destination.x * width), Math.round(plan.destination.y * height)];
    const [text, room] = [captionOf(plan).filter(Boolean).join(' · '), plan.destination.width * width - letter];
    context.fillStyle = '#14171c';
    if (left) context.fillRect(left, top, 1, height);
    if (top) context.fillRect(left, top, width, 1);
    context.fillRect(left, top, Math.min(context.measureText(text).width, room) + letter, 1.8 * letter);
    context.fillStyle = '#fff';
    context.fillText(text, left + letter / 2, top + 0.9 * letter, room);
  }
  return context.getImageData(0, 0, width, height);
}
