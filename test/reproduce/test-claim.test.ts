import { expect, test } from "vitest";
import { defineAdversary, definePolicy } from "../../src/index.js";
import model, {
  edfAlpha,
  edfTight,
  greedy,
  greedyTight,
  hajek,
  packets,
  rmix,
} from "../../src/models/packets/index.js";
import { groundsOf, tally } from "../../src/report/claim-text.js";
import { testClaim } from "../../src/tools/reproduce/test-claim.js";

const verdict = async (claim) =>
  (await testClaim(model, { id: "test", tolerance: 0, domain: { restrict: () => [] }, ...claim })).outcome
    .verdict;

test("a lower bound fails if any one policy escapes it", async () => {
  const claim = { kind: "lower-bound", bound: 1.99, adversary: greedyTight };
  expect(await verdict({ ...claim, policies: [greedy] })).toBe("reproduced");
  expect(await verdict(claim)).toBe("failed");
});

test("an upper bound fails on one bad input, unless the additive term covers it", async () => {
  const claim = {
    kind: "upper-bound",
    bound: 1.62,
    policy: edfAlpha,
    scenarios: [{ adversary: greedyTight }, { adversary: edfTight }],
  };
  expect(await verdict(claim)).toBe("failed");
  expect(await verdict({ ...claim, additive: () => 1 })).toBe("consistent");
});

test("a randomized policy is held to its mean, not to its worst run", async () => {
  // On this input RMix has the expected ratio 1.272, and its worst run 1.76.
  const claim = { kind: "upper-bound", policy: rmix, scenarios: [{ adversary: edfTight }] };
  expect(await verdict({ ...claim, bound: 1.4 })).toBe("consistent");
  expect(await verdict({ ...claim, bound: 1.05 })).toBe("failed");
});

test("growth is judged by the slope", async () => {
  // A policy that sends only in slot 0 earns 1 of n.
  const once = definePolicy(packets, {
    name: "once",
    create:
      () =>
      ({ slot, heaviest }) =>
        slot === 0 ? heaviest : null,
  });
  const scenario = (n) => ({
    adversary: defineAdversary(packets, {
      name: "steady",
      *play() {
        for (let slot = 0; slot < n; slot++) yield { release: slot, deadline: slot, weight: 1 };
      },
    }),
  });
  const claim = {
    kind: "growth",
    bound: 1,
    sizes: [2, 4, 8, 16],
    scale: (n) => n,
    scenario,
    policies: [once],
  };
  expect(await verdict(claim)).toBe("reproduced");
  expect(await verdict({ ...claim, policies: [greedy] })).toBe("failed");
  expect(await verdict({ ...claim, scale: (n) => n * n })).toBe("failed");
  await expect(verdict({ ...claim, sizes: [2, 4, 8] })).rejects.toThrow(/at least four sizes/);
});

test("an upper bound that only the search can refute fails", async () => {
  expect(await verdict({ kind: "upper-bound", bound: 1.5, policy: greedy, scenarios: [], domain: {} })).toBe(
    "failed",
  );
});

test("a claim that would run nothing is an error, not a pass", async () => {
  await expect(
    verdict({ kind: "lower-bound", bound: 2, adversary: greedyTight, policies: [] }),
  ).rejects.toThrow(/at least one/);
});

const outcome = async (claim) => (await testClaim(model, { id: "test", tolerance: 0, ...claim })).outcome;

test("a lower bound says what it stood against", async () => {
  const claim = { kind: "lower-bound", bound: 1.6, adversary: hajek.with({ gap: 0.01 }) };
  expect(await outcome(claim)).toMatchObject({ verdict: "reproduced", against: "all" });
  expect(await outcome({ ...claim, small: { evaluations: 12 } })).toMatchObject({ against: "search" });
  expect(await outcome({ ...claim, policies: [greedy] })).toMatchObject({
    against: "listed",
    replies: undefined,
  });
});

