/** A list that holds one value so many times. A search makes millions of short ones, for which `fill` is slow to start. */
export function copies<T>(length: number, value: T): T[] {
  const list = new Array<T>(length);
  for (let index = 0; index < length; index++) list[index] = value;
  return list;
}

export const zeros = (length: number): number[] => copies(length, 0);

export const nulls = <T>(length: number): (T | null)[] => copies<T | null>(length, null);
