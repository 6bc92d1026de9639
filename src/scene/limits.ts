const gibibyte = 2 ** 30;

/** Each is checked against what the file declares, before the memory is asked for. docs/gltf.md lists them. */
export const limits = {
  /** Any one file. Chrome cannot hold much more in one array. */
  fileBytes: 2_000_000_000,
  /** JSON text; just under the longest string that Chrome can hold. */
  jsonBytes: 500_000_000,
  /** The contents of an archive; separately, decoded vertices, indices and keyframes. */
  unpackedBytes: 4 * gibibyte,
  archiveEntries: 100_000,
  /** An archive within an archive counts 2. */
  archiveNesting: 3,
  /** Triangles, lines and points, counting every instance. */
  triangles: 100_000_000,
  instances: 1_000_000,
  nodes: 2_000_000,
  nodeNesting: 10_000,
  imageSide: 32_768,
  imagePixels: 16_384 ** 2,
  /** All images together, at 4 bytes a pixel. */
  decodedImageBytes: 8 * gibibyte,
} as const;

export const formatCount = (count: number): string => count.toLocaleString('en-US');

/** `unit` is a plural noun phrase, as in "The model has 12 `unit`". */
export function checkLimit(subject: string, amount: number, unit: string, limit: number): void {
  if (amount > limit) {
    throw new Error(`${subject} has ${formatCount(amount)} ${unit}; the limit is ${formatCount(limit)}.`);
  }
}
