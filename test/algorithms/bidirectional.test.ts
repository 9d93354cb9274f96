import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import {
  alternating,
  convoy,
  firstCome,
  bidirectional as problem,
  randomTraffic,
  replan,
} from "../../src/models/bidirectional.js";
import { loadHighs } from "../../src/numbers/highs.js";
import { solveByMip } from "../../src/problems/bidirectional/mip.js";
import { branchOnConflicts, Timetable } from "../../src/problems/bidirectional/timetable.js";

test.each([
  [firstCome, 15],
  [convoy, 3],
  [replan, 3],
])("$name on six alternating vessels", async (policy, value) => {
  expect(await run({ problem, policy, adversary: alternating.with({ n: 6, gap: 0 }) })).toMatchObject({
    value,
    optimum: { lower: 3 },
  });
});

test.each([1, 2, 3, 4, 5, 6])(
  "the mixed integer program and branch and bound agree, for seed %d",
  async (seed) => {
    const { instance, value } = await run({
      problem,
      policy: firstCome,
      adversary: randomTraffic.with({ n: 9, rate: 2 }),
      seed,
      timeLimit: 0,
    });
    const table = () =>
      new Timetable(
        instance.setup,
        instance.requests.map(({ release, direction }) => ({ direction, from: 0, readyAt: release })),
      );
    const { waiting } = branchOnConflicts(table(), value + 1, () => true);
    expect(solveByMip(await loadHighs(), table(), value + 1, () => 60)).toMatchObject({
      waiting: expect.closeTo(waiting, 9),
      bound: expect.closeTo(waiting, 9),
    });
  },
);

test("replan falls back on convoys in heavy traffic, and plans again after it", async () => {
  const options = { problem, adversary: randomTraffic.with({ n: 60, rate: 3 }), timeLimit: 0 };
  expect((await run({ ...options, policy: replan })).value).toBeLessThan(
    (await run({ ...options, policy: firstCome })).value,
  );
});
