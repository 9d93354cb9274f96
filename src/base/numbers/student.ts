/** P(|T| ≤ t) for Student's t with a whole number of degrees of freedom, by its finite series. */
function centralMass(t: number, degrees: number): number {
  const angle = Math.atan(t / Math.sqrt(degrees));
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  const odd = degrees % 2 === 1;
  let term = odd ? cosine : 1;
  let series = 0;
  for (let power = odd ? 1 : 0; power <= degrees - 2; power += 2) {
    series += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + sine * series) : sine * series;
}

/** The t for which a two-sided 95% interval is ±t standard errors. simple-statistics has no such quantile. */
export function studentQuantile(degrees: number): number {
  // Beyond this the quantile changes in the fourth decimal only, and the capped one errs on the wide side.
  const capped = Math.min(degrees, 10_000);
  let [low, high] = [1.9, 13];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (centralMass(middle, capped) < 0.95) low = middle;
    else high = middle;
  }
  return high;
}
