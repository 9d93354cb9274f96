// What must never be called proved, and what cannot be reached.
import { describe, expect, test } from "vitest";
import {
  checkModel,
  defineModel,
  definePolicy,
  defineStepProblem,
  findOptimum,
  prove,
  reproduce,
  run,
  z,
} from "../../src/index.js";
import { binPacking, firstFit } from "../../src/models/bin-packing/index.js";
import { greedy, packets, rmix } from "../../src/models/packets/index.js";
import { automaton, lru, pages, paging, pagingWith, upTo, windows } from "./problems.js";

const evict = ({ cache, page }, slot) => (cache.includes(page) ? null : cache[slot]);
const onPaging = (policy, problem = paging) => prove({ problem, policy, moves: pages(3) });
const onPackets = (policy) => prove({ problem: packets, policy, moves: windows(2, [1, 2]) });

describe("a policy is not called proved", () => {
  test("if it is a closure, though its table is learned", async () => {
    const fifo = definePolicy(paging, { name: "fifo", create: () => (view) => evict(view, view.faults % 2) });
    const proof = await prove({ problem: paging, policy: fifo, moves: pages(3), bound: 2 });
    expect(proof).toMatchObject({ fraction: "2", proved: false, holds: false });
    expect(proof.replay.ratio.lower).toBeCloseTo(2, 1);
  });

  test("if it turns bad after 50 faults, which its learned table then shows", async () => {
    const late = definePolicy(paging, {
      name: "late",
      create: () => (view) => evict(view, view.faults < 50 ? view.faults % 2 : 0),
    });
    expect(await onPaging(late)).toMatchObject({ fraction: "inf", proved: false });
  });

  test("if it reads a total that is forgotten, even inside a try, and a run still shows it that total", async () => {
    const turn = (view) => {
      try {
        return view.faults % 2;
      } catch {
        return 0;
      }
    };
    const fifo = automaton(
      paging,
      () => null,
      (_, view) => [evict(view, turn(view)), null],
    );
    expect(await onPaging(fifo)).toMatchObject({
      fraction: "2",
      proved: false,
      note: expect.stringContaining("reads faults"),
    });
    expect(
      (await run({ problem: paging, policy: fifo, adversary: [2, 3, 4].map((page) => ({ page })) })).solution,
    ).toEqual([0, 1, 2]);
  });

  test.each([
    ["the absolute time", ({ slot }) => slot % 2 === 1],
    ["the absolute time", ({ heaviest }) => heaviest.deadline > 1e9],
    ["id", ({ heaviest }) => heaviest.id > 1e9],
  ])("if it reads %s of packets", async (part, isOdd) => {
    const policy = automaton(
      packets,
      () => null,
      (_, view) => [isOdd(view) ? view.earliest() : view.heaviest, null],
    );
    expect(await onPackets(policy)).toMatchObject({
      proved: false,
      note: expect.stringContaining(`reads ${part}`),
    });
  });

  test("if it counts the bins", async () => {
    const policy = automaton(
      binPacking,
      () => [0, 10],
      ([bin, free], { size }) => (size > free ? [bin + 1, [bin + 1, 10 - size]] : [bin, [bin, free - size]]),
    );
    const proof = await prove({
      problem: binPacking,
      policy,
      setup: { capacity: 10 },
      moves: [{ size: 1 }, { size: 5 }],
    });
    expect(proof).toMatchObject({ fraction: "5/3", proved: false });
  });

  test("if it is a copy of an automaton that starts otherwise", async () => {
    expect(await onPaging({ ...lru, start: () => (view) => evict(view, 0) })).toMatchObject({
      fraction: "inf",
      proved: false,
    });
  });

  test("if it counts outside its memory", async () => {
    let calls = 0;
    const policy = automaton(
      paging,
      () => 0,
      (turn, view) => [
        evict(view, ++calls < 2000 ? turn : 0),
        view.cache.includes(view.page) ? turn : 1 - turn,
      ],
    );
    await expect(onPaging(policy)).rejects.toThrow(
      /is withdrawn: .* plays its step \d+ otherwise on the real referee/,
    );
  });

  test("if it calls Math.random", async () => {
    const policy = automaton(
      paging,
      () => null,
      (_, view) => [evict(view, Math.random() < 2 ? 0 : 1), null],
    );
    await expect(onPaging(policy)).rejects.toThrow("calls Math.random");
  });
});

