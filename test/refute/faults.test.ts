import { expect, onTestFinished, test } from "vitest";
import { defineAdversary, refute, run } from "../../src/index.js";
import { binPacking } from "../../src/models/bin-packing/index.js";
import { lineTsp } from "../../src/models/line-tsp/index.js";
import { limitRuns } from "../../src/simulator/run-limit.js";

/** Forces 3/2, but goes on as `otherwise` does where the first three items get a bin each, as they do from no listed policy. */
const unless = (otherwise) =>
  defineAdversary(binPacking, {
    name: "careless",
    adaptive: true,
    setup: () => ({ capacity: 100 }),
    *play() {
      for (const size of [1, 1]) yield { size };
      if ((yield { size: 1 }).bins === 3) return yield* otherwise();
      yield { size: 46 };
    },
  });

test.each([
  [
    "throws",
    /step 4: it threw: no such case/,
    () => ({
      [Symbol.iterator]: () => ({
        next: () => {
          throw new Error("no such case");
        },
      }),
    }),
  ],
  [
    "cheats",
    /step 4: the request .* exceeds the capacity/,
    function* () {
      yield { size: 101 };
    },
  ],
  [
    "shows a false witness",
    /a witness must be feasible/,
    function* () {
      yield { size: 100 };
      return [0, 0, 0, 0];
    },
  ],
])("the response on which an adversary %s is shown, and does so again", async (_, message, otherwise) => {
  const adversary = unless(otherwise);
  const found = await refute({ problem: binPacking, adversary, bound: 1 });
  expect(found).toMatchObject({ fault: expect.stringMatching(message), holds: false, exhaustive: false });
  expect(found.steps.flatMap((step) => step.decision ?? []).slice(0, 3)).toEqual([0, 1, 2]);
  await expect(run({ problem: binPacking, policy: found.reply, adversary })).rejects.toThrow(message);
});

test("so is one on which it never ends", async () => {
  const adversary = unless(function* () {
    for (;;) yield { size: 0.001 };
  });
  const { fault, steps } = await refute({ problem: binPacking, adversary });
  expect(fault).toMatch(/has not ended after 20000 moves/);
  expect(steps.slice(0, 6).flatMap((step) => step.decision ?? [])).toEqual([0, 1, 2]);
});

test("and one on which it hangs", async () => {
  limitRuns(1);
  onTestFinished(() => limitRuns(undefined));
  const adversary = unless(() => {
    for (;;);
  });
  const { fault, steps } = await refute({ problem: binPacking, adversary });
  expect(fault).toMatch(/step 4: the run took more than 1 s/);
  expect(steps.flatMap((step) => step.decision ?? [])).toEqual([0, 1, 2]);
});

test("a search finds the route on which a wait never ends", async () => {
  const adversary = defineAdversary(lineTsp, {
    name: "hopeful",
    adaptive: true,
    setup: () => ({ closed: false }),
    *play() {
      const { position } = yield { until: 1 };
      yield { release: 1, position: position > 0.5 ? 2 : -1 };
      // Only a server that was sent to the left is sure to get here.
      yield { until: { position: -1 } };
    },
  });
  expect((await refute({ problem: lineTsp, adversary, evaluations: 3000 })).fault).toMatch(/a wait must end/);
});
