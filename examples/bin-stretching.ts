// Bin stretching (Azar and Regev 2001): items come one by one, and are promised to fit m bins of size g. Each goes into one
// of m bins at once, which stretch as needed. The cost is the largest load over g.
//
//   hindsight solve examples/bin-stretching.ts --set bins=3 --set capacity=14 --bound 19/14
import {
  defineAdversary,
  defineModel,
  definePolicy,
  defineProblem,
  defineStepProblem,
  type GameRules,
  type GameSpec,
  InputError,
  InstanceError,
  type Problem,
  z,
} from "hindsight-sim";

const empty = (bins: number): number[] => Array(bins).fill(0);
const ascending = (loads: readonly number[]): number[] => loads.toSorted((a, b) => a - b);
const sizesOf = (items: readonly { size: number }[]): number[] => items.map(({ size }) => size);

const placing = defineStepProblem({
  id: "bin-stretching",
  summary: "Pack items that are known to fit the bins, and stretch those as little as possible",
  objective: "min",
  setup: { bins: z.int().min(1).max(1000).default(3), capacity: z.int().min(1).max(1e9).default(14) }, // m, g
  request: { size: z.int().min(1) },
  validate: ({ size }, { capacity }) =>
    size > capacity ? `size ${size} exceeds the capacity ${capacity}` : undefined,
  prepare(setup, requests) {
    if (pack(sizesOf(requests), setup)) return { setup, requests };
    throw new InstanceError(
      ["requests"],
      `the items do not fit ${setup.bins} bins of size ${setup.capacity}`,
    );
  },
  isOrderFree: true,
  start: ({ bins }) => ({ loads: empty(bins) }),
  decisions: ({ loads }) => [...new Set(ascending(loads))].map((load) => loads.indexOf(load)),
  allows: ({ loads }, bin) => Number.isInteger(bin) && bin in loads,
  step: ({ loads, size }, bin) => ({ loads: loads.with(bin, loads[bin] + size) }),
  value: ({ loads }, { capacity }) => Math.max(...loads) / capacity,
  key: ({ loads }) => ascending(loads),
  optimum: ({ setup, requests }) => ({
    solution: pack(sizesOf(requests), setup) ?? [],
    bound: 1,
    method: "the promise",
  }),
  picture: (steps) => ({
    kind: "stacks",
    axes: ["bin", "load"],
    blocks: steps.map(({ view, decision }, request) => ({ request, stack: decision, size: view.size })),
  }),
  mutations: {
    size: ({ bins }) => Math.min(4 * bins, 24),
    fields: ({ capacity }) => ({ size: { min: 1, max: capacity, whole: true } }),
  },
});

type Stretching = typeof placing extends Problem<infer M> ? M : never;
type Setup = Stretching["setup"];

// The offline side pays for whole bins, however little it puts in. So the optimum is 1, and the ratio is the stretch.
export const binStretching = defineProblem<Stretching>({
  ...placing,
  check: (instance, bins, side) => Math.max(placing.check(instance, bins, side), side === "offline" ? 1 : 0),
  augmented: (instance, bins) => placing.check(instance, bins, "online") < 1,
  game: {
    rules: stretchingGame,
    of: ({ bins, capacity }) => {
      if (bins * capacity > 1000)
        throw new InputError("the whole game can be solved only if bins × capacity is at most 1000");
      return {
        moves: Array.from({ length: capacity }, (_, at) => ({ size: at + 1 })),
        depth: bins * capacity,
      };
    },
    onward: ({ setup, moves }, sent) => moves.filter((move) => pack(sizesOf([...sent, move]), setup)),
  },
});

/** A bin for each item, with no load above the capacity; or undefined if there is no such packing. */
function pack(sizes: readonly number[], { bins, capacity }: Setup): number[] | undefined {
  const items = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
  const [binOf, loads, failed] = [empty(sizes.length), empty(bins), new Set<string>()];
  const [smallest, spare] = [
    sizes[items.at(-1) ?? 0],
    sizes.reduce((rest, size) => rest - size, bins * capacity),
  ];
  function fits(rank: number): boolean {
    if (rank === items.length) return true;
    const wasted = loads.reduce((sum, load) => sum + (capacity - load < smallest ? capacity - load : 0), 0);
    const [state, size] = [ascending(loads), sizes[items[rank]]];
    if (wasted > spare || failed.has(state.join())) return false;
    if (failed.size * bins > 3e6 || rank > 3000)
      throw new InstanceError(["requests"], "these are too many items to find out whether they fit");
    for (const load of new Set(state.reverse())) {
      const bin = loads.indexOf(load);
      if (load + size > capacity) continue;
      [binOf[items[rank]], loads[bin]] = [bin, load + size];
      if (fits(rank + 1)) return true;
      loads[bin] = load;
    }
    failed.add(state.reverse().join());
    return false;
  }
  return fits(0) ? binOf : undefined;
}

