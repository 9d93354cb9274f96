import { expect, test } from "vitest";
import { run, runTrials, summarize } from "../../src/index.js";
import { bestFit, binPacking, firstFit, uniform, yao } from "../../src/models/bin-packing/index.js";
import { packets, rmix } from "../../src/models/packets/index.js";
import { collect } from "../helpers.js";

test("the policies of a trial share an instance and one solve, and a trial replays from its own seed", async () => {
  let solves = 0;
  const problem = { ...binPacking, optimum: (...args) => ++solves && binPacking.optimum(...args) };
  const adversary = uniform.with({ n: 12 });
  const results = await collect(runTrials({ problem, policies: [firstFit, bestFit], adversary, trials: 3 }));
  expect(solves).toBe(3);
  expect(results[2].instance).toBe(results[3].instance);
  expect(results[2].instance).not.toEqual(results[4].instance);
  expect(await run({ problem, policy: bestFit, adversary, seed: results[5].seed })).toEqual(results[5]);
});

test("a shuffle keeps the requests and changes their order, and an adaptive adversary has none", async () => {
  const adversary = Array.from({ length: 20 }, (_, index) => ({ size: index + 1 }));
  const options = { problem: binPacking, policies: [firstFit], shuffle: true };
  const [{ instance }] = await collect(runTrials({ ...options, adversary, setup: { capacity: 20 } }));
  expect(instance.requests).not.toEqual(adversary);
  expect(instance.requests.toSorted((a, b) => a.size - b.size)).toEqual(adversary);
  await expect(collect(runTrials({ ...options, adversary: yao }))).rejects.toThrow(/cannot be shuffled/);
});

test("the confidence interval holds RMix's expected ratio", async () => {
  // The urgent packet of weight 1/2 goes first when e^x ≤ 1/2, which has probability 1 − ln 2.
  const adversary = [
    { release: 0, deadline: 0, weight: 0.5 },
    { release: 0, deadline: 1, weight: 1 },
  ];
  const { confidence } = summarize(
    await collect(runTrials({ problem: packets, policies: [rmix], adversary, trials: 4000 })),
  );
  const expected = 1.5 / (1 + 0.5 * (1 - Math.LN2));
  expect(confidence.lower).toBeLessThan(expected);
  expect(confidence.upper).toBeGreaterThan(expected);
  expect(confidence.upper - confidence.lower).toBeLessThan(0.02);
});

test("a summary is the ratio of the means, with Student's interval", () => {
  const record = (value, optimum) => ({
    objective: "min",
    value,
    optimum: { lower: optimum, upper: optimum },
  });
  expect(summarize([record(2, 1), record(10, 10)]).ratio.lower).toBeCloseTo(12 / 11, 12);
  // Mean 12, standard error 2/√3, and t = 4.3027 for two degrees of freedom.
  const { confidence } = summarize([record(10, 10), record(12, 10), record(14, 10)]);
  expect(confidence.upper).toBeCloseTo(1.2 + (4.302653 * 2) / Math.sqrt(3) / 10, 5);
});
