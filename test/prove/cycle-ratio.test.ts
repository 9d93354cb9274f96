import fc from "fast-check";
import { expect, test } from "vitest";
import { maximumCycleRatio, sumOver } from "../../src/tools/prove/cycle-ratio.js";
import { Pace } from "../../src/tools/prove/pace.js";
import { shortCycle } from "../../src/tools/prove/short-cycle.js";
import { forAll } from "../helpers.js";

const edgeLists = fc.integer({ min: 1, max: 6 }).chain((nodes) =>
  fc.array(fc.array(fc.tuple(fc.nat(nodes - 1), fc.nat(5), fc.nat(5)), { maxLength: 3 }), {
    minLength: nodes,
    maxLength: nodes,
  }),
);

function graphOf(lists) {
  const [to, top, bottom] = [0, 1, 2].map((part) => lists.flat().map((edge) => edge[part]));
  return { first: [0, ...lists.map((_, node) => lists.slice(0, node + 1).flat().length)], to, top, bottom };
}

function bestSimpleCycle(lists) {
  const from = (path, top, bottom) =>
    lists[path.at(-1)].flatMap(([to, a, b]) =>
      to === path[0]
        ? [(top + a) / (bottom + b) || 0]
        : path.includes(to)
          ? []
          : from([...path, to], top + a, bottom + b),
    );
  return Math.max(0, ...lists.flatMap((_, start) => from([start], 0, 0)));
}

test("the ratio is that of the best simple cycle, the potentials bound every edge, and the short cycle attains it", () =>
  forAll(1500, edgeLists, async (lists) => {
    const graph = graphOf(lists);
    const solved = maximumCycleRatio(graph, new Pace());
    const {
      ratio: [p, q],
      potential,
    } = solved;
    expect(p / q).toBe(bestSimpleCycle(lists));
    for (const [node, edges] of q > 0 ? lists.entries() : [])
      expect(potential[node]).toBe(Math.max(0, ...edges.map(([to, a, b]) => q * a - p * b + potential[to])));
    if (p === 0) return;
    const { start, edges } = shortCycle(graph, solved);
    const tails = edges.map((edge) => graph.first.findLastIndex((first) => first <= edge));
    expect([...tails, start]).toEqual([start, ...edges.map((edge) => graph.to[edge])]);
    expect(sumOver(edges, graph.top) / sumOver(edges, graph.bottom)).toBe(p / q);
  }));

test("numbers that doubles cannot hold exactly are refused", () => {
  const graph = graphOf([[[0, 2 ** 40 + 1, 2 ** 40 - 1]]]);
  expect(() => maximumCycleRatio(graph, new Pace())).toThrow("the numbers outgrow");
});
