import type { Budget, Instance, Solved } from "../../simulator/problem.js";
import type { ItinerantList, Operation } from "./model.js";

/** There are n·n! states, and a byte for each state and request. A small table is filled whatever the time limit. */
const [MAX_ITEMS, CHEAP_CELLS, MAX_CELLS] = [7, 1e6, 5e8];

/** Opposite operations differ in their last bit. */
const OPERATIONS: readonly Operation[] = [{ move: -1 }, { move: 1 }, { swap: -1 }, { swap: 1 }];
const NO_OPERATION = 4;

/** The states (order, head), numbered from the start, with the item under the head and where each operation leads. */
interface Space {
  readonly under: readonly number[];
  readonly next: readonly number[];
}

const spaces = new Map<number, Space>();

function spaceOf(items: number): Space {
  const known = spaces.get(items);
  if (known) return known;
  const states = [{ order: Array.from({ length: items }, (_, index) => index + 1), head: 0 }];
  const numbers = new Map([[`${states[0].order}@0`, 0]]);
  const next: number[] = [];
  for (const { order, head } of states) {
    for (const [index, way] of [-1, 1, -1, 1].entries()) {
      const target = head + way;
      if (order[target] === undefined) next.push(-1);
      else {
        const after = index < 2 ? order : order.with(head, order[target]).with(target, order[head]);
        const key = `${after}@${target}`;
        if (!numbers.has(key)) numbers.set(key, states.push({ order: after, head: target }) - 1);
        next.push(numbers.get(key) as number);
      }
    }
  }
  const space = { under: states.map(({ order, head }) => order[head]), next };
  spaces.set(items, space);
  return space;
}

/** A shortest path, request by request. An answer may as well end on its item, as the rest can wait. */
function exactly(
  { setup, requests }: Instance<ItinerantList>,
  budget: Budget,
): Solved<ItinerantList> | undefined {
  const { under, next } = spaceOf(setup.items);
  const cells = under.length * requests.length;
  if (cells > MAX_CELLS) return undefined;
  const arrivals: Uint8Array[] = [];
  let ends = [{ state: 0, cost: 0 }];
  for (const { item } of requests) {
    if (cells > CHEAP_CELLS && budget.expired()) return undefined;
    // A breadth-first search, into which each start enters at its own cost.
    const arrivedBy = new Uint8Array(under.length).fill(255);
    const starts = ends;
    ends = [];
    for (
      let [cost, entered, frontier] = [starts[0].cost, 0, [] as number[]];
      entered < starts.length || frontier.length > 0;
      cost++
    ) {
      for (; entered < starts.length && starts[entered].cost === cost; entered++) {
        const { state } = starts[entered];
        if (arrivedBy[state] === 255) arrivedBy[frontier[frontier.push(state) - 1]] = NO_OPERATION;
      }
      const onward: number[] = [];
      for (const state of frontier) {
        if (under[state] === item) ends.push({ state, cost });
        for (let operation = 0; operation < 4; operation++) {
          const target = next[4 * state + operation];
          if (target < 0 || arrivedBy[target] !== 255) continue;
          arrivedBy[target] = operation;
          onward.push(target);
        }
      }
      frontier = onward;
    }
    arrivals.push(arrivedBy);
  }
  let { state } = ends[0];
  const solution = arrivals.toReversed().map((arrivedBy) => {
    const answer: Operation[] = [];
    for (; arrivedBy[state] !== NO_OPERATION; state = next[4 * state + (arrivedBy[state] ^ 1)])
      answer.unshift(OPERATIONS[arrivedBy[state]]);
    return answer;
  });
  return { solution: solution.reverse(), bound: ends[0].cost, method: "shortest path" };
}

export function fewestOperations(instance: Instance<ItinerantList>, budget: Budget): Solved<ItinerantList> {
  const exact = instance.setup.items <= MAX_ITEMS ? exactly(instance, budget) : undefined;
  if (exact) return exact;
  // Each change of item costs 1, and an item is not reached before the head has been at its first position.
  const steps = instance.requests.map(({ item }, index, all) => item - (all[index - 1]?.item ?? 1));
  const bound = instance.requests.reduce(
    (least, { item }, index) => Math.max(least + Math.abs(Math.sign(steps[index])), item - 1),
    0,
  );
  return { solution: steps.map((move) => [{ move }]), bound, method: "counting, and no swaps" };
}