/** Ascending loads, of which one has grown by an item. */
function raised(loads: readonly number[], bin: number, size: number): number[] {
  const [after, load] = [loads.slice(), loads[bin] + size];
  for (; bin + 1 < after.length && after[bin + 1] < load; bin++) after[bin] = after[bin + 1];
  after[bin] = load;
  return after;
}

/** Numbers the ascending vectors of loads from 0, those with a smaller largest load first. */
class Ranks {
  /** At [i][load]: how many ascending vectors of i + 1 loads stay below that load. */
  readonly below: Float64Array[] = [];

  constructor(bins: number, most: number) {
    for (let bin = 0; bin < bins; bin++) {
      const row = new Float64Array(most + 2);
      for (let load = 1; load < row.length; load++)
        row[load] = row[load - 1] + (this.below[bin - 1]?.[load] ?? 1);
      this.below.push(row);
    }
  }

  /** The rank of the loads, once `size` is added to a bin. */
  of(loads: readonly number[], bin = 0, size = 0): number {
    const [{ below }, load] = [this, loads[bin] + size];
    let [rank, at] = [0, 0];
    for (; at < bin; at++) rank += below[at][loads[at]];
    for (; at + 1 < loads.length && loads[at + 1] < load; at++) rank += below[at][loads[at + 1]];
    for (rank += below[at++][load]; at < loads.length; at++) rank += below[at][loads[at]];
    return rank;
  }
}

/** All the ways in which some items fit the bins. Which items may follow depends on nothing else. */
interface Packings {
  readonly id: number;
  readonly volume: number;
  /** A bit for each vector of loads that has this volume, 16 to a character. */
  readonly bits: string;
  /** The largest item that still fits. */
  readonly largest: number;
  /** By the size of one more item. */
  next?: Packings[];
}

/** Extends sets of packings item by item, as Lhomme, Catusse and Brauner do. Equal sets are one object. */
function offlineSide({ bins, capacity }: Setup, ranks: Ranks) {
  const layers: number[][][] = [];
  const places = new Int32Array(ranks.below[bins - 1][capacity + 1]);
  // In each volume, the vectors come by their least load.
  (function list(loads: number[], volume: number): void {
    if (loads.length === bins) {
      layers[volume] ??= [];
      places[ranks.of(loads)] = layers[volume].push(loads) - 1;
    } else for (let load = loads.at(-1) ?? 0; load <= capacity; load++) list([...loads, load], volume + load);
  })([], 0);

  const targets: Int32Array[] = [];
  /** For each vector of a volume and each bin, the place of the vector with one more item there, or −1. */
  const targetsOf = (volume: number, size: number): Int32Array =>
    Int32Array.from(
      layers[volume].flatMap((loads) =>
        loads.map((load, bin) =>
          load + size <= capacity && load !== loads[bin - 1] ? places[ranks.of(loads, bin, size)] : -1,
        ),
      ),
    );

  const known = layers.map(() => new Map<string, Packings>());
  let count = 0;
  function extend({ volume, bits }: Packings, size: number): Packings {
    targets[volume * capacity + size] ??= targetsOf(volume, size);
    const [to, layer] = [targets[volume * capacity + size], layers[volume + size]];
    const words = empty((layer.length + 15) >> 4);
    let first = layer.length;
    for (let word = 0; word < bits.length; word++)
      for (let rest = bits.charCodeAt(word); rest !== 0; rest &= rest - 1) {
        const from = (16 * word + 31 - Math.clz32(rest & -rest)) * bins;
        for (let at = from; at < from + bins; at++) {
          if (to[at] < 0) continue;
          words[to[at] >> 4] |= 1 << (to[at] & 15);
          if (to[at] < first) first = to[at];
        }
      }
    const text = String.fromCharCode(...words);
    let packings = known[volume + size].get(text);
    if (!packings) {
      packings = {
        id: ++count,
        volume: volume + size,
        bits: text,
        largest: capacity - layer[first][0],
        next: undefined,
      };
      known[volume + size].set(text, packings);
    }
    return packings;
  }

  return {
    start: { id: 0, volume: 0, bits: "\u0001", largest: capacity, next: undefined } as Packings,
    after(packings: Packings, size: number): Packings {
      packings.next ??= Array(packings.largest + 1);
      packings.next[size] ??= extend(packings, size);
      return packings.next[size];
    },
  };
}