describe("an automaton", () => {
  test("may change its memory in place, and the order of a set counts", async () => {
    const policy = automaton(
      paging,
      () => new Set([0, 1]),
      (byAge, { page }) => {
        const [out] = byAge.has(page) ? [page] : byAge;
        byAge.delete(out);
        return [out === page ? null : out, byAge.add(page)];
      },
    );
    expect(await onPaging(policy)).toMatchObject({ fraction: "2", proved: true });
  });

  test("sees a field that forget reorders in that order in a run too, and is warned if that matters", async () => {
    const sorted = pagingWith({ forget: ({ cache }) => ({ cache: cache.toSorted(), faults: 0 }) });
    const [policy, warnings] = [
      automaton(
        sorted,
        () => null,
        (_, view) => [evict(view, 0), null],
      ),
      [],
    ];
    const adversary = [3, 2].map((page) => ({ page }));
    const { solution } = await run({
      problem: sorted,
      policy,
      adversary,
      warn: (message) => warnings.push(message),
    });
    expect([solution, warnings]).toEqual([
      [0, 1],
      [expect.stringContaining("is shown the state as forget leaves it")],
    ]);
    expect(await onPaging(policy, sorted)).toMatchObject({ proved: true });
  });

  test.each([
    [() => null, (_, view) => evict(view, 0), "must return [decision, memory]"],
    [() => new Date(0), (memory, view) => [evict(view, 0), memory], "but it holds a Date"],
    [
      () => null,
      () => [7, null],
      'step 1: a decision must be one of [null], got 7, on the input [{"page":0}]',
    ],
  ])("that is at fault is told why", async (start, step, message) => {
    await expect(onPaging(automaton(paging, start, step))).rejects.toThrow(message);
  });

  test("cannot stand beside create", () => {
    const both = {
      name: "both",
      create: () => () => null,
      automaton: { start: () => null, step: () => [null, null] },
    };
    expect(() => definePolicy(paging, both)).toThrow("has both create and automaton");
  });
});

describe("a weak offline side is refused", () => {
  const renting = (parts) =>
    defineStepProblem({
      id: "renting",
      objective: "min",
      request: {},
      start: () => ({ owns: false, paid: 0 }),
      decisions: ({ owns }) => (owns ? ["ski"] : ["rent", "buy"]),
      step: ({ paid }, act) => ({ owns: act !== "rent", paid: paid + { ski: 0, rent: 1, buy: 40 }[act] }),
      value: ({ paid }) => paid,
      forget: () => ({ paid: 0 }),
      ...parts,
    });
  const rents = (problem) =>
    prove({
      problem,
      policy: automaton(
        problem,
        () => null,
        () => ["rent", null],
      ),
      moves: [{}],
    });

  test("where the list leaves out a decision that pays only on long inputs", async () => {
    const problem = renting({
      decisions: ({ owns }) => [owns ? "ski" : "rent"],
      allows: ({ owns }, act) => owns === (act === "ski"),
      optimum: ({ requests }) => ({
        method: "by hand",
        optimal: ({ owns }) => (owns ? "ski" : requests.length > 40 ? "buy" : "rent"),
      }),
    });
    await expect(rents(problem)).rejects.toThrow(
      /the proof of the ratio 1 is withdrawn: the offline side of the proof gets 200 .* is 40/,
    );
  });

  test.each([
    ["what the offline side owns", { forget: () => ({ owns: false, paid: 0 }) }],
    ["a count that matters only at 7", { step: ({ paid }) => ({ paid: paid + (paid === 7 ? 2 : 1) }) }],
    ["a total on which later prices depend", { step: ({ paid }) => ({ paid: paid + (paid > 1e6 ? 2 : 1) }) }],
  ])("where forget drops %s", async (_, parts) => {
    await expect(rents(renting(parts))).rejects.toThrow("the forget of renting drops something that matters");
  });

  test("and neither the optimum nor check takes such a forget on trust", async () => {
    const problem = renting({ forget: () => ({ owns: false, paid: 0 }) });
    expect(await findOptimum(problem, { requests: Array(100).fill({}) })).toMatchObject({
      lower: 40,
      upper: 40,
    });
    expect(await checkModel(problem)).toContainEqual(
      expect.objectContaining({ check: "forget", verdict: "failed" }),
    );
    expect(await checkModel(renting())).toContainEqual(
      expect.objectContaining({ check: "forget", verdict: "passed" }),
    );
  });

  test("where a copy of packets has another checker", async () => {
    const problem = { ...packets, check: (...all) => 2 * packets.check(...all) };
    await expect(prove({ problem, policy: greedy, moves: windows(2, [1, 2]) })).rejects.toThrow(
      /is withdrawn: .* has another value/,
    );
    await expect(prove({ problem, moves: windows(2, [1, 2]) })).rejects.toThrow(
      /is withdrawn: .* has another value/,
    );
  });
});

