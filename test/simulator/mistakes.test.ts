// A user's mistake must not give a plausible number without a word.

import { lastValueFrom, Subject, tap, toArray } from "rxjs";
import { expect, test } from "vitest";
import {
  defineAdversary,
  definePolicy,
  defineProblem,
  loadModel,
  parseInstance,
  RuleViolation,
  run,
  runTrials,
  simulate,
} from "../../src/index.js";
import { binPacking, firstFit } from "../../src/models/bin-packing/index.js";
import { delayedClairvoyance, roundRobin } from "../../src/models/delayed-clairvoyance/index.js";
import { doubleFit, maxFlowTime } from "../../src/models/max-flow-time/index.js";
import { exactExpectation } from "../../src/tools/engine/expectation.js";
import { collect, eventsOf, folderWith, hindsight } from "../helpers.js";

async function warningsOf(options) {
  const warnings = [];
  const results = await collect(runTrials({ ...options, trials: 2, warn: (text) => warnings.push(text) }));
  return { warnings, results };
}

test.each([
  ["packets", "earliest"],
  ["jamming", "largest"],
  ["jamming", "smallest"],
  ["jamming", "totalBelow"],
  ["line-tsp", "extremes"],
  ["intervals", "freeMachine"],
  ["skyline", "lowestFree"],
  ["flow-rejection", "running"],
  ["flow-rejection", "machineOf"],
  ["max-flow-time", "load"],
  ["machine-minimization", "remaining"],
  ["make-to-order", "running"],
  ["make-to-order", "remaining"],
  ["delayed-clairvoyance", "elapsed"],
  ["bidirectional", "next"],
  ["bidirectional", "opensAt"],
  ["testing", "sizeOf"],
  ["itinerant-list", "positionOf"],
  ["itinerant-list", "itemAt"],
])("in %s, asking %s about what is no number is a foul", async (id, query) => {
  const [{ problem }, { sample }] = [await loadModel(id), await import(`../conformance/kits/${id}.ts`)];
  for (const argument of [Number.NaN, "1", { id: 0 }, null]) {
    const policy = definePolicy(problem, {
      name: "asks",
      create: () => (view) => view[query](argument, "up"),
    });
    const error = await run({ problem, policy, adversary: sample }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RuleViolation);
    expect(error.message).toMatch(new RegExp(`^policy "asks", step 1: ${query}\\(\\) takes a`));
  }
});

test("such a question from an adversary is the adversary's foul", async () => {
  const adversary = defineAdversary(delayedClairvoyance, {
    name: "asks",
    adaptive: true,
    *play() {
      (yield { release: 0, size: 1 }).elapsed(Number.NaN);
    },
  });
  await expect(run({ problem: delayedClairvoyance, policy: roundRobin, adversary })).rejects.toThrow(
    /^adversary "asks", step 2: elapsed\(\) takes/,
  );
});

test("a player that calls Math.random is named, counts as random, and leaves the function as it was", async () => {
  const before = Math.random;
  const adversary = defineAdversary(binPacking, {
    name: "dice",
    *play() {
      yield { size: Math.random() < 0.5 ? 0.25 : 0.5 };
    },
  });
  const policy = definePolicy(binPacking, { name: "coin", create: () => () => 0 * Math.random() });
  const drawn = await warningsOf({ problem: binPacking, policies: [firstFit], adversary });
  expect(drawn).toMatchObject({
    warnings: [expect.stringMatching(/^adversary "dice" calls Math.random/)],
    results: [{ randomInput: true, randomized: false }, {}],
  });
  const tossed = await warningsOf({
    problem: binPacking,
    policies: [policy, firstFit],
    adversary: [{ size: 0.5 }],
  });
  expect(tossed.warnings).toEqual([expect.stringMatching(/^policy "coin" calls Math.random/)]);
  expect(tossed.results.map(({ randomized }) => randomized)).toEqual([true, false, true, false]);
  expect(Math.random).toBe(before);
});

test("one draw from Math.random is not taken for a policy's exact expectation", () => {
  const instance = parseInstance(binPacking, { requests: [{ size: 0.5 }] });
  const [seeded, unseeded] = [
    ({ random }) =>
      () =>
        0 * random.int(0, 1),
    () => () => 0 * Math.random(),
  ].map((create) =>
    exactExpectation(binPacking, definePolicy(binPacking, { name: "coin", create }), instance, 10),
  );
  expect([seeded, unseeded]).toEqual([1, undefined]);
});

