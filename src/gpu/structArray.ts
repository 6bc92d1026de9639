import { packStruct, type StructLayout, type StructValues } from './struct.ts';

/** The bytes of a WGSL array of structs, each filled by field name. */
export function packStructArray(layout: StructLayout, elements: readonly StructValues[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(layout.size * elements.length);
  elements.forEach((values, index) => bytes.set(new Uint8Array(packStruct(layout, values)), layout.size * index));
  return bytes;
}

/** Where each field of a struct begins, in 4-byte words, for arrays that are too long to fill one struct at a time. */
export function wordOffsets({ fields }: StructLayout): Record<string, number> {
  return Object.fromEntries(Object.entries(fields).map(([name, [, offset]]) => [name, offset]));
}
