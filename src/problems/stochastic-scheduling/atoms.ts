import { sumOf } from "../../base/numbers/rounding.js";
import type { Time } from "./model.js";

/** A distribution is kept as so many points at most, and a continuous one starts with as many. */
const POINTS = 96;

/**
 * A distribution as points. Where points were merged into their mean, `error` bounds how far the mean of any later
 * completion time falls short: merging a mass q that is spread over a width w loses at most qw/4.
 */
export interface Atoms {
  readonly values: readonly number[];
  readonly masses: readonly number[];
  readonly error: number;
}

export function atomsOf(time: Time): Atoms {
  if (typeof time === "number") return { values: [time], masses: [1], error: 0 };
  if (time.kind === "discrete") {
    const total = sumOf(time.probabilities, (each) => each);
    return { values: time.values, masses: time.probabilities.map((each) => each / total), error: 0 };
  }
  const ranks = Array.from({ length: POINTS }, (_, rank) => rank);
  if (time.kind === "uniform") {
    const width = (time.high - time.low) / POINTS;
    return {
      values: ranks.map((rank) => time.low + (rank + 0.5) * width),
      masses: ranks.map(() => 1 / POINTS),
      error: width / POINTS / 4,
    };
  }
  // Slices that widen as the density falls, with the tail as the last.
  const cuts = ranks.map((rank) => -2 * Math.log(1 - rank / POINTS));
  const above = (rank: number): number => (rank < POINTS ? Math.exp(-cuts[rank]) : 0);
  const moment = (rank: number): number => (rank < POINTS ? (cuts[rank] + 1) * above(rank) : 0);
  const masses = ranks.map((rank) => above(rank) - above(rank + 1));
  const losses = ranks.map(
    (rank) => masses[rank] * (rank + 1 < POINTS ? (cuts[rank + 1] - cuts[rank]) / 4 : 1 / Math.E),
  );
  return {
    values: ranks.map((rank) => (time.mean * (moment(rank) - moment(rank + 1))) / masses[rank]),
    masses,
    error: time.mean * Math.max(...losses),
  };
}

/** The distribution of max(`before`, `notBefore`) + `own`. */
export function after(before: Atoms, notBefore: number, own: Atoms): Atoms {
  const starts = before.values.map((value) => Math.max(value, notBefore));
  const error = before.error + own.error;
  if (starts.length * own.values.length <= POINTS) {
    return {
      values: starts.flatMap((start) => own.values.map((value) => start + value)),
      masses: before.masses.flatMap((mass) => own.masses.map((each) => mass * each)),
      error,
    };
  }
  const extreme = (pick: (a: number, b: number) => number): number =>
    starts.reduce((a, b) => pick(a, b)) + own.values.reduce((a, b) => pick(a, b));
  const [least, most] = [extreme(Math.min), extreme(Math.max)];
  const width = (most - least) / POINTS || 1;
  const [masses, moments] = [new Float64Array(POINTS), new Float64Array(POINTS)];
  const [lows, highs] = [new Float64Array(POINTS).fill(Infinity), new Float64Array(POINTS)];
  const [ownValues, ownMasses] = [Float64Array.from(own.values), Float64Array.from(own.masses)];
  for (let at = 0; at < starts.length; at++) {
    const start = starts[at];
    const weight = before.masses[at];
    for (let other = 0; other < ownValues.length; other++) {
      const value = start + ownValues[other];
      const mass = weight * ownMasses[other];
      const bin = Math.min(POINTS - 1, ((value - least) / width) | 0);
      masses[bin] += mass;
      moments[bin] += mass * value;
      if (value < lows[bin]) lows[bin] = value;
      if (value > highs[bin]) highs[bin] = value;
    }
  }
  // A tail too light to matter would only widen the bins. It joins the last bin that counts.
  const bins = [...masses.keys()].filter((bin) => masses[bin] > 0);
  let lost = Math.max(...bins.map((bin) => (masses[bin] * (highs[bin] - lows[bin])) / 4));
  while (bins.length > 1 && masses[bins[bins.length - 1]] < 1e-9) {
    const [bin, into] = [bins.pop() as number, bins[bins.length - 1]];
    lost += masses[bin] * (most - least);
    masses[into] += masses[bin];
    moments[into] += moments[bin];
  }
  return {
    values: bins.map((bin) => moments[bin] / masses[bin]),
    masses: bins.map((bin) => masses[bin]),
    error: error + lost,
  };
}
