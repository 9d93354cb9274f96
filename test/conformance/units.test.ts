// No model's answers may depend on the origin, on the unit, or on the last binary digit of an input.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  definePolicy,
  findOptimum,
  InputError,
  loadModel,
  parseInstance,
  problemIds,
  run,
} from "../../src/index.js";
import { drawingOf } from "../../src/tools/drawing/drawing.js";
import { forAll } from "../helpers.js";
import { kitOf } from "./kit.js";
import { changed } from "./units.js";

const RUNS = Number(process.env.HINDSIGHT_RUNS ?? 15);
const quiet = { warn: () => {}, timeLimit: 0 };

function expectNear(actual, expected, margin, what) {
  expect(Math.abs(actual - expected), `${what}: ${actual} against ${expected}`).toBeLessThanOrEqual(margin);
}

/** The double that lies so many steps farther from 0. */
function stepped(value, steps) {
  if (value === 0) return 0;
  const bits = new BigInt64Array(Float64Array.of(value).buffer);
  bits[0] += BigInt(steps);
  return new Float64Array(bits.buffer)[0];
}

describe.each(problemIds)("%s", async (id) => {
  const { problem, policies } = await loadModel(id);
  const kit = await kitOf(id);
  const { units } = kit;
  const { readings = [], lengths = [], amounts = [], fixed = [] } = units;
  const applicable = (data) =>
    policies.filter((policy) => policy.requires(parseInstance(problem, data, quiet).setup) === undefined);
  const play = (policy, adversary) => run({ problem, policy, adversary, ...quiet });
  const shifted = (data, shift) => changed(data, readings, (reading) => reading + shift);
  const truthOf = (data) => kit.bruteForce(parseInstance(problem, data, quiet));
  const isExact = (data) => kit.isExact?.(parseInstance(problem, data, quiet)) ?? true;
  /** The same rule, as a user's policy that says nothing about the origin. */
  const unmarked = (policy) =>
    definePolicy(problem, { name: policy.name, create: ({ setup, random }) => policy.start(setup, random) });

  async function expectOptimum(data, truth, margin, exact) {
    const { lower, upper } = await findOptimum(problem, parseInstance(problem, data, quiet));
    expect(lower).toBeLessThanOrEqual(truth + margin);
    if (!exact) return;
    expectNear(lower, truth, margin, "the optimum's lower end");
    expectNear(upper, truth, margin, "the optimum's upper end");
  }

  if (readings.length > 0 && !units.fromZero) {
    test.each([1.7e9, 1.7e12, 1_709_280_123_457])("adding %d to every reading changes no value", (shift) =>
      forAll(RUNS, kit.instances, async (data) => {
        const [far, truth] = [shifted(data, shift), truthOf(data)];
        await expectOptimum(far, truth, 1e-9 * truth + 1e-11, isExact(data));
        for (const policy of applicable(data)) {
          const [expected, result] = [await play(policy, data), await play(policy, far)];
          if (policy.shiftInvariant !== false)
            expectNear(result.value, expected.value, 1e-9 * expected.value + 1e-11, policy.name);
          // The solutions are in the input's own times, in which a step of a double is up to 2.5e-4.
          const saved = JSON.parse(JSON.stringify(result));
          expect(saved.instance.requests).toEqual(parseInstance(problem, far, quiet).requests);
          expectNear(
            problem.check(result.instance, saved.solution, "online"),
            result.value,
            0.01,
            policy.name,
          );
          problem.check(result.instance, saved.optimum.solution, "offline");
          drawingOf(problem, result);
        }
      }),
    );

    test.skipIf(!problem.time)("a stream that starts far from 0 gives what the same instance gives", () =>
      forAll(RUNS, kit.instances, async (data) => {
        const instance = parseInstance(problem, shifted(data, 1.7e12), quiet);
        for (const policy of applicable(data)) {
          const streamed = await run({
            problem,
            policy,
            adversary: instance.requests.values(),
            setup: instance.setup,
            ...quiet,
          });
          expect(streamed.value).toBe((await play(policy, instance)).value);
        }
      }),
    );

    // Every reading and length is a whole number here, so doubles hold the input exactly even without moving it.
    const whole = (data) =>
      units.isSlotted ? data : changed(data, [...readings, ...lengths], (value) => Math.round(600 * value));

    test("a policy that is shown the input's own times gets the same value", () =>
      forAll(RUNS, kit.instances.map(whole), async (data) => {
        for (const policy of applicable(data).filter(({ shiftInvariant }) => shiftInvariant !== false)) {
          const [expected, { value }] = [
            await play(policy, data),
            await play(unmarked(policy), shifted(data, 1.7e12)),
          ];
          expectNear(value, expected.value, 0.02, policy.name);
        }
      }));

    test.skipIf(id === "line-matching")(
      "one request near 0 before all others, which are far, changes nothing",
      () =>
        forAll(RUNS, kit.instances.map(whole), async (data) => {
          fc.pre(data.requests.length > 1);
          const [near, far] = [9e4, 1.7e12].map((shift) => {
            const { setup, requests } = shifted(data, shift);
            return { setup, requests: requests.with(0, data.requests[0]) };
          });
          const { lower, upper } = await findOptimum(problem, near);
          await expectOptimum(far, upper, 1e-9 * upper, lower === upper);
          for (const policy of applicable(data).filter(({ shiftInvariant }) => shiftInvariant !== false))
            expectNear((await play(policy, far)).value, (await play(policy, near)).value, 0.02, policy.name);
        }),
    );
  }

  if (units.fromZero) {
    const whole = kit.instances.filter(
      (data) => JSON.stringify(changed(data, [...readings, ...lengths], Math.round)) === JSON.stringify(data),
    );
    test.each([1.7e9, 1.7e12])("releases from %d on give the optimum and every value to the unit", (shift) =>
      forAll(RUNS, whole, async (data) => {
        const far = shifted(data, shift);
        // Once there is time to get ready, the optimum is linear in the shift.
        const [one, two] = await Promise.all(
          [1024, 2048].map((each) => findOptimum(problem, shifted(data, each))),
        );
        const truth = one.upper + (shift - 1024) * Math.round((two.upper - one.upper) / 1024);
        await expectOptimum(far, truth, 0.1, one.lower === one.upper);
        for (const policy of applicable(far)) {
          // So is a policy's value. One that waits for a multiple of the time has a slope that is not whole.
          const [a, b] = [
            await play(policy, shifted(data, 1024)),
            await play(policy, shifted(data, 2048)),
          ].map(({ value }) => value);
          const [{ value }, slope] = [await play(policy, far), (b - a) / 1024];
          const isWhole = Math.abs(slope - Math.round(slope)) < 1e-9;
          expectNear(
            value,
            a + (shift - 1024) * (isWhole ? Math.round(slope) : slope),
            isWhole ? 0.1 : 1e-9 * shift,
            policy.name,
          );
        }
      }),
    );
  }

  const scalings = [
    ["lengths", units.isSlotted ? [] : [...readings, ...lengths]],
    ["amounts", amounts],
  ].filter(([, fields]) => fields.length > 0);
  // Bin sizes are exact, so their factors must be too.
  const factors = units.isExact ? [2 ** -10, 1e9] : [1e-9, 1 / 3, 1e9 / 7, 1e15];
  for (const [unit, fields] of scalings) {
    test.each(factors)(`its ${unit} times %d give the same values in the other unit`, (factor) =>
      forAll(RUNS, kit.instances, async (data) => {
        const scaled = changed(data, fields, (value) => value * factor);
        const by = units.value === unit ? factor : 1;
        const truth = by * truthOf(data);
        await expectOptimum(scaled, truth, 1e-9 * truth, isExact(data));
        for (const policy of applicable(data).filter(({ name }) => !units.unsteady?.[name])) {
          const own = units.params?.[policy.name];
          const rescaled = own
            ? policy.with(changed(own, Object.keys(own), (value) => value * factor))
            : policy;
          const expected = by * (await play(policy, data)).value;
          expectNear((await play(rescaled, scaled)).value, expected, 1e-9 * expected, policy.name);
        }
      }),
    );
  }

  if (units.far) {
    test.each([1e12, units.isSlotted ? 1e15 : 1e200])(
      "a deadline of %d is as good as any other that is far enough",
      (deadline) =>
        forAll(RUNS, kit.instances, async (data) => {
          const [near, far] = [1000, deadline].map((each) => units.far(data, each));
          const truth = (await findOptimum(problem, near)).lower;
          await expectOptimum(far, truth, 1e-9 * truth, true);
          for (const policy of applicable(near)) {
            const expected = (await play(policy, near)).value;
            expectNear((await play(policy, far)).value, expected, 1e-9 * expected, policy.name);
          }
        }),
    );
  }

  const real = units.isExact ? [] : [...(units.isSlotted ? [] : readings), ...lengths, ...amounts, ...fixed];
  if (real.length > 0) {
    // Where equal numbers part, a policy that goes by their order may rightly get another value.
    const ways = [["equal ones alike", true], ...(units.isRaw ? [] : [["each on its own", false]])];
    test.each(ways)("numbers that are moved by a rounding step, %s, give the same answers", (_, isAlike) =>
      forAll(RUNS, kit.instances, fc.infiniteStream(fc.integer({ min: -1, max: 1 })), async (data, steps) => {
        const taken = new Map();
        const nudged = changed(data, real, (value) => {
          if (!isAlike || !taken.has(Math.abs(value))) taken.set(Math.abs(value), steps.next().value);
          return stepped(value, taken.get(Math.abs(value)));
        });
        try {
          parseInstance(problem, nudged, quiet);
        } catch (error) {
          // A step may cross a limit of the model, such as a size above its upper bound.
          fc.pre(!(error instanceof InputError));
          throw error;
        }
        const truth = truthOf(data);
        await expectOptimum(nudged, truth, 1e-9 * truth + 1e-12, isExact(data));
        for (const policy of applicable(data)) {
          const [expected, { value }] = [await play(policy, data), await play(policy, nudged)];
          if (isAlike && !units.unsteady?.[policy.name])
            expectNear(value, expected.value, 1e-9 * expected.value + 1e-12, policy.name);
        }
      }),
    );
  }

  const listed = [...readings, ...lengths, ...amounts, ...fixed];
  test.skipIf(listed.length === 0)("its units are listed", () => {
    const named = JSON.stringify(fc.sample(kit.instances, { seed: 1, numRuns: 50 }));
    for (const field of listed) expect(named).toContain(`"${field}"`);
  });
});
