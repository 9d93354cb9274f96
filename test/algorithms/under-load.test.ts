// The policies that keep their books from one decision to the next, against their rules written plainly.
import fc from "fast-check";
import { expect, test } from "vitest";
import { definePolicy, loadModel, run } from "../../src/index.js";
import {
  edf,
  laxityPartition,
  llf,
  machineMinimization,
} from "../../src/models/machine-minimization/index.js";
import { forAll } from "../helpers.js";

const jobs = fc
  .array(fc.tuple(fc.nat(8), fc.integer({ min: 1, max: 5 }), fc.nat(20)), {
    minLength: 1,
    maxLength: 20,
    size: "max",
  })
  .map((rows) =>
    rows.map(([release, size, laxity]) => ({ release, size, deadline: release + size + laxity })),
  );

/** When each job ends, and the machines used. */
async function outcomeOf(policy, requests) {
  const { value, solution } = await run({
    problem: machineMinimization,
    policy,
    adversary: { requests },
    timeLimit: 0,
  });
  return [
    value,
    ...requests.map((_, id) => Math.max(...solution.filter(({ job }) => job === id).map(({ end }) => end))),
  ];
}

const expectSame = (one, other) =>
  forAll(60, jobs, async (requests) => {
    const expected = (await outcomeOf(other, requests)).map((each) => expect.closeTo(each, 7));
    expect(await outcomeOf(one, requests)).toEqual(expected);
  });

test.each([edf, llf, laxityPartition])(
  "$name plays the same on copies of its views, from which it reads all jobs anew",
  (policy) =>
    expectSame(
      policy,
      definePolicy(machineMinimization, {
        name: "copying",
        create({ setup, random }) {
          const decide = policy.start(setup, random);
          return (view) => decide({ ...view, arrivals: [] });
        },
      }),
    ),
);

test("laxity-partition is the scan that charges each waiting job", () =>
  expectSame(
    laxityPartition,
    definePolicy(machineMinimization, {
      name: "plain",
      create() {
        let [machines, budgets, charged, since] = [1, new Map(), [], 0];
        return ({ time, pending, remaining }) => {
          for (const [left, at] of charged) left[at] -= time - since;
          since = time;
          for (; ; [machines, budgets] = [2 * machines, new Map()]) {
            const running = [];
            charged = [];
            for (const { id, deadline } of pending.toSorted(
              (a, b) => b.release - a.release || a.deadline - b.deadline,
            )) {
              if (!budgets.has(id))
                budgets.set(id, Array(machines + 1).fill((deadline - remaining(id) - time) / (machines + 1)));
              if (budgets.get(id)[running.length] > 1e-10) charged.push([budgets.get(id), running.length]);
              else running.push(id);
            }
            const lasts = Math.min(...charged.map(([left, at]) => left[at]));
            if (running.length <= machines)
              return { run: running, wakeAt: lasts < Infinity ? time + lasts : undefined };
          }
        };
      },
    }),
  ));

// These values are those of the plain rules, which planned or searched everything anew at each decision.
test.each([
  ["packets", "plan-m", { n: 1500, rate: 3 }, { span: 60 }, 3633.651480788062],
  ["packets", "plan-m", { n: 1500, rate: 1.2 }, { span: 20 }, 5473.760300051111],
  ["line-matching", "robust-matching", { n: 200 }, {}, 2317.484052804558],
  ["dial-a-ride", "ignore", { n: 150, rate: 2 }, {}, 1171.3595768686264],
  ["dial-a-ride", "smartstart", { n: 150, rate: 2 }, {}, 2317.877757141584],
  ["itinerant-list", "move-to-front", { n: 500 }, { items: 400 }, 76894],
])("%s: %s under load", async (id, name, params, setup, value) => {
  const { problem, policies, adversaries } = await loadModel(id);
  const policy = policies.find((each) => each.name === name);
  const adversary = adversaries.find((each) => each.name === "random").with(params);
  expect((await run({ problem, policy, adversary, setup, timeLimit: 0 })).value).toBeCloseTo(value, 7);
});
