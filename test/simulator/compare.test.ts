import { defer, from, lastValueFrom, of, toArray } from "rxjs";
import { expect, test } from "vitest";
import { comparePolicies, movesOf, runTrials } from "../../src/index.js";
import { binPacking, firstFit, nextFit } from "../../src/models/bin-packing/index.js";
import { eno, lineTsp, replan } from "../../src/models/line-tsp/index.js";
import { greedy, hajek, packets, randomTraffic, rmix } from "../../src/models/packets/index.js";
import { collect } from "../helpers.js";

const all = (stream) => lastValueFrom(stream.pipe(toArray()));
const items = [6, 6, 4, 4].map((size) => ({ size }));
const fits = { problem: binPacking, policies: [nextFit, firstFit], setup: { capacity: 10 } };

test("the source is subscribed to once, and the optimum is found once", async () => {
  const counts = { subscribed: 0, solved: 0 };
  const problem = { ...binPacking, optimum: (...given) => ++counts.solved && binPacking.optimum(...given) };
  const source = defer(() => ++counts.subscribed && items);
  const [results, ...more] = await all(source.pipe(comparePolicies({ ...fits, problem })));
  expect(results).toMatchObject([
    { policy: "next-fit", value: 3, ratio: { lower: 1.5 }, adaptive: false },
    { policy: "first-fit", value: 2, ratio: { lower: 1 }, adaptive: false },
  ]);
  expect([counts, more]).toEqual([{ subscribed: 1, solved: 1 }, []]);
});

test("a seeded workload gives what a trial gives", async () => {
  const options = { problem: packets, policies: [rmix, greedy, rmix], seed: 5 };
  const adversary = randomTraffic.with({ n: 30 });
  expect(await lastValueFrom(movesOf(packets, adversary).pipe(comparePolicies(options)))).toEqual(
    await collect(runTrials({ ...options, adversary })),
  );
});

test.each([
  [true, ["1 1", "2 2", "2 2", "3 2"]],
  [{ every: 3 }, ["2 2", "3 2"]],
])("running: %j gives the prefixes too", async (running, values) => {
  const points = await all(from(items).pipe(comparePolicies({ ...fits, running })));
  expect(points.map((results) => results.map(({ value }) => value).join(" "))).toEqual(values);
});

test("what makes another input for each policy is refused", async () => {
  const compare = comparePolicies({ problem: packets, policies: [greedy, rmix] });
  for (const source of [movesOf(packets, hajek), of({ until: 0 })])
    await expect(all(source.pipe(compare))).rejects.toThrow(/cannot share a stream; use runTrials/);
});

test("a policy that does not apply is refused before the source is read", async () => {
  const source = defer(() => expect.unreachable());
  await expect(
    all(source.pipe(comparePolicies({ problem: lineTsp, policies: [replan, eno] }))),
  ).rejects.toThrow(/needs closed=false/);
  expect(() => comparePolicies({ ...fits, policies: [] })).toThrow(/at least one policy/);
});
