/** The change of sign that is nearest to `near`, within a tenth of its size, to the last digit. NaN if there is none. */
export function rootNear(f: (x: number) => number, near: number): number {
  const sign = Math.sign(f(near));
  if (sign === 0) return near;
  const size = Math.abs(near) || 1;
  for (let reach = size * 2 ** -52; reach < size / 10; reach *= 1.25) {
    let other = [near - reach, near + reach].find((x) => Math.sign(f(x)) !== sign && !Number.isNaN(f(x)));
    if (other === undefined) continue;
    let own = near;
    for (let middle = (own + other) / 2; middle !== own && middle !== other; middle = (own + other) / 2) {
      if (Math.sign(f(middle)) === sign) own = middle;
      else other = middle;
    }
    // A pole changes the sign too.
    if (Math.abs(f(other)) > Math.abs(f(near)) + 1) break;
    return Math.abs(f(own)) < Math.abs(f(other)) ? own : other;
  }
  return Number.NaN;
}
