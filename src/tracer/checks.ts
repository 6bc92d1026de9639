/** Checks of a scene's members. They run for each mesh on every frame, so they build no text until one fails. */

/** Its message begins with the member's name, which `within` completes. */
class MemberError extends TypeError {}

export function refuse(member: string, wanted: string): never {
  throw new MemberError(`${member}\` must be ${wanted}.`);
}

/** Calls `read` on each element, and names the element in what it refuses. */
export function readEach<Element>(
  name: string,
  list: readonly Element[],
  read: (element: Element, index: number) => void,
): void {
  if (!Array.isArray(list)) throw new TypeError(`\`${name}\` must be an array.`);
  let index = 0;
  try {
    for (; index < list.length; index++) {
      if (typeof list[index] !== 'object' || !list[index]) refuse('', 'an object');
      read(list[index], index);
    }
  } catch (error) {
    if (!(error instanceof MemberError)) throw error;
    throw new TypeError(`\`${name}[${index}]${error.message.replace(/^\w/, '.$&')}`, { cause: error });
  }
}

/** Whether it has `length` numbers, or up to `longest`, that f32 can hold, and none below `least`. */
export function areNumbers(values: ArrayLike<number>, length: number, least = -Infinity, longest = length): boolean {
  if (!(values?.length >= length && values.length <= longest)) return false;
  for (let index = 0; index < length; index++) {
    const value = values[index];
    if (typeof value !== 'number' || !(value >= least && Math.abs(value) < 1e38)) return false;
  }
  return true;
}

export function checkedNumbers(
  member: string,
  values: ArrayLike<number> | undefined,
  length: number,
): ArrayLike<number> {
  return areNumbers(values!, length) ? values! : refuse(member, `${length} finite numbers`);
}

/** A fourth number, alpha, is passed over. */
export function checkedColor(member: string, color: ArrayLike<number>): ArrayLike<number> {
  return areNumbers(color, 3, 0, 4) ? color : refuse(member, '3 finite numbers, none negative');
}

export function checkedAmount(member: string, value: number): number {
  return typeof value === 'number' && value >= 0 && value < 1e38 ? value : refuse(member, 'a finite number, 0 or more');
}
