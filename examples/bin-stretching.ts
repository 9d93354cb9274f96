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
  Infeasible,
  InputError,
  type Instance,
  InstanceError,
  type Problem,
  type Shortcuts,
  z,
} from "hindsight-sim";

const empty = (bins: number): number[] => Array(bins).fill(0);
const ascending = (loads: readonly number[]): number[] => loads.toSorted((a, b) => a - b);
const sizesOf = (items: readonly { size: number }[]): number[] => items.map(({ size }) => size);

const placing = defineStepProblem({
  id: "bin-stretching",
  summary: "Pack items that are known to fit the bins, and stretch those as little as possible",
  description:
    "Items arrive one by one, with the promise that all of them fit into the bins. Each goes into a bin for good, and the cost is how far the fullest one is stretched.",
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
  words: () => ({
    request: ({ size }) => `item of size ${size}`,
    decision: (bin) => `puts it into bin ${bin}`,
  }),
  picture: (steps) => ({
    kind: "stacks",
    axes: ["bin", "load"],
    blocks: steps.map(({ view, decision }, request) => ({
      request,
      stack: decision,
      size: view.size,
      label: `${view.size}`,
    })),
  }),
  mutations: {
    size: ({ bins }) => Math.min(4 * bins, 24),
    fields: ({ capacity }) => ({ size: { min: 1, max: capacity, whole: true } }),
  },
});

type Stretching = typeof placing extends Problem<infer M> ? M : never;
type Setup = { readonly bins: number; readonly capacity: number };

function stretchOf({ setup, requests }: Instance<Stretching>, bins: readonly number[]): number {
  if (!Array.isArray(bins) || bins.length !== requests.length)
    throw new Infeasible("a solution lists a bin for each item");
  const loads = empty(setup.bins);
  for (const [item, bin] of bins.entries()) {
    if (!(Number.isInteger(bin) && bin in loads)) throw new Infeasible(`item ${item} is in no bin`);
    loads[bin] += requests[item].size;
  }
  return Math.max(...loads) / setup.capacity;
}

