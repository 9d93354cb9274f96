// Every sequence of choices, where only playing a sequence shows which choices come next, and how many options each has.

/** The untried options of one choice, from `from` to `to` − 1, after the earlier choices of a play. */
export interface Fork {
  /** The choices of that play, and how many options each has had. */
  readonly path: readonly number[];
  readonly widths: readonly number[];
  readonly index: number;
  readonly from: number;
  readonly to: number;
}

/** A part of the tree that is still to be played, the earliest fork first. It is plain data, so a thread can be handed it. */
export type Subtree = readonly Fork[];

export const WHOLE_TREE: Subtree = [{ path: [], widths: [], index: -1, from: 0, to: 1 }];

/** Hands out sequences to play with `next`, and learns from `expand` where each of them has forked. */
export class Enumeration {
  readonly rest: Fork[];
  private latest = WHOLE_TREE[0];

  constructor(
    subtree = WHOLE_TREE,
    /** Depth first is the order of a dictionary. Breadth first begins with the plays that leave the first one soonest. */
    private readonly order: "depth first" | "breadth first" = "depth first",
  ) {
    this.rest = [...subtree];
  }

  get isDone(): boolean {
    return this.rest.length === 0;
  }

  /** How many plays are known to be due. */
  get due(): number {
    return this.rest.reduce((sum, { from, to }) => sum + to - from, 0);
  }

  /** The first choices of a play that has not been made. It may go on as it likes. */
  next(): number[] {
    const at = this.order === "depth first" ? this.rest.length - 1 : 0;
    const fork = this.rest[at];
    if (fork.from + 1 < fork.to) this.rest[at] = { ...fork, from: fork.from + 1 };
    else this.rest.splice(at, 1);
    this.latest = fork;
    return fork.index < 0 ? [] : [...fork.path.slice(0, fork.index), fork.from];
  }

  /** Takes all the choices of that play, with their numbers of options. False if the earlier ones had more options before. */
  expand(path: readonly number[], widths: readonly number[]): boolean {
    const { latest, rest } = this;
    for (let index = latest.index + 1; index < widths.length; index++) {
      const taken = path[index];
      if (taken > 0) rest.push({ path, widths, index, from: 0, to: taken });
      if (taken + 1 < widths[index]) rest.push({ path, widths, index, from: taken + 1, to: widths[index] });
    }
    return latest.widths.every((width, index) => index > latest.index || width <= widths[index]);
  }
}

/** The choices of a play that has taken the first option wherever it was given none. */
export const withFirstOptions = (given: readonly number[], { length }: readonly number[]): number[] =>
  given.length >= length ? [...given] : given.concat(Array(length - given.length).fill(0));

/** Plays every way in which the choices can go on from `fixed`. Past the choices that it is given, `play` takes first options. */
export function* continuations<Fixed, Played extends { readonly widths: readonly number[] }>(
  fixed: readonly Fixed[],
  play: (choices: readonly (Fixed | number)[]) => Played,
): Generator<[choices: readonly (Fixed | number)[], played: Played]> {
  for (const enumeration = new Enumeration(); !enumeration.isDone; ) {
    const given = enumeration.next();
    const played = play([...fixed, ...given]);
    const widths = played.widths.slice(fixed.length);
    const path = withFirstOptions(given, widths);
    enumeration.expand(path, widths);
    yield [[...fixed, ...path], played];
  }
}

/** Cuts subtrees at their earliest forks, until there are so many or none forks. Their plays keep their order. */
export function split(subtrees: readonly Subtree[], count: number): Subtree[] {
  const parts = [...subtrees];
  while (parts.length < count) {
    const depths = parts.map(([{ index, from, to }, later]) => (later || from + 1 < to ? index : Infinity));
    const depth = Math.min(...depths);
    if (depth === Infinity) break;
    const at = depths.indexOf(depth);
    const [fork, ...later] = parts[at];
    if (later.length > 0) parts.splice(at, 1, later, [fork]);
    else parts.splice(at, 1, [{ ...fork, to: fork.from + 1 }], [{ ...fork, from: fork.from + 1 }]);
  }
  return parts;
}
