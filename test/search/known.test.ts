import { expect, test } from "vitest";
import { defineAdversary, defineModel, definePolicy, run, search } from "../../src/index.js";
import { binPacking, firstFit } from "../../src/models/bin-packing/index.js";
import model, { edfAlpha, greedy, packets, planM } from "../../src/models/packets/index.js";
import { remarksOn } from "../../src/report/search-text.js";

const PHI = (1 + Math.sqrt(5)) / 2;
const short = { problem: model, evaluations: 300 };

test("a short search finds what an adversary forces, and says which", async () => {
  const found = await search({ ...short, policy: edfAlpha, setup: { span: 4 } });
  expect(found.ratio.lower).toBeGreaterThanOrEqual(found.known.ratio);
  expect(found.ratio.lower).toBeCloseTo((3 + PHI) / (1 + PHI), 5);
  expect(found.startedFrom).toMatch(/^edf-tight/);
  expect(found.guess.text).toBe("4 − √5");
  expect(await search({ ...short, policy: edfAlpha, fromScratch: true })).toMatchObject({
    startedFrom: undefined,
    known: undefined,
  });
});

test("an adversary is aimed at the policy's parameters", async () => {
  const { known } = await search({ ...short, policy: "edf-alpha:alpha=1.7", setup: { span: 4 } });
  expect(known.adversary).toMatch(/^edf-tight:alpha=1.7/);
  expect(known.ratio).toBeCloseTo(4.7 / 2.7, 5);
});

test("an input may be longer than the mutations would make it, and still replays", async () => {
  const { ratio, instance } = await search({ ...short, policy: planM, setup: { span: 2 } });
  expect(ratio.lower).toBeGreaterThan(1.618);
  expect(instance.requests.length).toBeGreaterThan(14);
  expect((await run({ problem: packets, policy: planM, adversary: instance })).ratio).toEqual(ratio);
});

/** Greedy gets 1 + weight of it, where both can be had. It is far from tight, and out of the mutations' range. */
const loose = defineAdversary(packets, {
  name: "loose",
  *play() {
    for (let pair = 0; pair < 10; pair++) {
      yield { release: 100 + 2 * pair, deadline: 100 + 2 * pair, weight: 5e5 };
      yield { release: 100 + 2 * pair, deadline: 101 + 2 * pair, weight: 1e6 };
    }
  },
});

test("the search goes on from such an input", async () => {
  // Only packets as late as those meet the flaw.
  const late = definePolicy(packets, {
    name: "late",
    create: ({ setup, random }) => {
      const good = planM.start(setup, random);
      return (buffer) => (buffer.slot >= 100 ? buffer.heaviest : good(buffer));
    },
  });
  const found = await search({
    problem: defineModel({ problem: packets, adversaries: [loose] }),
    policy: late,
    setup: { span: 2 },
    evaluations: 4000,
  });
  expect(found).toMatchObject({ known: { ratio: 1.5 }, startedFrom: "loose" });
  expect(found.ratio.lower).toBeGreaterThan(1.99);
});

test("an adversary keeps to the setup: a default stays, and so does a capacity that was set", async () => {
  // fast-tight would choose speed 3, and yao a finer grid.
  const jamming = await search({ problem: "jamming", policy: "shortest-first", evaluations: 50 });
  expect(jamming.instance.setup.speed).toBe(1);
  const packing = await search({
    problem: binPacking,
    policy: firstFit,
    setup: { capacity: 12 },
    evaluations: 50,
  });
  expect(packing.instance.setup).toEqual({ capacity: 12 });
  // Under span 3, the four slots of edf-tight are outside the model.
  expect((await search({ ...short, policy: edfAlpha, setup: { span: 3 } })).ratio.lower).toBeLessThan(
    PHI + 1e-9,
  );
});

