const DIGITS = 256;

/** Which of the two words of a double holds its sign, on this machine. */
const HIGH = new Uint32Array(Float64Array.of(-0).buffer).findIndex((word) => word > 0);

/** The bits of each key in two words, changed so that they compare as the keys do. */
function bitsOf(keys: Float64Array): [low: Uint32Array, high: Uint32Array] {
  // Adding 0 turns −0 into 0.
  const words = new Int32Array(keys.map((key) => key + 0).buffer);
  const [low, high] = [new Uint32Array(keys.length), new Uint32Array(keys.length)];
  for (let index = 0; index < keys.length; index++) {
    const sign = words[2 * index + HIGH] >> 31;
    low[index] = words[2 * index + 1 - HIGH] ^ sign;
    high[index] = words[2 * index + HIGH] ^ (sign | (1 << 31));
  }
  return [low, high];
}

/** The indexes of some numbers from the least to the greatest, and equal ones in their own order. A radix sort: its time is linear. */
export function radixOrder(keys: Float64Array): Uint32Array {
  const { length } = keys;
  let [order, spare] = [new Uint32Array(length).map((_, index) => index), new Uint32Array(length)];
  if (keys.every((key, index) => index === 0 || keys[index - 1] <= key)) return order;
  for (const words of bitsOf(keys)) {
    for (let shift = 0; shift < 32; shift += 8) {
      const starts = new Uint32Array(DIGITS + 1);
      for (let index = 0; index < length; index++) starts[((words[index] >>> shift) & (DIGITS - 1)) + 1]++;
      if (starts.includes(length)) continue;
      for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
      for (let rank = 0; rank < length; rank++)
        spare[starts[(words[order[rank]] >>> shift) & (DIGITS - 1)]++] = order[rank];
      [order, spare] = [spare, order];
    }
  }
  return order;
}