test.each([true, false])(
  "an adversary that yields nothing gets a warning (adaptive: %s)",
  async (adaptive) => {
    const adversary = defineAdversary(binPacking, { name: "mute", adaptive, *play() {} });
    const { warnings } = await warningsOf({ problem: binPacking, policies: [firstFit], adversary });
    expect(warnings).toEqual([expect.stringMatching(/"mute" yielded no request/)]);
  },
);

test.each(["request", "decision"])(
  "a Subject that is fed from each %s event plays like a list, and is called adaptive",
  async (cue) => {
    const sizes = [0.6, 0.5, 0.4, 0.5];
    const [subject, left] = [new Subject(), [...sizes]];
    const feed = ({ type }) =>
      ["start", cue].includes(type) &&
      (left.length > 0 ? subject.next({ size: left.shift() }) : subject.complete());
    const options = { problem: binPacking, policy: firstFit };
    const events = await lastValueFrom(
      simulate({ ...options, adversary: subject }).pipe(tap(feed), toArray()),
    );
    const expected = await eventsOf({ ...options, adversary: sizes.map((size) => ({ size })).values() });
    expect(events).toEqual(expected.with(-1, { ...expected.at(-1), adaptive: true }));
    expect(events.at(-1).solution).toEqual([0, 1, 0, 1]);
  },
);

const FAR = [0, 1, 1].map((release) => ({ release: 1.7e12 + release, size: 1 + release }));

test("a policy that has not declared itself shift-invariant sees the input's own times, and a warning says what that costs", async () => {
  const seen = [];
  const policy = definePolicy(delayedClairvoyance, {
    name: "mine",
    create:
      () =>
      ({ arrivals }) =>
        seen.push(...arrivals.map(({ release }) => release)) >= 0 && {},
  });
  const { warnings, results } = await warningsOf({
    problem: delayedClairvoyance,
    policies: [policy],
    adversary: FAR,
  });
  expect([seen.slice(0, 3), results[0].value]).toEqual([FAR.map(({ release }) => release), 9]);
  expect(warnings).toEqual([expect.stringMatching(/declare shiftInvariant: true/)]);
  expect(
    (await warningsOf({ problem: maxFlowTime, policies: [doubleFit], adversary: FAR })).warnings,
  ).toEqual([expect.stringMatching(/its rule reads the clock/)]);
});

test("the events of a run that is played near 0 are in the input's own times", async () => {
  const events = await eventsOf({ problem: delayedClairvoyance, policy: roundRobin, adversary: FAR });
  expect(events.flatMap(({ request }) => request ?? [])).toEqual(FAR);
  // The arrivals, and the times at which half of a job is done.
  expect(events.flatMap(({ time }) => time ?? [])).toEqual([0, 0.5, 1, 3].map((time) => 1.7e12 + time));
});

test("a copy of a model with another objective is not moved", async () => {
  const last = ({ requests }) => requests.at(-1).release;
  const problem = defineProblem({
    ...delayedClairvoyance,
    check: last,
    optimum: (instance) => ({ solution: [], bound: last(instance), method: "" }),
  });
  expect((await run({ problem, policy: roundRobin, adversary: FAR })).value).toBe(1.7e12 + 1);
});

test.each([
  ["run packets --adversary hajek --trials 1e9", /at most 10000000/],
  ["run packets --adversary hajek --set lookahead=1e9", /--set lookahead: must be at most 10000000/],
])("%s is refused", (words, message) => {
  expect(hindsight(words)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("a repeated flag of one value gets a warning, and a repeatable one does not", () => {
  const { status, stderr } = hindsight(
    "search packets --policy rmix --policy greedy --evaluations 5 --set span=2 --set lookahead=0",
  );
  expect([status, stderr]).toEqual([
    0,
    "warning: --policy is given more than once, but takes one value: the last is used\n",
  ]);
});

test("a path with = in it is a path, and a foul in it is placed", () => {
  const folder = folderWith({
    "alpha=2/a=b.ts": `import { definePolicy, z } from "hindsight-sim"; import { packets } from "hindsight-sim/packets";
      export default definePolicy(packets, { name: "mine", params: { file: z.string() }, create: () => (buffer) => buffer.earliest(0 / 0) });`,
    "game.json": { moves: [{ size: 0.5 }], depth: 1 },
  });
  expect(hindsight("run packets --adversary hajek --policy alpha=2/a=b.ts:file=c.ts", folder).stderr).toMatch(
    /"mine:file=c.ts", step 1: earliest\(\) takes a number, got NaN \(at .*a=b.ts:2\)/,
  );
  hindsight("solve bin-packing --input game.json --save depth=1/c.json", folder);
  expect(hindsight("run bin-packing --adversary depth=1/c.json", folder).status).toBe(0);
});
