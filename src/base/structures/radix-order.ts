const DIGITS = 256;

/** Which of the two words of a double holds its sign, on this machine. */
const HIGH = new Uint32Array(Float64Array.of(-0).buffer).findIndex((word) => word > 0);

/** Changes the bits of each key so that, as two words without a sign, they compare as the keys do. */
function intoWords(keys: Float64Array): Int32Array {
  const words = new Int32Array(keys.buffer);
  for (let index = 0; index < keys.length; index++) {
    // This turns −0 into 0.
    keys[index] += 0;
    const sign = words[2 * index + HIGH] >> 31;
    words[2 * index + 1 - HIGH] ^= sign;
    words[2 * index + HIGH] ^= sign | (1 << 31);
  }
  return words;
}

/** The numbers from 0 to `length` − 1, sorted by a key; equal ones in their own order. A radix sort: its time is linear. */
export function radixOrder(length: number, keyOf: (index: number) => number): Uint32Array {
  const keys = new Float64Array(length);
  let order = new Uint32Array(length);
  for (let index = 0; index < length; index++) {
    keys[index] = keyOf(index);
    order[index] = index;
  }
  if (keys.every((key, index) => index === 0 || keys[index - 1] <= key)) return order;
  const words = intoWords(keys);
  let spare = new Uint32Array(length);
  for (const half of [1 - HIGH, HIGH]) {
    for (let shift = 0; shift < 32; shift += 8) {
      const digitOf = (index: number): number => (words[2 * index + half] >>> shift) & (DIGITS - 1);
      const starts = new Uint32Array(DIGITS + 1);
      for (let index = 0; index < length; index++) starts[digitOf(index) + 1]++;
      if (starts.includes(length)) continue;
      for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
      for (let rank = 0; rank < length; rank++) spare[starts[digitOf(order[rank])]++] = order[rank];
      [order, spare] = [spare, order];
    }
  }
  return order;
}
