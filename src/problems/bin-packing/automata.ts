// Bin packing with bounded space, as `prove` sees it. A letter is an item, and a state is the load of each open bin.
import { Fraction } from "fraction.js";
import { Foul, InputError, show } from "../../simulator/errors.js";
import type { Alphabet, AutomataSupport, LetterRules } from "../../simulator/parts/automata.js";
import type { Decide } from "../../simulator/problem.js";
import { expectNoFineParts } from "./fine.js";
import type { BinPacking, NamedBin } from "./model.js";

type Loads = Readonly<Record<string, number>>;

interface Arrival {
  readonly loads: Loads;
  readonly size: number;
}

/** A policy that has more bins in use at once than this, and than twice the number of sizes, is taken to have unbounded space. */
const MOST_OPEN = 64;

const [NONE, ONE] = [new Fraction(0), new Fraction(1)];

const notOpen = (name: unknown): Foul => new Foul("policy", `no open bin has the name ${show(name)}`);

/** Gives the referee an index for each name. An index itself is passed on. */
function withIndexes(decide: (view: BinPacking["view"]) => unknown): Decide<BinPacking> {
  const open = new Map<unknown, number>();
  let bins = 0;
  return (view) => {
    const answer = decide(view) as Partial<Record<"open" | "into", unknown>> | number;
    if (answer === bins) return bins++;
    if (typeof answer !== "object" || answer === null) return answer;
    if (answer.open !== undefined) {
      open.set(answer.open, bins);
      return bins++;
    }
    const bin = open.get(answer.into);
    if (bin === undefined) throw notOpen(answer.into);
    return bin;
  };
}

/** The most bins that have an item already, and get another later. */
function mostOpen(bins: readonly number[]): number {
  const last = new Map(bins.map((bin, item) => [bin, item]));
  const open = new Set<number>();
  return bins.reduce((most, bin, item) => {
    if (last.get(bin) === item) open.delete(bin);
    else open.add(bin);
    return Math.max(most, open.size);
  }, 0);
}

function rules({
  setup: { capacity },
  moves,
}: Alphabet<BinPacking>): LetterRules<BinPacking, Loads, Arrival> {
  expectNoFineParts(moves);
  const sizes = moves.map(({ size }) => size);
  return {
    letters: moves.map((move) => [move]),
    tail: [],
    opening: NONE,
    keepable: [],
    start: {},
    arrive: (loads, letter) => ({ loads, size: sizes[letter] }),
    view: ({ size }, forgotten) => ({
      size,
      get loads() {
        return forgotten("loads");
      },
    }),
    asData: (answer, forgotten) => (typeof answer === "number" ? forgotten("the indexes of bins") : answer),
    decisions() {
      throw new InputError(
        "the best policy for bin packing is out of reach, as it may keep any number of bins open; name a policy",
      );
    },
    after({ loads, size }, decision) {
      const { open, into } = Object(decision) as Partial<Record<"open" | "into", NamedBin>>;
      const name = JSON.stringify(open ?? into);
      if (open === undefined && !Object.hasOwn(loads, name)) throw notOpen(into);
      const load = open === undefined ? loads[name] + size : size;
      if (load > capacity)
        throw new Foul(
          "policy",
          `no bin may exceed its capacity: bin ${name} would hold ${load} of ${capacity}`,
        );
      const next = Object.entries({ ...loads, [name]: load }).sort(([a], [b]) => (a < b ? -1 : 1));
      return { value: open === undefined ? NONE : ONE, next: Object.fromEntries(next) };
    },
    offline: { capacity, sizes },

    requestsOf: (word) => word.map((letter) => moves[letter]),
    valuesOf(_, bins) {
      if (mostOpen(bins) > Math.max(MOST_OPEN, 2 * sizes.length))
        throw new InputError(
          `it keeps ${mostOpen(bins)} bins open on ${bins.length} items, and only a policy with bounded space has finitely many states`,
        );
      const used = new Set<number>();
      return bins.map((bin) => (used.size < used.add(bin).size ? ONE : NONE));
    },
    follow: (decide, setup) =>
      withIndexes(({ size }) => {
        const letter = sizes.findIndex((each) => each / capacity === size / setup.capacity);
        if (letter < 0) throw new Foul("policy", `its alphabet has no size ${size} of ${setup.capacity}`);
        return decide(letter);
      }),
  };
}

export const automata: AutomataSupport<BinPacking> = { rules, presenter: () => ({ wrap: withIndexes }) };
