import {
  concat,
  EMPTY,
  expand,
  filter,
  from,
  interval,
  map,
  mergeMap,
  NEVER,
  of,
  range,
  startWith,
  take,
  takeUntil,
  takeWhile,
  timer,
  withLatestFrom,
} from "rxjs";
import { describe, expect, test } from "vitest";
import { defineAdversary, defineModel, refute, reproduce, run, runTrials, search } from "../../src/index.js";
import { binPacking, firstFit, nextFit } from "../../src/models/bin-packing/index.js";
import { collect } from "../helpers.js";

const sizes = (...list) => list.map((size) => ({ size }));
const streaming = (stream, more = {}) =>
  defineAdversary(binPacking, { name: "mine", adaptive: true, stream, ...more });
const played = (adversary) => run({ problem: binPacking, policy: firstFit, adversary, timeLimit: 0 });

const halves = streaming(({ feedback }) =>
  concat(
    from(sizes(0.49, 0.49)),
    feedback.pipe(
      take(1),
      mergeMap(({ bins }) => (bins === 1 ? sizes(0.51, 0.51) : [])),
    ),
  ),
);

const halvesAsGenerator = defineAdversary(binPacking, {
  name: "mine",
  adaptive: true,
  *play() {
    yield { size: 0.49 };
    const { bins } = yield { size: 0.49 };
    if (bins === 1) yield* sizes(0.51, 0.51);
  },
});

describe("feedback", () => {
  test("drives a long loop without recursion", async () => {
    const loop = streaming(({ feedback }) =>
      feedback.pipe(
        takeWhile(({ bins }) => bins < 20_000),
        map(() => ({ size: 1 })),
        startWith({ size: 1 }),
      ),
    );
    expect((await played(loop)).value).toBe(20_000);
  });

  test("stops an endless stream that was itself started by an answer", async () => {
    const until = streaming(({ feedback }) => {
      const endless = range(0, Infinity).pipe(map(() => ({ size: 0.5 })));
      const full = feedback.pipe(filter(({ bins }) => bins === 3));
      return concat(
        of({ size: 1 }),
        feedback.pipe(
          take(1),
          mergeMap(() => endless.pipe(takeUntil(full))),
        ),
      );
    });
    expect((await played(until)).instance.requests).toEqual(sizes(2, 1, 1, 1)); // The instance counts in halves.
  });

  test("is up to date for each move, and reaches every subscriber in order", async () => {
    const heard = [];
    const echo = streaming(({ feedback }) => {
      const moves = range(0, 3).pipe(
        withLatestFrom(feedback),
        map(([, { bins }]) => ({ size: 1 - bins / 10 })),
      );
      feedback.subscribe(({ bins }) => heard.push(bins));
      return concat(of({ size: 1 }), moves);
    });
    expect((await played(echo)).instance.requests).toEqual(sizes(10, 9, 8, 7));
    expect(heard).toEqual([1, 2, 3, 4]);
  });

  test.each([
    ["expand", (next) => of({ size: 1 }).pipe(expand(() => next((more) => (more ? [{ size: 1 }] : []))))],
    [
      "recursion",
      function go(next) {
        return concat(
          of({ size: 1 }),
          next((more) => (more ? go(next) : [])),
        );
      },
    ],
  ])("may drive %s, and a depth that the stack cannot hold is named", async (_, loop) => {
    const upTo = (most) =>
      streaming(({ feedback }) =>
        loop((goOn) =>
          feedback.pipe(
            take(1),
            mergeMap(({ bins }) => goOn(bins < most)),
          ),
        ),
      );
    expect((await played(upTo(50))).value).toBe(50);
    await expect(played(upTo(1e5))).rejects.toThrow(/"mine" calls itself ever deeper/);
  });

  test("is refused to an oblivious adversary", () =>
    expect(played(streaming(halves.definition.stream, { adaptive: false }))).rejects.toThrow(
      'adversary "mine", step 3: an oblivious adversary sees no decision',
    ));
});