/**
 * For loads that are to stay at `most`: how large an item must still fit offline for the adversary to have a chance. It is
 * worked out from the loads alone, as if any item up to that size could come while there is volume left (Lhomme et al.).
 */
function needsUnder(most: number, { bins, capacity }: Setup, sizes: readonly number[], ranks: Ranks) {
  const table = new Uint16Array(ranks.below[bins - 1][most + 1]);
  function workOut(loads: readonly number[]): number {
    const left = loads.reduce((rest, load) => rest - load, bins * capacity);
    let need = capacity + 1;
    // Böhm's first good situation: the lightest bin can take all that is left.
    if (loads[0] + left <= most) return need;
    for (const size of sizes) {
      if (size > left || size >= need) break;
      need = Math.min(need, needFor(loads, size, need));
    }
    return need;
  }
  const needOf = (loads: readonly number[], bin = 0, size = 0): number => {
    const rank = ranks.of(loads, bin, size);
    table[rank] ||= workOut(raised(loads, bin, size));
    return table[rank];
  };
  /** The same if an item of this size comes next. It may stop at `enough`. */
  function needFor(loads: readonly number[], size: number, enough: number): number {
    let need = size;
    for (let bin = 0; bin < bins && loads[bin] + size <= most && need < enough; bin++)
      need = Math.max(need, needOf(loads, bin, size));
    return need;
  }
  return { most, needOf, needFor };
}

interface Position {
  readonly before?: Position;
  readonly count: number;
  /** The last item, and the load of its bin before it. Against a real policy, the bin itself is known too. */
  readonly size: number;
  readonly onto: number;
  readonly bin?: number;
  /** Ascending. */
  readonly loads: readonly number[];
  packings?: Packings;
}

