/** Keeps a cone with a hard edge finite. In cosines. */
const narrowestFade = 0.001;

/** As KHR_lights_punctual recommends: a light's cone is the square of cosine × scale + offset, kept within 0 to 1. */
export function coneBetween(innerAngle: number, outerAngle: number): [scale: number, offset: number] {
  const scale = 1 / Math.max(Math.cos(innerAngle) - Math.cos(outerAngle), narrowestFade);
  return [scale, -Math.cos(outerAngle) * scale];
}
