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
  for (let from = 0, to = 0, end = 0; to < jobs.length; ) {
    end = Math.max(end, endOf(to++));
    if (to < jobs.length && jobs[to].release < end) continue;
    yield { from, to, end };
    from = to;
  }
}

/** Each block whose best schedule runs into the next is joined with that. `solve` is first tried on each, and on each that is joined. */
export function joinOverruns<Block extends { readonly overruns: boolean; joinedWith(next: Block): Block }>(
  blocks: Iterable<Block>,
  solve?: (block: Block) => void,
): Block[] {
  const joined: Block[] = [];
  for (const next of blocks) {
    const block = joined.at(-1)?.overruns ? (joined.pop() as Block).joinedWith(next) : next;
    solve?.(block);
    joined.push(block);
  }
  return joined;
}