/** A turn is a size. The search takes the shortcuts; `verify` reads the rest alone. */
function stretchingGame({ setup, moves, depth }: GameSpec<Stretching>): GameRules<Stretching, Position> {
  const { bins, capacity } = setup;
  const sizes = ascending([...new Set(sizesOf(moves))]);
  const ranks = new Ranks(bins, Math.min(bins * capacity, 2000));
  const vectors = (most: number): number => ranks.below[bins - 1][most + 1] ?? Infinity;
  if (bins * capacity > 2000 || vectors(capacity) > 3e6)
    throw new InputError(`a game of ${bins} bins of size ${capacity} has too many vectors of loads`);
  const offline = offlineSide(setup, ranks);
  const start: Position = { count: 0, size: 0, onto: 0, bin: 0, loads: empty(bins), packings: offline.start };

  const packingsAt = (position: Position): Packings => {
    position.packings ??= offline.after(packingsAt(position.before as Position), position.size);
    return position.packings;
  };
  const put = (before: Position, size: number, onto: number, bin?: number): Position => {
    const loads = raised(before.loads, before.loads.indexOf(onto), size);
    return { before, count: before.count + 1, size, onto, bin, loads, packings: undefined };
  };
  /** The real loads, and each item with its bin. */
  function playedTo({ before, size, onto, bin }: Position): {
    loads: number[];
    items: { size: number; bin: number }[];
  } {
    if (!before) return { loads: empty(bins), items: [] };
    const { loads, items } = playedTo(before);
    bin ??= loads.indexOf(onto);
    loads[bin] += size;
    items.push({ size, bin });
    return { loads, items };
  }
  const turns = (position: Position): number[] =>
    position.count < depth ? sizes.filter((size) => size <= packingsAt(position).largest) : [];

  let needs: ReturnType<typeof needsUnder> | undefined;
  const needsFor = (ratio: number): typeof needs => {
    const most = Math.min(Math.floor(ratio * capacity), bins * capacity);
    if (most < 0 || vectors(most) > 2 ** 28) return undefined;
    if (needs?.most !== most) needs = needsUnder(most, setup, sizes, ranks);
    return needs;
  };

  return {
    start,
    turns,
    key: (position) => `${ascending(sizesOf(playedTo(position).items))} in ${position.loads}`,
    inOrder: (position) => turns(position).filter((size) => size === moves[position.count].size),
    replies(position, size: number) {
      const { loads } = position;
      const replies: Position[] = [];
      for (let bin = bins - 1; bin >= 0; bin--)
        if (loads[bin] !== loads[bin - 1]) replies.push(put(position, size, loads[bin]));
      return replies;
    },
    ending(position) {
      const items = playedTo(position).items.sort((a, b) => a.size - b.size);
      return { requests: items.map(({ size }) => ({ size })), solution: items.map(({ bin }) => bin) };
    },
    *play(position, size: number) {
      const { decision: bin } = yield { size };
      return put(position, size, playedTo(position).loads[bin], bin);
    },
    respond(reply) {
      let position = start;
      return ({ loads, size }) => {
        position = reply(position, size);
        return loads.indexOf(position.onto);
      };
    },

    shortcuts: {
      value: ({ loads }) => loads[bins - 1] / capacity,
      input: () => 0,
      // Items count only by the ways in which they fit, and their number only if the depth may run out before the volume.
      id(position) {
        const [{ id, volume }, rank, left] = [
          packingsAt(position),
          ranks.of(position.loads),
          depth - position.count,
        ];
        if (left * sizes[0] < bins * capacity - volume) return `${id} ${position.loads} ${left}`;
        return rank < 2 ** 28 ? id * 2 ** 28 + rank : `${id} ${position.loads}`;
      },
      holds(position, ratio) {
        const needs = needsFor(ratio);
        if (!needs || position.loads[bins - 1] > needs.most) return false;
        const need = needs.needOf(position.loads);
        return need > packingsAt(position.before ?? position).largest || need > packingsAt(position).largest;
      },
      turns(position, ratio) {
        const [needs, { loads }, { largest }] = [needsFor(ratio), position, packingsAt(position)];
        if (!needs || position.count >= depth) return turns(position);
        if (loads[0] + largest > needs.most && sizes.includes(largest)) return [largest];
        const hopeful = sizes.filter(
          (size) => size <= largest && needs.needFor(loads, size, largest + 1) <= largest,
        );
        return loads[bins - 1] + capacity > needs.most ? hopeful.reverse() : hopeful;
      },
    },
  };
}

export const lightest = definePolicy(binStretching, {
  name: "lightest",
  summary: "Puts each item into a bin of least load",
  citation: "Graham 1966",
  basis: "published",
  create() {
    return ({ loads }) => loads.indexOf(Math.min(...loads));
  },
});

export const thirds = defineAdversary(binStretching, {
  name: "thirds",
  summary: "Forces 4/3 with a third for each bin, and then two thirds for each, or one whole",
  citation: "Kellerer, Kotov, Speranza and Tuza 1997 for two bins; Azar and Regev 2001",
  basis: "reconstructed",
  adaptive: true,
  setup: () => ({ capacity: 3 }),
  requires: ({ bins, capacity }) =>
    (bins < 2 || capacity % 3 !== 0) && "two bins or more, and a capacity that 3 divides",
  *play({ setup: { bins, capacity } }) {
    let loads = empty(bins);
    for (let item = 0; item < bins; item++) ({ loads } = yield { size: capacity / 3 });
    if (loads.every(Boolean)) yield { size: capacity };
    else for (let item = 0; item < bins; item++) yield { size: (2 * capacity) / 3 };
  },
});

export default defineModel({
  problem: binStretching,
  policies: [lightest],
  adversaries: [thirds],
  claims: [
    {
      id: "four-thirds",
      kind: "lower-bound",
      statement: "No deterministic policy stretches less than 4/3; here m = 3",
      adversary: thirds,
      bound: 4 / 3,
    },
    {
      id: "lightest",
      kind: "upper-bound",
      statement: "The lightest bin stretches at most 2 − 1/m; here m = 3",
      policy: lightest,
      bound: 2 - 1 / 3,
      domain: { setup: { bins: 3, capacity: 12 } },
    },
  ],
});
