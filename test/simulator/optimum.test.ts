import { expect, test } from "vitest";
import { defineProblem, findOptimum, InternalError } from "../../src/index.js";
import { flowRejection } from "../../src/models/flow-rejection/index.js";
import { packets } from "../../src/models/packets/index.js";

/** The interval of a cost problem whose solver finds this value and proves this bound, and whose rounding may reach 5. */
async function interval(value, bound, unfinished) {
  const optimum = () => ({ solution: [], bound, unfinished, method: "" });
  const problem = defineProblem({
    ...packets,
    objective: "min",
    check: () => value,
    optimum,
    rounding: () => 5,
  });
  const { lower, upper } = await findOptimum(problem, { requests: [] });
  return [lower, upper];
}

test("rounding explains the gap of a finished solver, and never that of an unfinished one", async () => {
  expect(await interval(10, 9, false)).toEqual([10, 10]);
  expect(await interval(10, 9, true)).toEqual([9, 10]);
  expect(await interval(1.7e12 + 1, 1.7e12, true)).toEqual([1.7e12, 1.7e12 + 1]);
  await expect(interval(10, 16, true)).rejects.toThrow(InternalError);
});

test("a huge job does not hide what is at stake among the small ones", async () => {
  // The short job should go first though it comes later: flows of 0.5, 5 and 1e13 + 5, against 4, 4 and 1e13 + 4.5.
  const requests = [
    [0, 4],
    [0, 1e13],
    [0.5, 0.5],
  ].map(([release, size]) => ({ release, sizes: [size] }));
  const { lower, upper } = await findOptimum(flowRejection, { requests });
  expect([lower, upper]).toEqual([1e13 + 10.5, 1e13 + 10.5]);
});

test("nor does it make a schedule that is 2 too long pass for the optimum", async () => {
  // The huge job has to wait for all others: flows of 1, 2, 2 and 1e13 + 5.
  const requests = [
    [0, 1],
    [0, 1e13],
    [2, 2],
    [3, 1],
  ].map(([release, size]) => ({ release, sizes: [size] }));
  const { lower, upper } = await findOptimum(flowRejection, { requests });
  expect([lower, upper]).toEqual([1e13 + 10, 1e13 + 10]);
});
