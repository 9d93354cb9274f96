import fc from "fast-check";
import { expect, test } from "vitest";
import { definePolicy, run } from "../../src/index.js";
import {
  compareWithBias,
  edfAlpha,
  greedy,
  packets,
  planM,
  toggleH,
} from "../../src/models/packets/index.js";
import { eventsOf, forAll } from "../helpers.js";

const PHI = (1 + Math.sqrt(5)) / 2;
const traffic = (triples) => triples.map(([release, deadline, weight]) => ({ release, deadline, weight }));

async function sends(policy, triples, setup) {
  const events = await eventsOf({ problem: packets, policy, adversary: traffic(triples), setup });
  return events.filter(({ type }) => type === "decision").map(({ decision }) => decision?.weight ?? null);
}

const fourBounded = [
  [0, 0, 99],
  [0, 1, 99],
  [0, 2, 100],
  [0, 3, 161],
];

test("toggle-h sends the expiring packet that EDF with alpha = φ loses", async () => {
  expect(await sends(edfAlpha, fourBounded)).toEqual([100, 161]);
  expect(await sends(toggleH, fourBounded)).toEqual([100, 99, 161]);
});

test("EDF with alpha = √3 earns 2732 of 4730", async () => {
  const adversary = traffic([
    [0, 0, 999],
    [0, 1, 999],
    [0, 2, 1000],
    [0, 3, 1732],
  ]);
  const { value, optimum } = await run({
    problem: packets,
    policy: edfAlpha.with({ alpha: Math.sqrt(3) }),
    adversary,
  });
  expect([value, optimum.lower]).toEqual([2732, 4730]);
});

test("a weight exactly at the threshold qualifies, though the division rounds up", async () => {
  expect(
    await sends(edfAlpha.with({ alpha: 3 }), [
      [0, 0, 0.7],
      [0, 1, 2.1],
    ]),
  ).toEqual([0.7, 2.1]);
});

test("greedy breaks a tie by the earlier deadline", async () => {
  expect(
    await sends(greedy, [
      [0, 1, 5],
      [0, 0, 5],
    ]),
  ).toEqual([5, 5]);
});

test("compare-with-bias drops the first packet just below (w2 + w3)/2α, and not above", async () => {
  const withFirst = (weight) =>
    sends(
      compareWithBias,
      [
        [0, 0, weight],
        [0, 1, 100],
        [1, 2, 62],
      ],
      { lookahead: 1 },
    );
  expect(await withFirst(49)).toEqual([100, 62]);
  expect(await withFirst(49.1)).toEqual([49.1, 100, 62]);
});

test("plan-m spends a slot on a raised virtual packet", async () => {
  expect(
    await sends(planM, [
      [0, 0, 10.77],
      [0, 1, 34.39],
      [1, 1, 8.59],
    ]),
  ).toEqual([34.39, null]);
});

test("plan-m stays within φ on dense traffic with wide windows", () => {
  const packet = fc
    .tuple(fc.nat(4), fc.nat(6), fc.nat(40))
    .map(([release, slack, level]) => [release, release + slack, 1.1 ** level]);
  return forAll(1500, fc.array(packet, { maxLength: 16, size: "max" }), async (triples) => {
    expect(
      (await run({ problem: packets, policy: planM, adversary: traffic(triples) })).ratio.upper,
    ).toBeLessThanOrEqual(PHI);
  });
});

test("slots up to 10^15 cost nothing, and a policy that only waits is stopped", async () => {
  const adversary = traffic([
    [0, 1e15, 1],
    [1e15, 1e15, 2],
    [1e15, 1e15, 3],
  ]);
  for (const policy of [greedy, toggleH, planM]) {
    expect(await run({ problem: packets, policy, adversary })).toMatchObject({
      value: 4,
      optimum: { lower: 4 },
    });
  }
  const policy = definePolicy(packets, { name: "idle", create: () => () => null });
  await expect(run({ problem: packets, policy, adversary })).rejects.toThrow(/no stalling/);
});
