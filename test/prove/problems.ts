// Small problems for `prove`, and a brute force that shares nothing with it.
import fc from "fast-check";
import { expect } from "vitest";
import { definePolicy, defineStepProblem, prove, run, verify, z } from "../../src/index.js";

export const upTo = (count) => [...Array(count).keys()];

/** "3/2" or "inf" as a number. */
export const numberOf = (text) =>
  text === "inf"
    ? Infinity
    : text
        .split("/")
        .map(Number)
        .reduce((a, b) => a / b);

export const pagingWith = (parts = {}) =>
  defineStepProblem({
    id: "paging",
    objective: "min",
    setup: { slots: z.int().default(2) },
    request: { page: z.int().min(0) },
    start: ({ slots }) => ({ cache: upTo(slots), faults: 0 }),
    decisions: ({ cache, page }) => (cache.includes(page) ? [null] : cache),
    step: ({ cache, faults, page }, evicted) =>
      evicted === null ? {} : { cache: cache.with(cache.indexOf(evicted), page), faults: faults + 1 },
    value: ({ faults }) => faults,
    forget: (state) => ({ ...state, faults: 0 }),
    ...parts,
  });

export const paging = pagingWith();

export const pages = (count) => upTo(count).map((page) => ({ page }));

export const automaton = (problem, start, step, more = {}) =>
  definePolicy(problem, { name: "mine", automaton: { start, step }, ...more });

export const lru = automaton(
  paging,
  ({ setup }) => upTo(setup.slots),
  (byAge, { page }) => {
    const out = byAge.includes(page) ? page : byAge[0];
    return [out === page ? null : out, [...byAge.filter((other) => other !== out), page]];
  },
);

export const windows = (span, weights) =>
  upTo(span).flatMap((deadline) => weights.map((weight) => ({ release: 0, deadline, weight })));

const grid = (rows, columns, cell) =>
  fc.array(fc.array(cell, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows });

/** Any problem with a few states: for each state and letter, the decisions with their values and next states. And any automaton for it. */
export const anyTables = fc
  .record({
    states: fc.integer({ min: 1, max: 4 }),
    letters: fc.integer({ min: 1, max: 3 }),
    memories: fc.integer({ min: 1, max: 3 }),
  })
  .chain(({ states, letters, memories }) =>
    fc.record({
      objective: fc.constantFrom("min", "max"),
      opening: fc.constantFrom(0, 0, 2),
      rules: grid(
        states,
        letters,
        fc.array(fc.tuple(fc.constantFrom(0, 0.5, 1, 1, 2, 3), fc.nat(states - 1)), {
          minLength: 1,
          maxLength: 3,
        }),
      ),
      policy: fc.array(grid(states, letters, fc.tuple(fc.nat(2), fc.nat(memories - 1))), {
        minLength: memories,
        maxLength: memories,
      }),
    }),
  );

/** A task system: any state can be changed for any other at a price, so that its work functions are finitely many. */
export const taskSystems = fc
  .record({ states: fc.integer({ min: 2, max: 3 }), letters: fc.integer({ min: 2, max: 3 }) })
  .chain(({ states, letters }) =>
    fc
      .record({
        objective: fc.constantFrom("min", "max"),
        price: fc.integer({ min: 1, max: 2 }),
        costs: grid(letters, states, fc.nat(2)),
      })
      .map(({ objective, price, costs }) => {
        const worth = (loss) => (objective === "min" ? loss : 4 - loss);
        const rules = upTo(states).map((from) =>
          costs.map((task) => upTo(states).map((to) => [worth(task[to] + (from === to ? 0 : price)), to])),
        );
        return { objective, opening: 0, rules };
      }),
  );

export const problemOf = ({ objective, opening, rules }) =>
  defineStepProblem({
    id: "tables",
    objective,
    request: { letter: z.int() },
    start: () => ({ state: 0, total: opening }),
    decisions: ({ state, letter }) => [...rules[state][letter].keys()],
    step({ state, letter, total }, decision) {
      const [value, next] = rules[state][letter][decision];
      return { state: next, total: total + value };
    },
    value: ({ total }) => total,
    forget: () => ({ total: 0 }),
  });

export const lettersOf = ({ rules }) => upTo(rules[0].length).map((letter) => ({ letter }));

/** The top and the bottom of the ratio, for every input up to a length. `answer` gives a decision and the next memory. */
export function* everyInput({ objective, opening, rules }, answer, length) {
  const best = Math[objective];
  function* from(memory, state, own, offline, left) {
    const optimum = best(...offline.values());
    yield objective === "min" ? [own, optimum] : [optimum, own];
    for (const letter of left > 0 ? rules[0].keys() : []) {
      const [decision, nextMemory] = answer(memory, state, letter);
      const after = new Map();
      for (const [other, total] of offline)
        for (const [value, next] of rules[other][letter])
          after.set(next, best(total + value, after.get(next) ?? total + value));
      const [value, next] = rules[state][letter][decision];
      yield* from(nextMemory, next, own + value, after, left - 1);
    }
  }
  yield* from(0, 0, opening, new Map([[0, opening]]), length);
}

export const stored = (data) => JSON.parse(JSON.stringify(data));

/** Holds a random automaton's proof against brute force, against the real referee, and against `verify`. */
export async function expectExactRatios(tables) {
  const problem = problemOf(tables);
  const answer = (memory, state, letter) => {
    const [choice, next] = tables.policy[memory][state][letter];
    return [choice % tables.rules[state][letter].length, next];
  };
  const policy = automaton(
    problem,
    () => 0,
    (memory, { state, letter }) => answer(memory, state, letter),
  );
  const proof = await prove({ problem, policy, moves: lettersOf(tables) });
  const [ratio, strict, constant] = [proof.fraction, proof.strict, proof.constant].map(numberOf);
  expect(proof.proved).toBe(true);
  for (const [top, bottom] of everyInput(tables, answer, 8)) {
    if (ratio < Infinity && top > ratio * bottom + constant + 1e-9)
      expect.unreachable(`${top}/${bottom} breaks the inequality`);
    if (strict < Infinity && top > strict * bottom + 1e-9)
      expect.unreachable(`${top}/${bottom} breaks the strict ratio`);
  }

  const partsOn = async (requests) => {
    const { value, optimum } = await run({ problem, policy, adversary: requests });
    return tables.objective === "min" ? [value, optimum.lower] : [optimum.lower, value];
  };
  const { prefix, cycle } = proof.worst;
  const [[halfTop, halfBottom], [top, bottom]] = await Promise.all(
    [120, 240].map((times) => partsOn([...prefix, ...upTo(times).flatMap(() => cycle)])),
  );
  if (ratio > 0) expect((top - halfTop) / (bottom - halfBottom)).toBeCloseTo(ratio, 9);
  else expect(top).toBe(constant);
  if (proof.strictWorst)
    expect((await partsOn(proof.strictWorst)).reduce((a, b) => a / b)).toBeCloseTo(strict, 9);
  else expect(strict).toBe(ratio);

  const certificate = stored(proof.certificate);
  const lowered = ratio === Infinity ? "1000" : `${Math.ceil(ratio * 1000) - 1}/1000`;
  expect((await verify({ problem, certificate: { ...certificate, fraction: lowered } })).valid).toBe(false);
}
