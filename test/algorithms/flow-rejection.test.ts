import { join } from "node:path";
import { expect, test } from "vitest";
import { definePolicy, findOptimum, readInstances, run } from "../../src/index.js";
import {
  blocker,
  flowRejection,
  noRejection,
  randomJobs,
  sptReject,
  srptReject,
  wrongMachine,
} from "../../src/models/flow-rejection/index.js";
import { DATA, folderWith, hasData } from "../helpers.js";

const play = (policy, adversary, setup, seed = 1) =>
  run({ problem: flowRejection, policy, adversary, setup, seed, timeLimit: 0 });
const jobs = (...sizes) => sizes.map((each, release) => ({ release, sizes: each }));

test("spt-reject follows the example worked by hand", async () => {
  const adversary = jobs([10, 30], [2, 9], [3, 4], [1, 8], [6, 5], [2, 2]);
  const { value, optimum, solution, measures } = await play(sptReject, adversary, {
    machines: 2,
    epsilon: 0.5,
  });
  expect(solution.rejected).toEqual([
    { job: 0, time: 2 },
    { job: 2, time: 2 },
  ]);
  expect([value, optimum.lower, optimum.upper, measures.rejected]).toEqual([14, 33, 33, 2]);
  expect(await play(sptReject, blocker)).toMatchObject({ value: 4003, optimum: { lower: 1010 } });
});

test("srpt-reject rejects the job with the most left to do, even the one in service", async () => {
  const adversary = [
    { release: 0, sizes: [9] },
    { release: 1, sizes: [2] },
  ];
  const { value, solution } = await play(srptReject, adversary, { preemptive: true, epsilon: 1 });
  expect([value, solution.rejected]).toEqual([3, [{ job: 0, time: 1 }]]);
});

test.each([0.05, 0.3, 0.5])(
  "with ε = %d, srpt-reject rejects at most εn and spt-reject at most 2εn",
  async (epsilon) => {
    for (const [policy, preemptive, factor] of [
      [srptReject, true, 1],
      [sptReject, false, 2],
    ]) {
      const { measures } = await play(policy, randomJobs.with({ n: 1000, load: 2, spread: 1000 }), {
        machines: 3,
        preemptive,
        epsilon,
      });
      expect(measures.rejectedShare).toBeLessThanOrEqual(factor * epsilon);
      expect(measures.rejectedShare).toBeGreaterThan(epsilon / 2);
    }
  },
);

test("rejection cures the input on which no-rejection grows without bound", async () => {
  const adversary = wrongMachine.with({ n: 60 });
  expect((await play(noRejection, adversary)).ratio.lower).toBeGreaterThan(20);
  expect((await play(srptReject, adversary)).ratio.lower).toBeLessThan(3);
});

test("on one machine with preemption, no-rejection is SRPT and so optimal, at timestamps of any size", async () => {
  const { instance } = await play(noRejection, randomJobs.with({ n: 500, load: 0.9 }), {
    machines: 1,
    preemptive: true,
  });
  const shifted = instance.requests.map(({ release, sizes }) => ({ release: release + 1.7e9, sizes }));
  expect((await play(noRejection, shifted, instance.setup)).ratio).toEqual({ lower: 1, upper: 1 });
});

test("a long input under a light load falls into blocks, and is solved exactly", async () => {
  const { instance, optimum: rough } = await play(noRejection, randomJobs.with({ n: 150, load: 0.2 }), {});
  const exact = await findOptimum(flowRejection, instance, { timeLimit: 100 });
  expect(exact.lower).toBe(exact.upper);
  expect(rough.lower <= exact.lower && exact.upper <= rough.upper).toBe(true);
});

const job = (number, submitted, runTime) =>
  `${number} ${submitted} 0 ${runTime} 1 -1 -1 1 60 -1 1 7 1 -1 -1 -1 -1 -1`;

test("a log's unusable jobs are counted and left out, and speeds divide the run times", async () => {
  const path = join(
    folderWith({
      log: ["; Computer: mine", job(1, 0, 8), job(2, 1, 0), job(3, 2, -1), "", job(4, 3, 2)].join("\r\n"),
    }),
    "log",
  );
  const warnings = [];
  const [instance] = await readInstances(flowRejection, path, {
    setup: { speeds: [1, 4] },
    warn: (text) => warnings.push(text),
  });
  expect(instance).toMatchObject({
    setup: { machines: 2 },
    requests: [
      { release: 0, sizes: [8, 2] },
      { release: 3, sizes: [2, 0.5] },
    ],
  });
  expect(warnings).toEqual([expect.stringMatching(/2 of 4 jobs are left out/)]);
});

test.each([
  ["a.swf", `${job(1, 0, 8)}\n2 1 0`, /a.swf:2: a job has 18 fields, but this line has 3/],
  ["a.swf", job(1, 0, "x"), /a.swf:1: field 4 must be a number/],
  ["a.csv", "release,sizes\n0,1 2", /a.csv:2: .*sizes has 2 entries, but the setup has machines=1/],
])("a bad file is refused (%#)", async (name, text, message) => {
  await expect(readInstances(flowRejection, join(folderWith({ [name]: text }), name))).rejects.toThrow(
    message,
  );
});

test.each(["release,sizes\n0,4 1.5", 'release,sizes\n0,"[4, 1.5]"', "Release;Size 2;Size 1\n0;1,5;4"])(
  "sizes are read from %j",
  async (text) => {
    const [{ requests }] = await readInstances(flowRejection, join(folderWith({ "a.csv": text }), "a.csv"), {
      setup: { machines: 2 },
    });
    expect(requests).toEqual([{ release: 0, sizes: [4, 1.5] }]);
  },
);

test.skipIf(!hasData)("the whole KTH log runs on 16 machines, to an interval under 14% wide", async () => {
  const [instance] = await readInstances(flowRejection, join(DATA, "swf/KTH-SP2-1996-2.1-cln.swf"), {
    setup: { machines: 16 },
    warn() {},
  });
  const { requests, optimum } = await play(sptReject, instance);
  expect(requests).toBe(28_476 - 8);
  expect(optimum.lower).toBeGreaterThanOrEqual(252_634_875);
  expect(optimum.upper / optimum.lower).toBeLessThan(1.14);
});

test("with no time to spend, a long job still waits for the short ones after it", async () => {
  const short = Array.from({ length: 100 }, (_, job) => ({ release: job + 1, sizes: [1] }));
  const requests = [{ release: 0, sizes: [50] }, ...short];
  expect((await findOptimum(flowRejection, { requests }, { timeLimit: 0 })).upper).toBe(100 + 151);
});

test.each([
  ["on-arrival", "only on arrival"],
  ["never", "the rejection budget is 0"],
])(
  "with rejection=%s, neither the referee nor the checker lets a started job go",
  async (rejection, rule) => {
    const quitter = definePolicy(flowRejection, {
      name: "quitter",
      create:
        () =>
        ({ arrivals, running }) => ({
          dispatch: arrivals.map(() => 0),
          reject: running(0) ? [running(0).job] : [],
          run: arrivals,
        }),
    });
    const { instance, solution } = await play(quitter, jobs([5], [1]), { epsilon: 1 / 2 });
    const setup = { ...instance.setup, rejection };
    await expect(play(quitter, jobs([5], [1]), setup)).rejects.toThrow(rule);
    expect(() => flowRejection.check({ ...instance, setup }, solution, "online")).toThrow(/reject/);
  },
);
