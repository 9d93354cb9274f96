const MAX_DECIMALS = 6;

export const greatestDivisor = (a: number, b: number): number =>
  b === 0 ? Math.abs(a) : greatestDivisor(b, a % b);

/** The largest short decimal of which all these numbers from 0 up are multiples, but for rounding; 0 if there is none. */
export function granuleOf(numbers: readonly number[]): number {
  for (let scale = 1; scale <= 10 ** MAX_DECIMALS; scale *= 10) {
    const isWhole = (number: number): boolean =>
      number * scale < 2 ** 40 &&
      Math.abs(number * scale - Math.round(number * scale)) <= number * scale * 2 ** -50;
    if (numbers.every(isWhole))
      return (
        numbers.reduce((common, number) => greatestDivisor(Math.round(number * scale), common), 0) / scale
      );
  }
  return 0;
}
