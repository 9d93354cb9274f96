import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import model, {
  edf,
  edfTrap,
  laxityPartition,
  machineMinimization as problem,
  randomDeadlines,
} from "../../src/models/machine-minimization/index.js";

test.each([
  [1, 3],
  [2, 2],
])("on three jobs, laxity-partition goes from %d machines to %d", async (machines, value) => {
  const requests = [
    [0, 6, 9],
    [1, 2, 4],
    [2, 2, 5],
  ].map(([release, size, deadline]) => ({ release, size, deadline }));
  expect(
    await run({ problem, policy: laxityPartition.with({ machines }), adversary: { requests } }),
  ).toMatchObject({ value, optimum: { lower: 2 } });
});

test("edf needs n + 1 machines where two do", async () => {
  expect(await run({ problem, policy: edf, adversary: edfTrap.with({ n: 10 }) })).toMatchObject({
    value: 11,
    optimum: { upper: 2 },
  });
});

test.each([{ stretch: 1 }, { stretch: 1.01 }, { stretch: 50, spread: 1e5, load: 5 }])(
  "no deadline is lost to rounding, and the flow is exact, for %o",
  async (params) => {
    for (const policy of model.policies) {
      const { optimum, value } = await run({
        problem,
        policy,
        adversary: randomDeadlines.with({ n: 150, ...params }),
      });
      expect(optimum).toMatchObject({ lower: optimum.upper, method: "maximum flow" });
      expect(value).toBeGreaterThanOrEqual(optimum.upper);
    }
  },
);
