// What every model in the catalog must do. A model's kit supplies the small inputs, the brute force and the cheats.
import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  checkModel,
  defineAdversary,
  definePolicy,
  defineProblem,
  findOptimum,
  loadModel,
  parseInstance,
  problemIds,
  RuleViolation,
  refute,
  run,
  search,
  z,
} from "../../src/index.js";
import { Feed } from "../../src/simulator/feed.js";
import { createRandom } from "../../src/simulator/random.js";
import { forAll } from "../helpers.js";
import { kitOf } from "./kit.js";

const quiet = { warn: () => {}, timeLimit: 0 };

function expectClose(actual, expected) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    1e-9 * Math.abs(expected),
  );
}

describe.each(problemIds)("%s", async (id) => {
  const { problem, policies, adversaries, claims } = await loadModel(id);
  const kit = await kitOf(id);
  const instances = kit.instances.map((data) => parseInstance(problem, data, quiet));
  const applicable = (setup) => policies.filter((policy) => policy.requires(setup) === undefined);
  const small = (adversary) =>
    kit.params?.[adversary.name] ? adversary.with(kit.params[adversary.name]) : adversary;

  test("a copy with further fields keeps them through a run", () => {
    const more = (schema) => schema.safeExtend({ extra: z.number() });
    const copy = defineProblem({ ...problem, setup: more(problem.setup), request: more(problem.request) });
    return forAll(10, kit.instances, async ({ setup = {}, requests }) => {
      const whole = parseInstance(problem, { setup, requests }, quiet).setup;
      const [policy] = applicable(whole);
      const adversary = defineAdversary(copy, {
        name: "marked",
        setup: () => ({ ...whole, ...setup, extra: 7 }),
        *play() {
          const time = problem.time ?? (() => 0);
          for (const request of requests.toSorted((a, b) => time(a) - time(b)))
            yield { ...request, extra: 7 };
        },
      });
      const { instance } = await run({ problem: copy, policy, adversary, ...quiet });
      expect([instance.setup, ...instance.requests].map(({ extra }) => extra)).toEqual(
        Array(requests.length + 1).fill(7),
      );
    });
  });

  test("every policy, adversary and claim has its own name and states its basis", async () => {
    for (const group of [policies, adversaries, await claims()]) {
      expect(new Set(group.map((each) => each.name ?? each.id)).size).toBe(group.length);
      for (const each of group) {
        expect(["published", "reconstructed"]).toContain(each.basis);
        expect(each.summary ?? each.statement).toBeTruthy();
        if (each.basis === "published" || each.kind !== "adversary")
          expect(each.citation, each.name).toBeTruthy();
      }
    }
  });

  test("the optimum equals brute force", () =>
    forAll(kit.runs ?? 200, instances, async (instance) => {
      const optimum = await findOptimum(problem, instance);
      const truth = kit.bruteForce(instance);
      if (kit.isExact?.(instance) ?? true) {
        expect(optimum.upper).toBe(optimum.lower);
        expectClose(optimum.lower, truth);
      } else expect(optimum.lower).toBeLessThanOrEqual(truth * (1 + 1e-9));
      const feasibleEnd = problem.objective === "min" ? optimum.upper : optimum.lower;
      expect(problem.check(instance, optimum.solution, "offline")).toBe(feasibleEnd);
    }));

  test("with no time to spend, the interval still holds the optimum", () =>
    forAll(50, instances, async (instance) => {
      const { lower, upper } = await findOptimum(problem, instance, { timeLimit: 0 });
      const truth = kit.bruteForce(instance);
      expect(lower).toBeLessThanOrEqual(truth * (1 + 1e-9));
      if (kit.isExact?.(instance) ?? true) expect(upper).toBeGreaterThanOrEqual(truth * (1 - 1e-9));
    }));

  test("it passes the checks that a user's model gets", async () => {
    const sampled = fc.sample(instances, { seed: 20170612, numRuns: 80 });
    const findings = await checkModel({ problem, policies }, { instances: sampled });
    expect(findings.filter(({ verdict }) => verdict === "failed")).toEqual([]);
    expect(findings.filter(({ verdict }) => verdict === "passed").map(({ check }) => check)).toEqual(
      expect.arrayContaining([
        "referee",
        "policies",
        "picture",
        "mutations",
        problem.decisions ? "decisions" : "replies",
        ...(id === "unknown-machines" ? [] : ["future"]),
      ]),
    );
  });

  test.each(adversaries.map((each) => [each.name, small(each)]))(
    "refute finds no fault in %s, does no worse than the model's policies, and its response plays again",
    async (_, adversary) => {
      const options = { problem, adversary, timeLimit: 0, ...quiet };
      const found = await refute({ ...options, evaluations: 30, jobs: 1 });
      expect(found.fault).toBeUndefined();
      if (found.randomized) return;
      expect((await run({ ...options, policy: found.reply })).value).toBeCloseTo(found.value, 6);
      for (const policy of applicable(Feed.of(problem, adversary, {}, 1).setup))
        expect(found.ratio.lower).toBeLessThanOrEqual((await run({ ...options, policy })).ratio.lower + 1e-9);
    },
  );

  test.each(adversaries.map((each) => [each.name, small(each)]))(
    "a seed replays %s, and so does its saved run",
    async (_, adversary) => {
      const opponents = applicable(Feed.of(problem, adversary, {}, 7).setup);
      expect(opponents.length).toBeGreaterThan(0);
      for (const policy of opponents) {
        const options = { problem, policy, seed: 7, ...quiet };
        const first = await run({ ...options, adversary });
        const again = await run({ ...options, adversary });
        const replayed = await run({ ...options, adversary: JSON.parse(JSON.stringify(first.instance)) });
        expect(JSON.stringify(again)).toBe(JSON.stringify(first));
        expect(JSON.stringify(replayed.solution)).toBe(JSON.stringify(first.solution));
        expect(replayed.value).toBe(first.value);
        expect(first.randomized).toBe(policy.randomized);
      }
    },
  );

  test.each(kit.cheatingPolicies)("a cheating policy is refused: %s", async (rule, create) => {
    const policy = definePolicy(problem, { name: "cheat", create });
    const error = await run({ problem, policy, adversary: kit.sample }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RuleViolation);
    expect(error.message).toMatch(/^policy "cheat", step \d+: /);
    expect(error.rule).toMatch(rule);
  });

  test.each(kit.cheatingMoves)("a cheating adversary is refused: %s", async (rule, moves) => {
    const adversary = defineAdversary(problem, {
      name: "cheat",
      adaptive: true,
      setup: () => kit.sample.setup,
      *play() {
        for (const move of moves) yield move;
      },
    });
    const [policy] = applicable(parseInstance(problem, kit.sample).setup);
    const error = await run({ problem, policy, adversary }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RuleViolation);
    expect(error.message).toMatch(new RegExp(`^adversary "cheat", step ${moves.length}: `));
    expect(error.rule).toMatch(rule);
  });

  test.each(kit.infeasible)("the checker refuses a bad solution: %s", (reason, solution) => {
    expect(() => problem.check(parseInstance(problem, kit.sample), solution, "offline")).toThrow(reason);
  });

  test("mutations keep an input legal, and a search returns an instance that replays to its ratio", async () => {
    const random = createRandom(1, "mutations");
    for (const { setup: given } of fc.sample(instances, { seed: 1, numRuns: 4 })) {
      const setup = parseInstance(problem, {
        setup: { ...given, ...problem.mutations.setup?.(given, random) },
        requests: [],
      }).setup;
      let candidate = problem.mutations.start(setup, random);
      for (let step = 0; step < 100; step++) {
        candidate = problem.mutations.mutate(candidate, random);
        parseInstance(problem, candidate, quiet);
      }
    }
    const setup = kit.searchSetup ?? parseInstance(problem, kit.sample).setup;
    const policy = applicable(parseInstance(problem, { ...kit.sample, setup }).setup).find(
      ({ randomized }) => !randomized,
    );
    const { ratio, instance, evaluations } = await search({ problem, policy, setup, evaluations: 150 });
    expect(evaluations).toBeLessThanOrEqual(150);
    expect((await run({ problem, policy, adversary: JSON.parse(JSON.stringify(instance)) })).ratio).toEqual(
      ratio,
    );
  });

  const cases = new URL(`../fixtures/cases/${id}.jsonl`, import.meta.url);
  if (existsSync(cases)) {
    test("the cases from an independent implementation agree", async () => {
      for (const line of readFileSync(cases, "utf8").trim().split("\n")) {
        const { instance, optimum, values } = JSON.parse(line);
        const found = await findOptimum(problem, instance);
        expectClose(found.lower, optimum);
        expectClose(found.upper, optimum);
        for (const [name, value] of Object.entries(values)) {
          const policy = policies.find((each) => each.name === name);
          expectClose((await run({ problem, policy, adversary: instance })).value, value);
        }
      }
    });
  }
});