describe("what is out of reach says why", () => {
  test("a total that is not forgotten is named", async () => {
    const problem = defineStepProblem({
      id: "sum",
      objective: "min",
      request: {},
      start: () => ({ side: 0, total: 0 }),
      decisions: () => [0],
      step: ({ side, total }) => ({ side: 1 - side, total: total + 1 }),
      value: ({ total }) => total,
    });
    await expect(prove({ problem, moves: [{}] })).rejects.toThrow(
      /the states of sum do not end .*: state.total grows/,
    );
  });

  test("so is a list in the memory", async () => {
    const policy = automaton(
      paging,
      () => ({ flag: true, seen: [] }),
      ({ flag, seen }, view) => [evict(view, 0), { flag: !flag, seen: [...seen, "x".repeat(500)] }],
    );
    await expect(prove({ problem: paging, policy, moves: pages(1) })).rejects.toThrow(
      "the size of memory.seen grows",
    );
  });

  test.each([
    [{ problem: "jamming", moves: [{}] }, "jamming is out of reach of prove: its jams come at any real time"],
    [
      { problem: "skyline", moves: [{}] },
      "skyline is out of reach of prove: it has no rules with finitely many states",
    ],
    [{ problem: packets, policy: rmix, moves: windows(1, [1]) }, "draws from a continuum"],
    [
      { problem: packets, moves: windows(1, [Math.SQRT2]) },
      "a proof needs whole numbers, short decimals or simple fractions",
    ],
    [{ problem: packets, moves: windows(4, upTo(20)) }, "give fewer moves, or a smaller perSlot"],
    [{ problem: binPacking, moves: [{ size: 0.5 }] }, "the best policy for bin packing is out of reach"],
    [
      { problem: binPacking, policy: firstFit, moves: [{ size: 0.6 }, { size: 0.4 }] },
      "only a policy with bounded space",
    ],
    [{ problem: paging, moves: [] }, "moves: must have at least 1"],
    [{ problem: paging, moves: pages(3), perSlot: 2 }, "perSlot: paging has no slots"],
    [{ problem: paging, moves: pages(3), timeLimit: 0 }, "the time limit of 0 s ran out"],
    [
      { problem: pagingWith({ value: ({ faults }) => Math.PI * faults }), moves: pages(3) },
      "a proof needs whole numbers",
    ],
    [
      { problem: pagingWith({ time: ({ page }) => page }), moves: pages(3) },
      "its requests have absolute times",
    ],
  ])("case %#", async (options, message) => {
    await expect(prove(options)).rejects.toThrow(message);
  });

  test("a coin for each slot has no end of distributions, though an empty slot resets them", async () => {
    const policy = automaton(
      packets,
      () => null,
      (_, view, { random }) => [random.chance(0.5) ? view.heaviest : view.earliest(), null],
    );
    await expect(onPackets(policy)).rejects.toThrow("the policy's distributions do not end");
  });

  test("random eviction has no end of distributions", async () => {
    const policy = automaton(
      paging,
      () => null,
      (_, view, { random }) => [evict(view, random.int(0, 1)), null],
      { randomized: true },
    );
    await expect(onPaging(policy)).rejects.toThrow("the policy's distributions do not end");
  });
});

describe("a claim", () => {
  // The policy pays 1 a step, as the optimum does, but in one of 200 steps it pays 3. No search of short inputs sees that.
  const problem = defineStepProblem({
    id: "tolls",
    objective: "min",
    request: { lane: z.boolean() },
    start: () => ({ paid: 0 }),
    decisions: () => [1, 3],
    step: ({ paid }, toll) => ({ paid: paid + toll }),
    value: ({ paid }) => paid,
    forget: () => ({ paid: 0 }),
  });
  const rarely = automaton(
    problem,
    () => 0,
    (steps) => [steps === 199 ? 3 : 1, (steps + 1) % 200],
  );
  const once = automaton(
    problem,
    () => 0,
    (steps) => [steps === 199 ? 3 : 1, Math.min(200, steps + 1)],
  );

  test.each([
    [rarely, { bound: 1.01 }, "consistent", true],
    [rarely, { bound: 1.009 }, "failed", false],
    [once, { bound: 1 }, "failed", false],
    [once, { bound: 1, additive: () => 2 }, "consistent", true],
    [once, { bound: 1, additive: () => 1 }, "failed", null],
  ])("case %#: $1 is $2", async (policy, parts, verdict, holds) => {
    const claim = {
      id: "tolls",
      statement: "",
      kind: "upper-bound",
      policy,
      domain: { evaluations: 5 },
      ...parts,
    };
    expect(await reproduce(defineModel({ problem, claims: [claim] }), { quick: true })).toMatchObject([
      { verdict, proof: { holds } },
    ]);
  });
});
