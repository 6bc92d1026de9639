/** Tells whether the numbers that it sees on a frame are those of the frame before. It allocates only to grow. */
export class Watch {
  #values = new Float64Array(256);
  #count = 0;
  #lastCount = -1;
  #hasChanged = false;

  /** How many numbers it has seen on this frame. */
  get count(): number {
    return this.#count;
  }

  see(value: number): void {
    const index = this.#count++;
    if (this.#values[index] !== value) this.#store(index, value);
  }

  seeAll(values: ArrayLike<number>): void {
    for (let index = 0; index < values.length; index++) this.see(values[index]);
  }

  /** `seeAll` for 16 numbers. It is apart so that the compiler meets one kind of array in it. */
  seeMatrix(matrix: ArrayLike<number>): void {
    const values = this.#values;
    const start = this.#count;
    for (let index = 0; index < 16; index++) if (values[start + index] !== matrix[index]) return this.seeAll(matrix);
    this.#count = start + 16;
  }

  /** Numbers that it has seen, until the next frame. */
  recall(start: number, count: number): Float64Array {
    return this.#values.subarray(start, start + count);
  }

  noteChange(): void {
    this.#hasChanged = true;
  }

  /** Ends the frame, and tells whether it differed. */
  finish(): boolean {
    const hasChanged = this.#hasChanged || this.#count !== this.#lastCount;
    this.#lastCount = this.#count;
    this.#count = 0;
    this.#hasChanged = false;
    return hasChanged;
  }

  #store(index: number, value: number): void {
    if (index === this.#values.length) {
      const larger = new Float64Array(2 * index);
      larger.set(this.#values);
      this.#values = larger;
    }
    // A NaN that stays one is no change.
    this.#hasChanged ||= !Object.is(this.#values[index], value);
    this.#values[index] = value;
  }
}

let lastNumber = 0;
const numbers = new WeakMap<object, number>();

/** A number that no other object has had. */
export function numberOf(object: object | null | undefined): number {
  if (!object) return 0;
  if (!numbers.has(object)) numbers.set(object, ++lastNumber);
  return numbers.get(object)!;
}

/** Like `numberOf`, and greater after each call of one of the object's `methods`. It suits buffers that have no version. */
export function versionOf<Methods extends string>(
  object: Record<Methods, (...parameters: never[]) => unknown> | null | undefined,
  methods: readonly Methods[],
): number {
  if (!object) return 0;
  const known = numbers.get(object);
  if (known) return known;
  for (const name of methods) {
    const method = object[name];
    object[name] = (...parameters) => {
      numbers.set(object, ++lastNumber);
      return method.apply(object, parameters);
    };
  }
  return numberOf(object);
}
