/** The jobs `from` to `to` − 1, which are all over by the time `end`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly end: number;
}

/** Cuts jobs that are in order of release wherever all before are over by the next release. The parts can be solved apart. */
export function* independentBlocks(
  jobs: readonly { readonly release: number }[],
  endOf: (index: number) => number,
): Generator<Stretch> {
  for (let [from, to, end] = [0, 0, 0]; to < jobs.length; ) {
    end = Math.max(end, endOf(to++));
    if (to < jobs.length && jobs[to].release < end) continue;
    yield { from, to, end };
    from = to;
  }
}
