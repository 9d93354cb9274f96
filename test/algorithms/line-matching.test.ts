import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import {
  binaryTree,
  greedy,
  lineMatching as problem,
  robustMatching,
  workFunction,
} from "../../src/models/line-matching/index.js";

test.each([
  [2, 1.667],
  [3, 2.428],
  [4, 3.267],
  [5, 4.161],
  [6, 5.095],
])("the tree of %d levels forces %f", async (levels, forced) => {
  for (const policy of [greedy, workFunction, robustMatching])
    expect(
      Math.abs((await run({ problem, policy, adversary: binaryTree.with({ levels }) })).ratio.lower - forced),
    ).toBeLessThan(0.001);
});

test.each([
  [greedy, 31.5],
  [workFunction, 3.5],
  [robustMatching, 3.5],
])("$name on gaps that double", async (policy, value) => {
  const adversary = {
    setup: { servers: [-1.5, 1, 3, 7, 15] },
    requests: [0, 1, 3, 7, 15].map((position) => ({ position })),
  };
  expect(await run({ problem, policy, adversary })).toMatchObject({ value, optimum: { lower: 1.5 } });
});
