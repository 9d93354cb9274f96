// The policies that keep their books from one decision to the next, against their rules written plainly.
import fc from "fast-check";
import { expect, test } from "vitest";
import { SortedMatching } from "../../src/algorithms/line-matching/sorted-matching.js";
import { Plan } from "../../src/algorithms/packets/plan.js";
import { definePolicy, loadModel, run } from "../../src/index.js";
import {
  edf,
  laxityPartition,
  llf,
  machineMinimization,
} from "../../src/models/machine-minimization/index.js";
import { compareWithBias, packets } from "../../src/models/packets/index.js";
import { heaviestSchedule } from "../../src/problems/packets/optimum.js";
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

const rowsOf = (most, ...parts) =>
  fc.array(fc.tuple(...parts), { minLength: 1, maxLength: most, size: "max" });

/** CompareWithBias as in its paper, with a plan made anew in each slot. */
function byBias({ slot, pending, upcoming }) {
  const known = [...pending, ...upcoming.filter(({ release }) => release === slot + 1)];
  const slots = heaviestSchedule(
    known.map((packet) => ({ ...packet, release: Math.max(packet.release, slot) })),
  );
  const [first, second, third] = [0, 1, 2].map((offset) => known[slots.indexOf(slot + offset)]);
  const [w1, w2, w3] = [first, second, third].map((packet) => packet?.weight ?? 0);
  const isLight = w1 < Math.min(w2, w3, (2 * (w2 + w3)) / (3 + Math.sqrt(13)));
  return second?.release <= slot && isLight ? second : first;
}

test("compare-with-bias advises as a new plan would, even where its advice is not asked for or not taken", () =>
  forAll(80, rowsOf(120, fc.nat(25), fc.nat(30), fc.integer({ min: 1, max: 9 })), async (rows) => {
    const requests = rows.map(([release, window, weight]) => ({
      release,
      deadline: release + window,
      weight,
    }));
    const [advised, expected] = [[], []];
    const policy = definePolicy(packets, {
      name: "wilful",
      create({ setup, random }) {
        const advise = compareWithBias.start(setup, random);
        return (view) => {
          if (view.slot % 11 === 3) return view.heaviest;
          advised.push(advise(view));
          expected.push(byBias(view));
          return view.slot % 7 === 2 ? view.heaviest : view.slot % 13 === 5 ? null : advised.at(-1);
        };
      },
    });
    await run({ problem: packets, policy, adversary: { setup: { lookahead: 2 }, requests }, timeLimit: 0 });
    expect(advised).toEqual(expected);
  }));

test("one of a plan's two contenders is worth as much as any of its members", () =>
  forAll(150, rowsOf(150, fc.nat(60), fc.integer({ min: 1, max: 99 })), (rows) => {
    const plan = new Plan((weight, substitute) => weight + 2 * substitute);
    // Weights that fall with the deadline give each segment a substitute of its own.
    const entries = rows.map(([deadline, weight]) => plan.add(null, weight + 3 * (60 - deadline), deadline));
    const most = (some) =>
      Math.max(...some.map((entry) => entry.weight + 2 * (plan.substitute(entry)?.weight ?? 0)));
    expect(most(plan.contenders())).toBe(most(entries.filter(({ isPlanned }) => isPlanned)));
  }));

test("a sorted matching prices one more pair as sorting all anew does", () =>
  forAll(60, rowsOf(30, fc.nat(20), fc.nat(20)), (pairs) => {
    const matching = new SortedMatching();
    for (const [count, pair] of pairs.entries()) {
      const [requests, servers] = [0, 1].map((side) =>
        pairs
          .slice(0, count + 1)
          .map((each) => each[side])
          .sort((a, b) => a - b),
      );
      expect(matching.costWith(...pair)).toBe(
        requests.reduce((sum, request, rank) => sum + Math.abs(request - servers[rank]), 0),
      );
      matching.add(...pair);
    }
  }));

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
