/** A numerator and a positive denominator, not necessarily in lowest terms. */
export type Rational = readonly [numerator: bigint, denominator: bigint];

// The digits and the exponent are limited so that no text can ask for a number of astronomical length.
const DECIMAL = /^([+-]?)(?=\.?\d)(\d{0,400})(?:\.(\d{0,400}))?(?:e([+-]?\d{1,3}))?$/i;

function parseDecimal(text: string): Rational | undefined {
  const match = DECIMAL.exec(text.trim());
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const digits = BigInt(`${sign}${whole}${fraction}`);
  const power = Number(exponent) - fraction.length;
  return power >= 0 ? [digits * 10n ** BigInt(power), 1n] : [digits, 10n ** BigInt(-power)];
}

/** The exact value of a decimal or of "a/b". A number counts as the shortest decimal that denotes it. */
export function parseRational(value: number | string): Rational | undefined {
  const parts = String(value).split("/").map(parseDecimal);
  if (parts.length === 1) return parts[0];
  const [top, bottom] = parts;
  if (parts.length > 2 || !top || !bottom || bottom[0] <= 0n) return undefined;
  return [top[0] * bottom[1], top[1] * bottom[0]];
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** The same for whole numbers of either sign. */
export const commonDivisor = (a: number, b: number): number =>
  b === 0 ? Math.abs(a) : commonDivisor(b, a % b);