describe("a synchronous stream works as a generator does", () => {
  test("in refute, which tries every response", async () => {
    const [stream, generator] = await Promise.all(
      [halves, halvesAsGenerator].map((adversary) => refute({ problem: binPacking, adversary, bound: 1.5 })),
    );
    expect(stream).toMatchObject({ exhaustive: true, holds: true, ratio: { lower: 1.5, upper: 1.5 } });
    expect(JSON.stringify(stream)).toBe(JSON.stringify(generator));
    expect(await stream.tree()).toEqual(await generator.tree());
  });

  test("as a distribution", async () => {
    const coin = streaming(
      ({ random }) => (random.chance(0.5) ? sizes(0.49, 0.49) : sizes(0.49, 0.49, 0.51, 0.51)),
      {
        adaptive: false,
      },
    );
    const { ratio, exhaustive } = await refute({ problem: binPacking, adversary: coin });
    // Together, the first two cost 1 or 3 bins, and apart 2 or 2; the optimum has 1 or 2.
    expect([ratio.lower, exhaustive]).toEqual([2 / 1.5, true]);
  });

  test("in search and in a claim", async () => {
    const claims = [{ id: "halves", kind: "lower-bound", statement: "3/2", bound: 1.5, adversary: halves }];
    const problem = defineModel({ problem: binPacking, policies: [nextFit], adversaries: [halves], claims });
    const { known } = await search({ problem, policy: nextFit, evaluations: 50 });
    expect(known).toEqual({ adversary: "mine", ratio: 1.5 });
    expect(await reproduce(problem, { draws: false })).toMatchObject([{ verdict: "reproduced" }]);
  });

  test("with a witness, which is checked, and comes last", async () => {
    const ending = (...last) => played(streaming(() => [...sizes(0.6, 0.6), ...last]));
    expect((await ending({ witness: [0, 1] })).requests).toBe(2);
    await expect(ending({ witness: [0, 0] })).rejects.toThrow(/a witness must be feasible/);
    await expect(ending({ witness: [0, 1] }, { size: 1 })).rejects.toThrow(/after all moves/);
  });

  test("when it throws, or calls Math.random", async () => {
    const fragile = streaming(() => of(0, 1).pipe(map((at) => sizes(1)[at].size && { size: 1 })));
    await expect(played(fragile)).rejects.toThrow(/^adversary "mine", step 2: it threw/);
    const warnings = [];
    const adversary = streaming(() => of(0, 1).pipe(map((at) => ({ size: 1 - (at && 0 * Math.random()) }))));
    const result = await run({
      problem: binPacking,
      policy: firstFit,
      adversary,
      warn: (text) => warnings.push(text),
    });
    expect([result.randomInput, warnings]).toEqual([true, [expect.stringMatching(/calls Math.random/)]]);
  });
});

describe("a stream that takes its time", () => {
  const pause = timer(1).pipe(mergeMap(() => EMPTY));
  const slow = streaming((context) => concat(pause, halves.definition.stream(context), pause));
  const workload = streaming(
    () =>
      interval(1).pipe(
        take(3),
        map(() => ({ size: 0.5 })),
      ),
    { adaptive: false },
  );

  test("plays in runs and trials", async () => {
    expect(await played(slow)).toMatchObject({ value: 3, adaptive: true });
    const results = await collect(
      runTrials({ problem: binPacking, policies: [firstFit, nextFit], adversary: workload }),
    );
    expect(results).toMatchObject(Array(2).fill({ value: 2, adaptive: false }));
  });

  test.each([
    ["a timer", slow],
    ["a workload", workload],
    ["one that never ends", streaming(() => concat(of({ size: 1 }), NEVER))],
  ])("is refused by refute, search and claims: %s", async (_, adversary) => {
    const claims = [{ id: "slow", kind: "lower-bound", statement: "1", bound: 1, adversary }];
    const problem = defineModel({
      problem: binPacking,
      policies: [nextFit],
      adversaries: [adversary],
      claims,
    });
    const refusal = 'adversary "mine" is not synchronous';
    await expect(refute({ problem, adversary })).rejects.toThrow(refusal);
    await expect(search({ problem, policy: nextFit, evaluations: 50 })).rejects.toThrow(refusal);
    await expect(reproduce(problem, { draws: false })).rejects.toThrow(refusal);
  });
});

test("a definition needs one of play and stream, and stream must return moves", async () => {
  expect(() => streaming(() => EMPTY, { *play() {} })).toThrow(/both play and stream/);
  await expect(played(defineAdversary(binPacking, { name: "idle" }))).rejects.toThrow(
    /needs \*play\(\) or stream\(\)/,
  );
  await expect(played(streaming(() => {}))).rejects.toThrow(
    /stream must return an Observable of moves, got undefined/,
  );
});