test("one that would choose another setup plays under the search's", async () => {
  const farSighted = defineAdversary(packets, { ...loose.definition, setup: () => ({ lookahead: 3 }) });
  const problem = defineModel({ problem: packets, adversaries: [farSighted] });
  expect(await search({ problem, policy: greedy, evaluations: 1 })).toMatchObject({
    known: { ratio: 1.5 },
    instance: { setup: { lookahead: 0 } },
  });
});

test("a foul against an adversary is a warning, and the search goes on", async () => {
  const warnings = [];
  const policy = definePolicy(packets, {
    name: "odd",
    create: () => (buffer) => (buffer.slot >= 100 ? 7 : buffer.heaviest),
  });
  const problem = defineModel({ problem: packets, adversaries: [loose] });
  const { ratio } = await search({ problem, policy, evaluations: 300, warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/against loose, policy "odd", step 1/)]);
  expect(ratio.lower).toBeGreaterThan(1.5);
});

test.each([
  [edfAlpha, { span: 3 }, ["hajek", "edf-alpha-3-bounded"]],
  [edfAlpha, { span: 4 }, ["edf-alpha-exceeds-phi"]],
  [edfAlpha.with({ alpha: Math.sqrt(3) }), { span: 4 }, ["hajek", "edf-alpha-4-bounded"]],
  [edfAlpha, { span: 1 }, []],
  [greedy, { lookahead: 1 }, ["lookahead-1"]],
])("the bounds that are named hold for that policy and setup (%#)", async (policy, setup, claims) => {
  const { bounds } = await search({ problem: model, policy, setup, evaluations: 1, fromScratch: true });
  expect(bounds.map(({ claim }) => claim)).toEqual(claims);
});

test("a result below a lower bound is not left to pass for the policy's ratio, and one above an upper bound is pointed out", async () => {
  const weak = await search({ problem: model, policy: planM, evaluations: 20, fromScratch: true });
  expect(remarksOn(weak).join(" ")).toMatch(
    /below the lower bound 1.618034 \(claim hajek\), so the search has missed worse inputs/,
  );
  const claims = [{ id: "hope", statement: "", kind: "upper-bound", policy: greedy, bound: 1.5 }];
  const strong = await search({
    problem: defineModel({ problem: packets, claims }),
    policy: greedy,
    evaluations: 500,
  });
  expect(remarksOn(strong).join(" ")).toMatch(
    /above the upper bound 1.5 \(claim hope\), so this input contradicts/,
  );
});

test.each([
  ["packets", "edf-alpha", { span: 3 }, "(1 + √5)/2"],
  ["packets", "edf-alpha:alpha=1.25", { span: 2 }, "9/5"],
  ["line-tsp", "safe-tour", { closed: true }, "(9 + √17)/8"],
  ["testing", "golden", { objective: "makespan" }, "(1 + √5)/2"],
])("from scratch, %s %s is polished until its closed form shows", async (problem, policy, setup, text) => {
  const { guess, ratio } = await search({ problem, policy, setup, evaluations: 3000, fromScratch: true });
  expect(guess.text).toBe(text);
  expect(ratio.lower).toBeCloseTo(guess.value, 4);
});

test("a faulty claim is a warning, and the result stands", async () => {
  const warnings = [];
  const problem = defineModel({ problem: packets, claims: [{ id: "odd", kind: "guess" }] });
  const { bounds } = await search({
    problem,
    policy: greedy,
    evaluations: 1,
    warn: (text) => warnings.push(text),
  });
  expect([bounds, warnings]).toEqual([
    [],
    [expect.stringMatching(/not compared with the model's claims: .*claim "odd"/)],
  ]);
});

test("a ratio that is no simple number gets no guess", async () => {
  const { guess, ratio } = await search({
    ...short,
    policy: "edf-alpha:alpha=e/2",
    setup: { span: 2 },
    evaluations: 3000,
  });
  expect(ratio.lower).toBeCloseTo(1 + 2 / Math.E, 4);
  expect(guess).toBeUndefined();
});
