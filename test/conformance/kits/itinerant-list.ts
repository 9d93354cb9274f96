import fc from "fast-check";

export const instances = fc
  .integer({ min: 1, max: 4 })
  .chain((items) =>
    fc
      .array(fc.record({ item: fc.integer({ min: 1, max: items }) }), { maxLength: 9, size: "max" })
      .map((requests) => ({ setup: { items }, requests })),
  );

/** Breadth first over the order, the head and the number of requests served. */
export function bruteForce({ setup, requests }) {
  const queue = [[Array.from({ length: setup.items }, (_, at) => at + 1), 0, 0, 0]];
  const seen = new Set();
  for (let [order, head, served, cost] of queue) {
    while (requests[served]?.item === order[head]) served++;
    if (served === requests.length) return cost;
    const key = `${order} ${head} ${served}`;
    if (seen.has(key)) continue;
    seen.add(key);
    for (const to of [head - 1, head + 1].filter((place) => order[place]))
      queue.push(
        [order, to, served, cost + 1],
        [order.with(head, order[to]).with(to, order[head]), to, served, cost + 1],
      );
  }
}

export const sample = { setup: { items: 3 }, requests: [{ item: 3 }] };

export const cheatingPolicies = [
  [/must be on item 3/, () => () => [{ move: 1 }]],
  [/must stay on positions/, () => () => [{ swap: -1 }]],
];

export const cheatingMoves = [[/no item 4/, [{ item: 4 }]]];

export const infeasible = [
  [/must be on item 3/, [[{ swap: 2 }]]],
  [/an answer for each/, []],
];

export const units = {};

export const recorded = { adversary: "random:n=5", policy: "move-to-previous" };
