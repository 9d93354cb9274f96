// A page's game, without the page.
import fc from "fast-check";
import { expect, test } from "vitest";
import { defineAdversary, defineStepProblem, loadModel, problemIds, run } from "../../src/index.js";
import { offersAt } from "../../src/report/page/game/offers.js";
import { parseRecord, spellRecord, UNPLAYED, withMove } from "../../src/report/page/game/record.js";
import { replay } from "../../src/report/page/game/replay.js";
import { forAll } from "../helpers.js";

async function seatAt(id, name, params = {}) {
  const { problem, adversaries, policies } = await loadModel(id);
  const adversary =
    typeof name === "string" ? adversaries.find((each) => each.name === name).with(params) : name(problem);
  return { problem, adversary, seed: 1, guides: new Map(policies.map((policy) => [policy.label, policy])) };
}

const textsAt = async (seat, record = UNPLAYED) =>
  (await offersAt(seat, record)).offers.map(({ text }) => text);

test("a play comes back from the address as it went in", () => {
  const choice = fc.oneof(
    fc.nat(99),
    fc.tuple(
      fc.integer({ min: -1, max: 9 }),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((offset) => offset + 0),
    ),
  );
  const moves = fc.array(fc.oneof(fc.nat(9), fc.array(choice, { maxLength: 3 })));
  return forAll(
    200,
    fc.record({ draw: fc.nat(5), guide: fc.string(), guided: fc.integer({ min: 1, max: 9 }), moves }),
    (record) => {
      expect(parseRecord(spellRecord(record))).toEqual({ ...record });
    },
  );
});

test("of a damaged address, the moves before the damage are played", () => {
  expect(parseRecord("0.0.1_d*2_1x").moves).toEqual([[1], [], []]);
  expect(parseRecord("<b>")).toBe(UNPLAYED);
  expect(parseRecord("0.0.d*99999999999").moves).toHaveLength(20_000);
});

test("the offers are in the model's words, and the log has nothing that comes after the decision", async () => {
  const seat = await seatAt("line-tsp", "closed-bound");
  const record = withMove(UNPLAYED, []);
  expect(await textsAt(seat, record)).toEqual(["goes to -1", "stands until 1.25", "goes to 1"]);
  const { log, open } = await replay(seat, record, 1);
  expect([open.now, log.at(-1).text]).toEqual([1, "waits until time 3"]);
  expect(log.filter(({ type }) => type === "case")).toEqual([
    { type: "case", text: expect.stringContaining("stayed near the origin") },
  ]);
});

test("a hidden size is told only once its job is tested", async () => {
  const seat = await seatAt("testing", (problem) =>
    defineAdversary(problem, {
      name: "fixed",
      *play() {
        yield { limit: 5, size: 1.75 };
      },
    }),
  );
  expect(JSON.stringify((await replay(seat, UNPLAYED, 0)).log.map(({ text }) => text))).not.toContain("1.75");
  expect((await replay(seat, withMove(UNPLAYED, []), 1)).open.asked[0].answers).toEqual([
    "run #0, of size 1.75",
  ]);
});

test("an illegal decision is refused in the referee's words", async () => {
  const seat = await seatAt("bin-packing", (problem) =>
    defineAdversary(problem, {
      name: "big",
      *play() {
        yield* [{ size: 0.6 }, { size: 0.6 }];
      },
    }),
  );
  const { open, fault } = await replay(seat, { ...UNPLAYED, moves: [0, 0] }, 1);
  expect([open.text, fault]).toEqual([
    undefined,
    { culprit: "policy", message: expect.stringContaining("no bin may exceed") },
  ]);
});

test("beside a list of decisions, anyPolicy gives the reader every other one, which is saved as it is", async () => {
  const problem = defineStepProblem({
    ...{ id: "bid", objective: "min", request: {}, start: () => ({ paid: 0 }), value: ({ paid }) => paid },
    ...{
      decisions: () => [1, 2],
      allows: (_, bid) => bid > 0,
      step: ({ paid }, bid) => ({ paid: paid + bid }),
    },
    anyPolicy: (_, choose) => (_view, like) => choose.number({ near: [1], scale: 1 }, like),
  });
  const seat = {
    problem,
    seed: 1,
    adversary: defineAdversary(problem, {
      name: "once",
      *play() {
        yield {};
      },
    }),
  };
  expect(await replay(seat, withMove(UNPLAYED, [[-1, 0.3]]), 1)).toMatchObject({
    end: { value: 0.3 },
    made: [{ decision: 0.3 }],
  });
});

test("an adversary that never asks for a decision does not freeze the page", async () => {
  const endless = (problem) =>
    defineAdversary(problem, {
      name: "endless",
      *play() {
        for (;;) yield { release: 0, position: 1 };
      },
    });
  expect((await replay(await seatAt("line-tsp", endless), UNPLAYED, 0)).fault.message).toContain(
    "at most 200000 steps",
  );
});

test.each(problemIds)(
  "in %s, a policy that guides a play gets its own value, and the reader can take over",
  async (id) => {
    const { problem, adversaries, policies } = await loadModel(id);
    const workload = adversaries.find(({ name }) => /^(random|uniform)$/.test(name));
    const adversary = "n" in workload.params() ? workload.with({ n: 6 }) : workload;
    const attempts = await Promise.allSettled(
      policies.map((policy) => run({ problem, policy, adversary, timeLimit: 0, warn: () => {} })),
    );
    const { value, policy: guide } = attempts.find(({ status }) => status === "fulfilled").value;
    const seat = await seatAt(id, () => adversary);
    expect((await replay(seat, { ...UNPLAYED, guide, guided: Infinity }, Infinity)).end.value).toBeCloseTo(
      value,
      9,
    );
    expect((await replay(seat, { ...UNPLAYED, guide, guided: 1 }, Infinity)).end).toBeDefined();
  },
);
