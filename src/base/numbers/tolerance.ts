/** Two doubles count as equal when they differ by at most this share of the larger one. */
export const TOLERANCE = 1e-12;

/** `scale` is for numbers that carry the rounding error of a larger one, as a position does of a time. */
export function nearlyEqual(a: number, b: number, scale = 0): boolean {
  if (a === b) return true;
  const gap = Math.abs(a - b);
  return gap < Infinity && gap <= TOLERANCE * Math.max(Math.abs(a), Math.abs(b), scale);
}

export function atMost(a: number, b: number, scale = 0): boolean {
  return a <= b || nearlyEqual(a, b, scale);
}

/** Strictly less, by more than rounding explains. */
export function below(a: number, b: number, scale = 0): boolean {
  return !atMost(b, a, scale);
}

/** What rounding may add to a measured ratio, or take from it, when it is held against a stated bound. */
export const ROUNDING = 1e-9;
