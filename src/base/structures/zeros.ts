/** A list of zeros. A typed array is smaller, but takes longer to make than a search takes for a whole short input. */
export function zeros(length: number): number[] | Float64Array {
  if (length > 64) return new Float64Array(length);
  const list: number[] = [];
  while (list.length < length) list.push(0);
  return list;
}

export type Wholes = number[] | Int32Array;

/** The same for counts and indices, which take half the room and stay small integers. */
export const wholeZeros = (length: number): Wholes =>
  length > 64 ? new Int32Array(length) : (zeros(length) as number[]);

/** A list of nulls, to be filled in. */
export function nulls<T>(length: number): (T | null)[] {
  const list = new Array<T | null>(length);
  // `fill` takes long to start.
  for (let at = 0; at < length; at++) list[at] = null;
  return list;
}

/** A list to be filled from its start. To let a long one grow takes longer than to fill it. */
export const roomFor = <T>(length = 0): T[] => (length > 64 ? new Array<T>(length) : []);

/** The same number. One that is read from a list of doubles takes a cell of its own in an object, which this saves if it is whole and small. */
export const unboxed = (number: number): number => (Object.is(number | 0, number) ? number | 0 : number);
