import { expect, test } from "vitest";
import { readInstances, run } from "../../src/index.js";
import { machineMinimization } from "../../src/models/machine-minimization/index.js";
import {
  classBatches,
  immediateDelivery,
  makeToOrder as problem,
  srptD,
} from "../../src/models/make-to-order/index.js";
import { folderWith } from "../helpers.js";

const adversary = {
  setup: { deliveryCosts: [4] },
  requests: [
    [0, 3],
    [1, 1],
    [6, 2],
  ].map(([release, size]) => ({ release, size })),
};

// class-batches starts the first two jobs at 5 and the third at 12, when srpt-d would ship them.
test.each([
  [srptD, [5, 12], 23],
  [immediateDelivery, [2, 4, 8], 19],
  [classBatches, [9.5, 18], 38],
])("$name on three orders", async (policy, times, cost) => {
  const { solution, value, optimum } = await run({ problem, policy, adversary });
  expect([solution.deliveries.map(({ time }) => time), value, optimum.lower]).toEqual([times, cost, 17]);
});

test("a log gives customers from its users, and deadlines from its requested times", async () => {
  const line = (submit, runs, requested, user) =>
    `1 ${submit} 0 ${runs} 1 -1 -1 1 ${requested} -1 1 ${user} 1 1 1 1 -1 -1\n`;
  const file = `${folderWith({ "log.swf": line(0, 5, 9, 17) + line(2, 5, 3, 4) + line(3, 1, -1, 17) })}/log.swf`;
  expect((await readInstances(problem, file))[0].requests.map(({ customer }) => customer)).toEqual([0, 1, 0]);
  expect(
    (await readInstances(machineMinimization, file))[0].requests.map(({ deadline }) => deadline),
  ).toEqual([9, 7, 4]);
});
