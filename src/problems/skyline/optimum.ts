import { sumOf, Total } from "../../numbers/total.js";
import type { Budget, Instance, Solved } from "../../simulator/problem.js";
import { groupBy } from "../../structures/group.js";
import type { Skyline, Span } from "./model.js";
import { Palette } from "./palette.js";

/** A set of units is a bit mask. */
const MAX_UNITS = 24;

/** So many steps take a few milliseconds, and are taken whatever the time limit. */
const CHEAP_STEPS = 5000;

/** What gets one colour: an interval, or in the permutation variant a set. It lists its intervals. */
type Unit = readonly number[];

const GIVE_UP = Symbol("give up");

/**
 * The cost is the sum, over all c, of the length that colours c and above cover. So the best cost of some units is the
 * length that they cover, plus the best cost of what is left when a maximal independent set has taken colour 1.
 */
function bestColours(
  spans: readonly Span[],
  units: readonly Unit[],
  allConflict: boolean,
  step: () => void,
): { colours: number[]; cost: number } {
  const pieces = units
    .flatMap((unit, bit) => unit.map((index) => ({ ...spans[index], bit: 1 << bit })))
    .sort((a, b) => a.start - b.start);
  const covered = (set: number): number => {
    let [length, reach] = [0, -Infinity];
    for (const { start, end, bit } of pieces) {
      if (set & bit && end > reach) [length, reach] = [length + (end - Math.max(start, reach)), end];
    }
    return length;
  };
  function* independentSets(set: number, from: number): Generator<number> {
    const later = pieces.filter(({ start, bit }) => set & bit && start >= from);
    const firstEnd = Math.min(...later.map(({ end }) => end));
    if (later.length === 0) yield 0;
    // Had the next one started later than this, another would have fitted before it.
    for (const { start, end, bit } of later)
      if (start < firstEnd) for (const rest of independentSets(set, end)) yield bit | rest;
  }
  const known = new Map<number, { cost: number; lowest: number }>([[0, { cost: 0, lowest: 0 }]]);
  const solve = (set: number): number => {
    let best = known.get(set);
    if (best) return best.cost;
    best = { cost: Infinity, lowest: 0 };
    for (const lowest of allConflict
      ? units.map((_, bit) => set & (1 << bit)).filter(Boolean)
      : independentSets(set, -Infinity)) {
      step();
      const cost = solve(set ^ lowest);
      if (cost < best.cost) best = { cost, lowest };
    }
    best.cost += covered(set);
    known.set(set, best);
    if (known.size > 4e6) throw GIVE_UP;
    return best.cost;
  };
  const all = 2 ** units.length - 1;
  const cost = solve(all);
  const colours = units.map(() => 0);
  for (let [set, colour] = [all, 1]; set > 0; colour++) {
    const { lowest } = known.get(set) as { lowest: number };
    for (const bit of units.keys()) if (lowest & (1 << bit)) colours[bit] = colour;
    set ^= lowest;
  }
  return { colours, cost };
}

/** Groups of intervals that do not reach each other. */
function components(spans: readonly Span[]): Unit[][] {
  const groups: Unit[][] = [];
  let reach = -Infinity;
  for (const index of [...spans.keys()].sort((a, b) => spans[a].start - spans[b].start)) {
    if (spans[index].start >= reach) groups.push([]);
    groups[groups.length - 1].push([index]);
    reach = Math.max(reach, spans[index].end);
  }
  return groups;
}

export function lowestSkyline(
  { setup: { permutation }, requests }: Instance<Skyline>,
  budget: Budget,
): Solved<Skyline> {
  const lengthOf = (unit: Unit): number =>
    sumOf(unit, (index) => requests[index].end - requests[index].start);
  const solution = requests.map(() => 0);
  const bound = new Total();
  let isExact = true;
  for (const units of permutation
    ? [groupBy(requests.keys(), (index) => requests[index].set)]
    : components(requests)) {
    let steps = 0;
    try {
      if (units.length > MAX_UNITS) throw GIVE_UP;
      const { colours, cost } = bestColours(requests, units, permutation, () => {
        if (++steps > CHEAP_STEPS && steps % 256 === 0 && budget.expired()) throw GIVE_UP;
      });
      for (const [bit, unit] of units.entries()) for (const index of unit) solution[index] = colours[bit];
      bound.add(cost);
    } catch (error) {
      if (error !== GIVE_UP) throw error;
      // The highest colour is at least the number of intervals at a point. Longest first is a good order.
      const palette = new Palette(permutation);
      for (const unit of units.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
        const colour = palette.lowestFree(requests[unit[0]]);
        for (const index of unit) {
          solution[index] = colour;
          palette.paint(requests[index], colour);
        }
        bound.add(lengthOf(unit));
      }
      isExact = false;
    }
  }
  return {
    solution,
    bound: bound.value,
    method: isExact ? "dynamic program over subsets" : "total length, and longest first",
    unfinished: !isExact,
  };
}