test("at its small size a claim is held to the bound for that size", async () => {
  const claim = { kind: "lower-bound", bound: 1.618, adversary: hajek };
  const adversary = hajek.with({ gap: 0.5 });
  expect(await outcome({ ...claim, small: { adversary } })).toMatchObject({ verdict: "failed" });
  expect(await outcome({ ...claim, small: { adversary, bound: 1.3 } })).toMatchObject({
    verdict: "reproduced",
    measured: expect.closeTo(1.618, 3),
    replies: { adversary: "hajek:gap=0.5", measured: expect.closeTo(1.309, 3), bound: 1.3 },
  });
});

test("growth that only the listed policies show fails as a claim about all", async () => {
  // Greedy sends the heavier packet, and loses the one that is due.
  const scenario = (n) => ({
    adversary: defineAdversary(packets, {
      name: "bait",
      *play() {
        yield { release: 0, deadline: 0, weight: n / 10 };
        yield { release: 0, deadline: 1, weight: 1 };
      },
    }),
  });
  const claim = {
    kind: "growth",
    bound: 1,
    sizes: [2, 4, 6, 8],
    scale: (n) => n / 10,
    scenario,
    policies: [greedy],
  };
  expect(await outcome(claim)).toMatchObject({ verdict: "reproduced", against: "listed" });
  expect(await outcome({ ...claim, small: {} })).toMatchObject({ verdict: "failed", against: "all" });
  expect(await outcome({ ...claim, small: { size: 8, bound: 1.8 } })).toMatchObject({ verdict: "failed" });
});

const outcomeOf = async (claim) =>
  (await testClaim(model, { id: "test", tolerance: 0, scenarios: [], ...claim })).outcome;

test("a foil faces the same experiment, and the verdict is shown with whether it was caught", async () => {
  const claim = {
    kind: "upper-bound",
    bound: 1.62,
    policy: edfAlpha,
    domain: { setup: { span: 3 }, evaluations: 1000 },
  };
  const outcomes = [
    await outcomeOf({ ...claim, foil: greedy }),
    await outcomeOf({ ...claim, bound: 2, foil: greedy }),
    await outcomeOf({ ...claim, loose: "it is", origin: "hindsight" }),
    await outcomeOf(claim),
  ];
  expect(outcomes.map(({ verdict }) => verdict)).toEqual(Array(4).fill("consistent"));
  expect(outcomes.map((each) => groundsOf(each).join(" "))).toEqual([
    expect.stringContaining("catches the foil greedy"),
    expect.stringContaining("misses the foil greedy"),
    expect.stringMatching(/no foil.*Loose: it is/),
    expect.stringContaining("no foil"),
  ]);
  expect(tally(outcomes)).toEqual([
    expect.stringMatching(
      /^3 claims of the authors: .*3 consistent \(evidence, not proof; 2 caught no foil\)/,
    ),
    expect.stringMatching(/^1 claim of Hindsight's own/),
  ]);
});

test("an additive term does not hide a wrong slope", async () => {
  const claim = {
    kind: "upper-bound",
    policy: greedy,
    additive: () => 5000,
    domain: { setup: { span: 2 }, evaluations: 15_000 },
  };
  expect((await outcomeOf({ ...claim, bound: 1.8 })).verdict).toBe("failed");
  expect((await outcomeOf({ ...claim, bound: 2 })).verdict).toBe("consistent");
});

test("a ratio that stalls within the tolerance of its limit fails", async () => {
  const stallingAt = (gap) => ({
    kind: "lower-bound",
    bound: 2,
    tolerance: 0.02,
    adversary: greedyTight,
    policies: [greedy],
    limit: {
      sizes: [100, 1000, 10_000],
      scenario: (size) => ({ adversary: greedyTight.with({ epsilon: gap + 1 / size }) }),
    },
  });
  expect(await outcomeOf(stallingAt(0))).toMatchObject({
    verdict: "reproduced",
    limit: {
      value: 2,
      sizes: [1.99, 1.999, 1.9999].map((ratio) => ({ measured: expect.closeTo(ratio, 9) })),
    },
  });
  expect(await outcomeOf(stallingAt(0.01))).toMatchObject({
    verdict: "failed",
    where: expect.stringMatching(/^size 10000/),
  });
});
