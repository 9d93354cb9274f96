// List update: a request for the item in position i of a list costs i. That item may then move forward for free, and any other two
// neighbours may be swapped for 1. The list starts as 0, 1, …, n − 1.
import { defineAdversary, defineModel, definePolicy, defineStepProblem, z } from "hindsight-sim";

type List = readonly number[];

const firstItems = (count: number): number[] => [...Array(count).keys()];

const ordersOf = (list: List): List[] =>
  list.length === 0
    ? [[]]
    : list.flatMap((first, at) => ordersOf(list.toSpliced(at, 1)).map((rest) => [first, ...rest]));

/** The swaps of neighbours that turn one list into another, but for those that move the item `free` forward. */
function swaps(from: List, to: List, free?: number): number {
  let count = 0;
  for (const [at, item] of from.entries())
    if (item !== free)
      count += from.slice(0, at).filter((before) => to.indexOf(before) > to.indexOf(item)).length;
  return count;
}

const moved = (list: List, item: number, position: number): List =>
  list.filter((other) => other !== item).toSpliced(position, 0, item);

export const listUpdate = defineStepProblem({
  id: "list-update",
  summary: "Reorder a list so that the items requested are near its front",
  description:
    "A request for the item in position i of a list costs i. That item may then move forward for free, and any other swap of neighbours costs 1.",
  objective: "min",
  setup: {
    items: z.int().min(1).max(6).default(3), // n
    // In the partial cost model, position i costs i − 1.
    partial: z.boolean().default(false),
    freeMoves: z.boolean().default(true),
  },
  request: { item: z.int().min(0) },
  validate: ({ item }, { items }) => (item < items ? undefined : `there is no item ${item} among ${items}`),
  start: ({ items }) => ({ list: firstItems(items) as List, cost: 0 }),
  // A decision is the order of the list after the access.
  decisions: ({ list }) => ordersOf(list),
  step({ list, cost, item }, order, { partial, freeMoves }) {
    const access = list.indexOf(item) + (partial ? 0 : 1);
    return { list: order, cost: cost + access + swaps(list, order, freeMoves ? item : undefined) };
  },
  value: ({ cost }) => cost,
  forget: () => ({ cost: 0 }),
  words: () => ({
    request: ({ item }) => `request for item ${item}`,
    decision: (order) => `leaves the order ${order.join(" ")}`,
  }),
  picture: (steps) => ({
    kind: "stacks",
    axes: ["request", "cost"],
    blocks: steps.map(({ view, after }, request) => ({
      request,
      stack: request,
      size: after.cost - view.cost,
    })),
  }),
  mutations: {
    size: () => 6,
    fields: ({ items }) => ({ item: { min: 0, max: items - 1, whole: true } }),
  },
});

export const moveToFront = definePolicy(listUpdate, {
  name: "move-to-front",
  summary: "Moves the requested item to the front",
  citation: "Sleator and Tarjan 1985",
  basis: "published",
  automaton: { start: () => null, step: (_, { list, item }) => [moved(list, item, 0), null] },
});

export const transpose = definePolicy(listUpdate, {
  name: "transpose",
  summary: "Swaps the requested item with the one before it",
  citation: "Rivest 1976",
  basis: "published",
  automaton: {
    start: () => null,
    step: (_, { list, item }) => [moved(list, item, Math.max(0, list.indexOf(item) - 1)), null],
  },
});

export const timestamp = definePolicy(listUpdate, {
  name: "timestamp",
  summary: "Moves an item before the first one that was requested at most once since its own last request",
  citation: "Albers 1998",
  basis: "published",
  automaton: {
    // The last two requests for each item, in the order in which they came.
    start: (): List => [],
    step(history, { list, item }) {
      const last = history.lastIndexOf(item);
      const isRare = (other: number): boolean =>
        history.slice(last + 1).filter((each) => each === other).length <= 1;
      const order = last < 0 ? list : moved(list, item, list.findIndex(isRare));
      return [order, [...history.filter((each, at) => each !== item || at === last), item]];
    },
  },
});

export const lastItem = defineAdversary(listUpdate, {
  name: "last-item",
  summary: "Always requests the item at the end of the list",
  citation: "Karp and Raghavan, as reported by Irani 1991",
  basis: "published",
  adaptive: true,
  params: { n: z.int().min(1).default(300) },
  *play({ setup, params }) {
    let last = setup.items - 1;
    for (let count = 0; count < params.n; count++) last = (yield { item: last }).list[setup.items - 1];
  },
});

export default defineModel({
  problem: listUpdate,
  policies: [moveToFront, transpose, timestamp],
  adversaries: [lastItem],
  claims: [
    {
      id: "move-to-front",
      kind: "upper-bound",
      statement: "Move-to-Front is (2 − 2/(n + 1))-competitive; here n = 3",
      citation: "Irani 1991",
      policy: moveToFront,
      bound: 3 / 2,
      domain: { evaluations: 300 },
      scenarios: [{ adversary: lastItem }],
      foil: transpose,
    },
  ],
});
