// Long lists take other paths than the short ones of the conformance suite.
import { expect, test } from "vitest";
import { containment } from "../../src/algorithms/intervals/containment.js";
import { granuleOf } from "../../src/base/numbers/granule.js";
import { orderOf } from "../../src/base/structures/lists.js";
import { inOrderOfPlay } from "../../src/problems/intervals/order.js";
import { checkSchedule } from "../../src/problems/packets/check.js";
import { heaviestSchedule } from "../../src/problems/packets/optimum.js";
import { byShifting } from "../../src/problems/packets/shifting.js";
import { checkPieces } from "../../src/problems/shared/scheduling/schedule.js";
import { windowsOf } from "../../src/problems/shared/scheduling/windows.js";
import { Row } from "../../src/problems/skyline/row.js";
import { createRandom } from "../../src/simulator/random.js";

const random = createRandom(1, "long lists");
const listOf = (length, draw) => Array.from({ length }, (_, at) => draw(at));

test.each([
  ["evenly spread", () => random.between(-5, 5)],
  ["often equal", () => random.int(0, 9)],
  ["all equal", () => 7],
  ["nearly in order", (at) => at + 9 * random()],
  ["in order but for a few", (at) => (at % 3000 === 2999 ? 5000 * random() : at)],
  ["falling", (at) => -at],
  ["of all magnitudes", () => 2 ** random.int(-1070, 1020) * random.pick([-1, 1])],
  ["in part infinite", () => random.pick([random(), Infinity, -Infinity])],
])("keys that are %s are sorted, and equal ones keep their order", (_, draw) => {
  for (const length of [33, 500, 5000]) {
    const keys = listOf(length, draw);
    const expected = [...keys.keys()].sort((a, b) => (keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : 0));
    expect([...orderOf(length, (at) => keys[at])]).toEqual(expected);
  }
});

test.each([
  [0.7, 3],
  [1.5, 4],
  [3, 12],
])("shifting sends as much as the tree, at rate %d and span %d", (rate, span) => {
  const requests = listOf(3000, () => {
    const release = 1e12 + random.int(0, Math.floor(3000 / rate));
    return { release, deadline: release + random.int(0, span - 1), weight: random.int(0, 20) };
  }).sort((a, b) => a.release - b.release);
  expect(checkSchedule({ requests }, byShifting(requests))).toBe(
    checkSchedule({ requests }, heaviestSchedule(requests)),
  );
});

test("shifting gives up on traffic that would take it quadratic time", () => {
  expect(byShifting(listOf(3000, () => ({ release: 0, deadline: 1e9, weight: 1 })))).toBeUndefined();
});

test.each([10, 400])("intervals up to %d long are ordered, and what they contain is counted", (longest) => {
  const written = listOf(2500, () => ({
    release: random.int(0, 1500),
    length: random.int(1, longest),
    fails: random.chance(0.5),
  }));
  const ordered = inOrderOfPlay(written);
  expect(ordered).toEqual(written.toSorted((a, b) => a.release - b.release || b.length - a.length));
  const [windows, inspect] = [windowsOf(ordered), containment()];
  const counted = windows.map(({ id, end }) => {
    const inside = windows.slice(id + 1).filter(({ release }) => release < end);
    return {
      contained: inside.filter((other) => other.end <= end).length,
      sticksOut: inside.some((other) => other.end > end),
    };
  });
  expect(windows.map((interval) => inspect({ interval, windows }))).toEqual(counted);
});

test("pieces are judged alike in every order", () => {
  const rules = {
    jobs: 2,
    machines: 2,
    preemptive: true,
    migratory: true,
    release: () => 0,
    duration: () => 3,
  };
  const piece = (job, machine, start, end) => ({ job, machine, start, end });
  const legal = [piece(0, 0, 0, 1), piece(1, 1, 0, 1), piece(0, 1, 1, 3), piece(1, 0, 1, 3)];
  for (let round = 0; round < 50; round++) {
    expect([...checkPieces(random.shuffle(legal), rules).ends]).toEqual([3, 3]);
    expect(() =>
      checkPieces(random.shuffle([piece(0, 0, 0, 2), piece(0, 1, 1, 2), piece(1, 0, 2, 5)]), rules),
    ).toThrow(/runs twice/);
  }
});

test("a granule is found for short decimals only", () => {
  expect([[4, 6, 0], [0.1 + 0.2, 1.2], [1, 1 / 3], [1, 1 + 1e-12], [2 ** 60]].map(granuleOf)).toEqual([
    2, 0.3, 0, 0, 0,
  ]);
});

test("a row of many pages knows what overlaps it, where ends touch too", () => {
  const [row, held] = [new Row(), []];
  for (let round = 0; round < 4000; round++) {
    const start = random.int(-2000, 2000);
    const span = { start, end: start + random.int(1, 6) };
    const overlaps = held.some((other) => other.start < span.end && span.start < other.end);
    expect(row.overlaps(span)).toBe(overlaps);
    if (overlaps) continue;
    row.add(span);
    held.push(span);
  }
  expect(held.length).toBeGreaterThan(600);
});
