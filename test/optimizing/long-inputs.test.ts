import fc from "fast-check";
import { expect, test } from "vitest";
import { findOptimum, parseInstance } from "../../src/index.js";
import { bidirectional } from "../../src/models/bidirectional/index.js";
import { flowRejection } from "../../src/models/flow-rejection/index.js";
import { Beam } from "../../src/problems/bidirectional/optimum/beam.js";
import { Meetings } from "../../src/problems/bidirectional/optimum/meetings.js";
import { relaxedFlow } from "../../src/problems/flow-rejection/optimum/bounds.js";
import { goodPlan, letMachinesPick } from "../../src/problems/flow-rejection/optimum/heuristics.js";
import { poolPrices } from "../../src/problems/flow-rejection/optimum/pool-prices.js";
import { PricedTime } from "../../src/problems/flow-rejection/optimum/priced-time.js";
import { nudge } from "../../src/problems/shared/optimizing/ascent.js";
import { sliceOf } from "../../src/problems/shared/optimizing/rounds.js";
import { createRandom } from "../../src/simulator/random.js";
import { forAll } from "../helpers.js";

const size = fc.integer({ min: 1, max: 9 });

function boundByPrices(plan, preemptive, work) {
  const time = new PricedTime(plan, preemptive);
  time.startFromPool();
  return nudge(time, sliceOf(Infinity), sliceOf(work));
}

test("the pooled machine's price falls by 1 during a job, and is 0 when it is idle", () => {
  const jobs = [
    { release: 5, sizes: [2] },
    { release: 5, sizes: [4] },
  ];
  expect([...poolPrices(jobs, Float64Array.of(0, 2, 6, 7, Infinity))]).toEqual([1.5, 0.5, 0, 0]);
});

test("the first prices and the machines' picks enclose the optimum", () =>
  forAll(
    60,
    fc.array(fc.tuple(fc.nat(10), size, size), { minLength: 2, maxLength: 7 }),
    fc.boolean(),
    async (rows, preemptive) => {
      const requests = rows.map(([release, ...sizes]) => ({ release, sizes }));
      const instance = parseInstance(flowRejection, { setup: { machines: 2, preemptive }, requests });
      const { upper: optimum } = await findOptimum(flowRejection, instance);
      const plan = goodPlan(instance.requests, preemptive);
      letMachinesPick(plan, preemptive);
      expect(
        flowRejection.check(instance, { pieces: plan.pieces(preemptive) }, "offline"),
      ).toBeGreaterThanOrEqual(optimum);
      expect(boundByPrices(plan, preemptive, 5000)).toBeLessThanOrEqual(optimum);
    },
  ));

test("under load, both improve on the cheap ends", () => {
  const random = createRandom(1, "jobs");
  const jobs = Array.from({ length: 2000 }, (_, at) => {
    const work = 20 ** random();
    return { release: 4.5 * at, sizes: [work * 2 ** random(), work * 2 ** random()] };
  });
  const plan = goodPlan(jobs, false);
  const before = plan.flow();
  letMachinesPick(plan, false);
  expect(plan.flow()).toBeLessThan(before);
  expect(boundByPrices(plan, false, 3e6)).toBeGreaterThan(relaxedFlow(jobs));
});

const vessels = fc.array(fc.tuple(fc.nat(12), fc.constantFrom("up", "down")), { minLength: 1, maxLength: 6 });

test("a beam that is wide enough finds the least waiting of a few vessels", () =>
  forAll(80, vessels, fc.array(size, { minLength: 1, maxLength: 3 }), async (rows, segments) => {
    // No two schedules tie by chance, which the beam would take for one.
    const requests = rows.map(([release, direction], at) => ({
      release: release + Math.sqrt(at + 2) / 50,
      direction,
    }));
    const instance = parseInstance(bidirectional, { setup: { segments, headway: 0.5 }, requests });
    const trips = instance.requests.map(({ release, direction }) => ({
      direction,
      from: 0,
      readyAt: release,
    }));
    const search = new Beam(instance.setup, trips).search(1000);
    let step = search.next();
    while (!step.done) step = search.next();
    // One vessel after the other, long after the last release.
    let entries = trips.map((_, at) => segments.map((_, leg) => 100 * (at + 1) + 10 * leg));
    const waiting = bidirectional.check(instance, entries, "offline");
    const walk = new Meetings(instance.setup, trips, { entries, waiting }, Infinity, (found) => {
      entries = found;
    });
    walk.tryTable(step.value);
    walk.keep();
    expect(bidirectional.check(instance, entries, "offline")).toBeCloseTo(
      (await findOptimum(bidirectional, instance)).upper,
      9,
    );
  }));
