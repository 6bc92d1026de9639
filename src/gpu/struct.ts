/** Offset and stride are in 4-byte words. A matrix or an array is `count` vectors of `rows` numbers, `stride` apart. */
export type FieldLayout = [kind: 'f' | 'i' | 'u', offset: number, rows: number, count: number, stride: number];

/** A WGSL struct in memory, as read from its shader at build time. `size` is in bytes. */
export interface StructLayout {
  size: number;
  fields: Record<string, FieldLayout>;
}

/** Vectors and matrices are flat and without padding. */
export type StructValues = Record<string, number | boolean | ArrayLike<number>>;

/** One struct's bytes. It throws unless `values` has exactly the struct's fields, each of the right length. */
export function packStruct({ size, fields }: StructLayout, values: StructValues): ArrayBuffer {
  const bytes = new ArrayBuffer(size);
  const words = { f: new Float32Array(bytes), i: new Int32Array(bytes), u: new Uint32Array(bytes) };
  for (const name in values) if (!fields[name]) throw new Error(`The shader's struct has no field "${name}".`);
  for (const name in fields) {
    const [kind, offset, rows, count, stride] = fields[name];
    const value = values[name] ?? [];
    const numbers = typeof value === 'object' ? value : [Number(value)];
    if (numbers.length !== rows * count) {
      throw new Error(`The field "${name}" takes ${rows * count} numbers, not ${numbers.length}.`);
    }
    for (let i = 0; i < numbers.length; i++)
      words[kind][offset + Math.floor(i / rows) * stride + (i % rows)] = numbers[i];
  }
  return bytes;
}
