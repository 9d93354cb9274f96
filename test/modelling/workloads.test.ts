import fc from "fast-check";
import { from, lastValueFrom, map, of, range, take, toArray } from "rxjs";
import { TestScheduler } from "rxjs/testing";
import { mean, variance } from "simple-statistics";
import { describe, expect, test } from "vitest";
import {
  burstyArrivals,
  defineAdversary,
  loadModel,
  mergeByTime,
  movesOf,
  poissonArrivals,
  problemIds,
  run,
  scaleTime,
  shiftTime,
} from "../../src/index.js";
import { binPacking } from "../../src/models/bin-packing/index.js";
import { lineTsp, replan } from "../../src/models/line-tsp/index.js";
import { machineMinimization } from "../../src/models/machine-minimization/index.js";
import { packets } from "../../src/models/packets/index.js";
import { stochasticScheduling } from "../../src/models/stochastic-scheduling/index.js";
import { forAll } from "../helpers.js";

const all = (stream) => lastValueFrom(stream.pipe(toArray()));
const at = (release, position = 0) => ({ release, position });

describe("mergeByTime", () => {
  test("is a stable sort of its sources, of whatever kind they are", () => {
    const kinds = [
      (list) => list,
      from,
      (list) => list.values(),
      async function* (list) {
        yield* list;
      },
    ];
    const source = fc.tuple(fc.array(fc.nat(5), { maxLength: 6 }), fc.constantFrom(...kinds));
    return forAll(200, fc.array(source, { maxLength: 4 }), async (sources) => {
      const lists = sources.map(([times], index) => times.sort().map((time) => at(time, index)));
      const merged = mergeByTime(lineTsp, ...lists.map((list, index) => sources[index][1](list)));
      expect(await all(merged)).toEqual(lists.flat().sort((a, b) => a.release - b.release));
    });
  });

  test("holds a request back until every source has got that far", () =>
    new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(
      ({ cold, expectObservable }) => {
        const values = { a: at(1), b: at(2), c: at(3), d: at(4) };
        const [one, other] = [cold("-a-c-----------|", values), cold("-----b----d--------|", values)];
        expectObservable(mergeByTime(lineTsp, one, other)).toBe("-----(ab)-c----d---|", values);
      },
    ));

  test("asks endless iterables only for what it needs, and closes them", async () => {
    let closed = 0;
    function* every(gap) {
      try {
        for (let time = gap; ; time += gap) yield at(time);
      } finally {
        closed++;
      }
    }
    const endless = range(1, Infinity).pipe(map((count) => at(7 * count)));
    const first = await all(mergeByTime(lineTsp, every(2), every(5), endless).pipe(take(6)));
    expect([first.map(({ release }) => release), closed]).toEqual([[2, 4, 5, 6, 7, 8], 2]);
  });

  test("names a source that goes back in time, a move without a time, and a problem without time", async () => {
    await expect(all(mergeByTime(lineTsp, [], of(at(2), at(1))))).rejects.toThrow(
      "source 2 of mergeByTime goes back in time, from 2 to 1",
    );
    await expect(all(mergeByTime(lineTsp, [{ until: 3 }]))).rejects.toThrow(
      /no request of line-tsp with a time/,
    );
    expect(() => mergeByTime(binPacking)).toThrow(/those of bin-packing do not/);
  });
});

describe("shifting and scaling", () => {
  test.each([
    [packets, { release: 1, deadline: 3, weight: 5 }, { release: 22, deadline: 26, weight: 5 }],
    [lineTsp, { position: 1, release: 1 }, { position: 1, release: 22 }],
    [machineMinimization, { release: 1, size: 2, deadline: 4 }, { release: 22, size: 2, deadline: 28 }],
    [stochasticScheduling, { time: 3 }, { release: 20, weight: 1, time: 3 }],
  ])("move the points in time of a request, and nothing else (%#)", async (problem, request, moved) => {
    expect(await all(of(request).pipe(shiftTime(problem, 10), scaleTime(problem, 2)))).toEqual([moved]);
  });

  test.each(problemIds)("move the arrivals of %s, if it has any", async (id) => {
    const { problem, adversaries, template } = await loadModel(id);
    if (!problem.time) return expect(() => shiftTime(problem, 1)).toThrow(/arrive over time/);
    const { workload } = await template();
    const requests = movesOf(
      problem,
      adversaries.find(({ name }) => name === workload),
    ).pipe(take(5));
    const times = async (stream) => (await all(stream)).map(problem.time);
    expect(await times(requests.pipe(scaleTime(problem, 2), shiftTime(problem, 3)))).toEqual(
      (await times(requests)).map((time) => 2 * time + 3),
    );
  });

  test("refuse what is no shift or factor", () => {
    expect(() => shiftTime(packets, Number.NaN)).toThrow(/finite number/);
    expect(() => scaleTime(packets, 0)).toThrow(/positive factor/);
  });
});

describe("arrivals", () => {
  /** The mean of the counts in 2000 windows of 50, and their variance over that mean. */
  async function countsOf(arrivals, options) {
    const counts = Array(2000).fill(0);
    for (const time of await all(arrivals({ ...options, until: 100_000 }))) counts[Math.floor(time / 50)]++;
    return [mean(counts), variance(counts) / mean(counts)];
  }

  // Each tolerance is at least four standard errors.
  test("Poisson counts have the mean and the variance rate × length", async () => {
    const [average, dispersion] = await countsOf(poissonArrivals, { rate: 2 });
    expect(Math.abs(average - 100)).toBeLessThan(4 * Math.sqrt(100 / 2000));
    expect(Math.abs(dispersion - 1)).toBeLessThan(4 * Math.sqrt(2 / 2000));
  });

  test("bursts keep the mean, and have the dispersion of an interrupted Poisson process", async () => {
    const [rate, on, off] = [2, 1, 4];
    const [average, dispersion] = await countsOf(burstyArrivals, { rate, on, off });
    const [peak, decay] = [(rate * (on + off)) / on, 1 / on + 1 / off];
    const expected = 1 + ((2 * (peak - rate)) / decay) * (1 - 1 / (50 * decay));
    expect(Math.abs(average - 100)).toBeLessThan(4 * Math.sqrt((100 * expected) / 2000));
    expect(Math.abs(dispersion / expected - 1)).toBeLessThan(5 * Math.sqrt(2 / 2000));
  });

  test("a seed gives each subscriber the same times, and another seed others", async () => {
    const [one, other] = [1, 2].map((seed) => poissonArrivals({ rate: 1, seed }).pipe(take(5)));
    expect(await all(one)).toEqual(await all(one));
    expect(await all(one)).not.toEqual(await all(other));
  });

  test("in an adversary they follow the run's seed, and the input counts as random", async () => {
    const adversary = defineAdversary(lineTsp, {
      name: "poisson",
      stream: ({ random }) => poissonArrivals({ rate: 1, until: 9, random }).pipe(map((time) => at(time, 1))),
    });
    const [a, b, c] = await Promise.all(
      [1, 1, 2].map((seed) => run({ problem: lineTsp, policy: replan, adversary, seed })),
    );
    expect([a.randomInput, a.instance]).toEqual([true, b.instance]);
    expect(a.instance).not.toEqual(c.instance);
  });

  test("a rate must be positive", () => {
    expect(() => poissonArrivals({ rate: 0 })).toThrow(
      "poissonArrivals needs a positive number for rate, got 0",
    );
    expect(() => burstyArrivals({ rate: 1, on: 1 })).toThrow(/for off, got undefined/);
  });
});