// The offline side pays for whole bins, however little it puts in. So the optimum is 1, and the ratio is the stretch.
export const binStretching = defineProblem<Stretching>({
  ...placing,
  check: (instance, bins, side) => Math.max(stretchOf(instance, bins), side === "offline" ? 1 : 0),
  values: { augmented: (instance, bins) => stretchOf(instance, bins) < 1 },
  games: {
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
  /** By the size of one more item: the largest that fits after it, and the packings with it. */
  largestAfter?: number[];
  next?: Packings[];
}

/** Extends sets of packings item by item, as Lhomme, Catusse and Brauner do. Equal sets are one object. */
function offlineSide({ bins, capacity }: Setup, ranks: Ranks) {
  const layers: number[][][] = [];
  const places = new Int32Array(ranks.below[bins - 1][capacity + 1]);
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

  /** The places of a set's vectors. */
  function membersOf({ bits }: Packings): number[] {
    const members: number[] = [];
    for (let word = 0; word < bits.length; word++)
      for (let rest = bits.charCodeAt(word); rest !== 0; rest &= rest - 1)
        members.push(16 * word + 31 - Math.clz32(rest & -rest));
    return members;
  }

  /** Two more items go into the two lightest bins, or both into the lightest. */
  function pairsIn(packings: Packings): number[] {
    const { largest, volume } = packings;
    const after = empty(largest + 2);
    for (const member of membersOf(packings)) {
      const loads = layers[volume][member];
      const [first, second] = [capacity - loads[0], capacity - (loads[1] ?? capacity)];
      after[first] = Math.max(after[first], second);
      after[second] = Math.max(after[second], first);
    }
    for (let size = largest; size > 0; size--)
      after[size] = Math.max(after[size], after[size + 1], largest - size);
    return after;
  }

  const known = layers.map(() => new Map<string, Packings>());
  let count = 0;
  function extend(packings: Packings, size: number): Packings {
    const { volume } = packings;
    targets[volume * capacity + size] ??= targetsOf(volume, size);
    const [to, layer] = [targets[volume * capacity + size], layers[volume + size]];
    const words = empty((layer.length + 15) >> 4);
    for (const member of membersOf(packings))
      for (let at = member * bins; at < (member + 1) * bins; at++)
        if (to[at] >= 0) words[to[at] >> 4] |= 1 << (to[at] & 15);
    const bits = String.fromCharCode(...words);
    let after = known[volume + size].get(bits);
    if (!after) {
      const largest = largestAfter(packings)[size];
      after = { id: ++count, volume: volume + size, bits, largest, largestAfter: undefined, next: undefined };
      known[volume + size].set(bits, after);
    }
    return after;
  }

  function largestAfter(packings: Packings): number[] {
    packings.largestAfter ??= pairsIn(packings);
    return packings.largestAfter;
  }

  return {
    start: {
      id: 0,
      volume: 0,
      bits: "\u0001",
      largest: capacity,
      largestAfter: undefined,
      next: undefined,
    } as Packings,
    largestAfter,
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
      need = Math.min(need, Math.max(size, needAfter(loads, size, need)));
    }
    return need;
  }
  const needOf = (loads: readonly number[], bin = 0, size = 0): number => {
    const rank = ranks.of(loads, bin, size);
    table[rank] ||= workOut(raised(loads, bin, size));
    return table[rank];
  };
  /** The most that is needed after an item, wherever that goes. It may stop at `enough`. */
  function needAfter(loads: readonly number[], size: number, enough: number): number {
    let need = 0;
    for (let bin = 0; bin < bins && loads[bin] + size <= most && need < enough; bin++)
      need = Math.max(need, needOf(loads, bin, size));
    return need;
  }
  return { most, needOf, needAfter };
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

  /** An item of which k copies fit offline, while only k − 1 bins have room for it, and none for two (Böhm's large items). */
  function largeItem(position: Position, most: number): number | undefined {
    const [{ loads }, now] = [position, packingsAt(position)];
    for (let copies = 1; copies <= Math.min(bins, depth - position.count); copies++) {
      const size = 1 + Math.max(most - loads[copies - 1], copies > 1 ? (most - loads[0]) >> 1 : 0);
      if (size > now.largest || copies * size > bins * capacity - now.volume || !sizes.includes(size))
        continue;
      let [packings, sent] = [now, 1];
      while (sent < copies && offline.largestAfter(packings)[size] >= size)
        if (++sent < copies) packings = offline.after(packings, size);
      if (sent === copies) return size;
    }
    return undefined;
  }

  /** Böhm's monotonicity: an item is smaller than the one before by at most `drop`. */
  const shortcutsWithin = (drop: number): Shortcuts<Position> => ({
    value: ({ loads }) => loads[bins - 1] / capacity,
    input: () => 0,
    // Items count only by the ways in which they fit, and their number only if the depth may run out before the volume.
    id(position) {
      const [{ id, volume }, left] = [packingsAt(position), depth - position.count];
      const least = Math.max(position.size - drop, 0);
      const number = (id * vectors(2 * capacity) + ranks.of(position.loads)) * capacity + least;
      const isShort = left * sizes[0] < bins * capacity - volume;
      const fits = Number.isSafeInteger(number) && position.loads[bins - 1] <= 2 * capacity;
      return fits && !isShort ? number : `${id} ${position.loads} ${least} ${isShort && left}`;
    },
    holds({ loads, before, size }, ratio) {
      const needs = needsFor(ratio);
      if (!needs || loads[bins - 1] > needs.most) return false;
      return needs.needOf(loads) > (before ? offline.largestAfter(packingsAt(before))[size] : capacity);
    },
    turns(position, ratio) {
      const [needs, { loads }, packings] = [needsFor(ratio), position, packingsAt(position)];
      if (!needs || position.count >= depth) return turns(position);
      const { largest } = packings;
      const decisive = largeItem(position, needs.most);
      if (decisive) return [decisive];
      const after = offline.largestAfter(packings);
      const hopeful = sizes.filter(
        (size) =>
          size <= largest &&
          size >= position.size - drop &&
          needs.needAfter(loads, size, after[size] + 1) <= after[size],
      );
      return loads[bins - 1] + capacity > needs.most ? hopeful.reverse() : hopeful;
    },
  });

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
      ...shortcutsWithin(Infinity),
      narrower: (capacity > 40 ? [1, 3, 6, 10] : []).map(shortcutsWithin),
    },
  };
}

export const lightest = definePolicy(binStretching, {
  name: "lightest",
  summary: "Puts each item into a bin of least load",
  citation: "Graham 1966",
  basis: "published",
  automaton: { start: () => null, step: (_, { loads }) => [loads.indexOf(Math.min(...loads)), null] },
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
