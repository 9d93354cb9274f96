import fc from "fast-check";
import { expect, test } from "vitest";
import { findOptimum } from "../../src/index.js";
import { maxFlowTime } from "../../src/models/max-flow-time/index.js";
import { bruteForce } from "../conformance/kits/max-flow-time.js";
import { forAll } from "../helpers.js";

test("on a late clock, a schedule that is less than an instant too slow is not taken for the best", async () => {
  // Every time is a whole number of steps, which doubles hold exactly. An instant is four of them.
  const [late, step] = [2 ** 40, 2 ** -12];
  const sizes = fc.array(fc.nat(3), { minLength: 4, maxLength: 8 });
  await forAll(60, sizes, async (steps) => {
    const jobs = steps.map((count) => ({ release: late, size: 1 + count * step }));
    const instance = { setup: { speeds: [1, 1] }, requests: [{ release: 0, size: 1 }, ...jobs] };
    const { lower, upper } = await findOptimum(maxFlowTime, instance);
    expect([lower, upper]).toEqual([bruteForce(instance), bruteForce(instance)]);
  });
});
