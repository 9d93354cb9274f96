import { join } from "node:path";
import { expect, test } from "vitest";
import { findOptimum, readInstances, run } from "../../src/index.js";
import {
  alternating,
  convoy,
  firstCome,
  bidirectional as problem,
  randomTraffic,
  replan,
} from "../../src/models/bidirectional/index.js";
import { ROOT } from "../helpers.js";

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

test("seventeen vessels are proved to wait 283", async () => {
  const [instance] = await readInstances(problem, join(ROOT, "test/fixtures/inputs/seventeen-vessels.json"));
  expect(await findOptimum(problem, instance)).toMatchObject({ lower: 283, upper: 283 });
});

test("replan falls back on convoys in heavy traffic, and plans again after it", async () => {
  const options = { problem, adversary: randomTraffic.with({ n: 60, rate: 3 }), timeLimit: 0 };
  expect((await run({ ...options, policy: replan })).value).toBeLessThan(
    (await run({ ...options, policy: firstCome })).value,
  );
});

test("on a late clock, a schedule that is better by less than an instant is still found", async () => {
  // If the lone vessel goes first, three wait 1 + step each. If it lets them pass, it waits 3 − step.
  const step = 2 ** -26;
  const late = (release, direction) => ({ release: 1e5 + release, direction });
  const crowd = [late(0, "up"), late(1 - step, "down"), late(1 - step, "down"), late(1 - step, "down")];
  const setup = { segments: [2], headway: 0 };
  const { lower } = await findOptimum(problem, {
    setup,
    requests: [{ release: 0, direction: "up" }, ...crowd],
  });
  expect(lower).toBe(3 - step);
});
