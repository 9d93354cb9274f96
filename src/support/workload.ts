/** The mean of `spread ** u` for a uniform u. */
export function meanOfLogUniform(spread: number): number {
  return spread === 1 ? 1 : (spread - 1) / Math.log(spread);
}
