/** `error` is the most that the row's mean `signal` error may be; `share`, the most of the peer's time it may take. */
export const targets = [
  { row: 'fast', signal: 'visibility', error: 0.115, peer: 'three SSAONode, half size', share: 1 },
  { row: 'balanced', signal: 'visibility', error: 0.093, peer: 'three GTAONode, DenoiseNode', share: 0.4 },
  { row: 'quality', signal: 'visibility', error: 0.085, peer: 'three GTAONode, DenoiseNode', share: 1 },
  { row: 'balanced, bleed', signal: 'bounce', error: 0.48, peer: 'three SSGINode, DenoiseNode', share: 0.3 },
  { row: 'defaults', signal: 'visibility', error: 0.12, peer: 'N8AO Medium', share: 1 },
] as const;

export const maxBalancedBytes = 16;
export const maxErrorAddedWithoutNormals = 0.02;

/** From the small size to the large, time may grow as the pixel count does; with the wider radius, by `maxWideRatio`. */
export const scalingCheck = { small: [640, 360], large: [1920, 1080], radii: 4, maxWideRatio: 1.3 } as const;
