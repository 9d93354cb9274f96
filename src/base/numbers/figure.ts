/** A number for the eye: whole numbers in full, others to so many digits. */
export function figure(value: number, digits = 7): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "undefined" : value > 0 ? "∞" : "-∞";
  if (Number.isSafeInteger(value)) return String(value);
  const isLong = Math.abs(value) >= 10 ** (digits - 1) && Math.abs(value) < 1e15;
  return String(Number(isLong ? value.toFixed(1) : value.toPrecision(digits)));
}
