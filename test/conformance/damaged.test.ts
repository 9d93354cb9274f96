// Decisions and solutions that are right except in one place, as a slip in a user's code leaves them.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { definePolicy, loadModel, parseInstance, problemIds, RuleViolation, run } from "../../src/index.js";
import { kitOf } from "./kit.js";

const quiet = { warn: () => {}, timeLimit: 0 };
const JUNK = [null, undefined, "x", -1, [], {}, [null]];

/** Copies of a value, in each of which one part has given way to one of `replacements(part)`. */
function* damaged(value, replacements) {
  yield* replacements(value);
  if (typeof value !== "object" || value === null) return;
  for (const key of Object.keys(value).slice(0, 5))
    for (const part of damaged(value[key], replacements))
      yield Array.isArray(value) ? value.with(Number(key), part) : { ...value, [key]: part };
}

const withNaN = (value) => [...damaged(value, (part) => (typeof part === "number" ? [Number.NaN] : []))];
const withJunk = (value) => [...damaged(value, () => JUNK)];

describe.each(problemIds)("%s", async (id) => {
  const { problem, policies } = await loadModel(id);
  const kit = await kitOf(id);
  const games = [kit.sample, ...fc.sample(kit.instances, { seed: 3, numRuns: 2 })].flatMap((adversary) => {
    const { setup } = parseInstance(problem, adversary, quiet);
    const applicable = policies.filter((policy) => policy.requires(setup) === undefined);
    return applicable.map((policy) => ({ problem, policy, adversary, ...quiet }));
  });

  /** Plays a game once for each way to damage the decision `step`, and gives that decision with the run's value or error. */
  async function* slips(game, step, damage) {
    for (let index = 0; ; index++) {
      let slip: unknown[] = [];
      const policy = definePolicy(problem, {
        name: "slip",
        create({ setup, random }) {
          const decide = game.policy.start(setup, random);
          let steps = 0;
          return (view) => {
            const decision = decide(view);
            if (++steps !== step) return decision;
            slip = damage(decision).slice(index, index + 1);
            return slip.length > 0 ? slip[0] : decision;
          };
        },
      });
      const { value, error } = await run({ ...game, policy }).catch((error) => ({ error }));
      if (slip.length === 0) return;
      yield { decision: slip[0], value, error };
    }
  }

  test("NaN in a decision is named as the policy's foul, unless it changes nothing", async () => {
    for (const game of games) {
      const sound = await run(game);
      for (const step of [1, 2, 3])
        for await (const { decision, value, error } of slips(game, step, withNaN))
          if (error) expect(error.message, JSON.stringify(decision)).toMatch(/^policy "slip", .*NaN/);
          else expect(value, JSON.stringify(decision)).toBe(sound.value);
    }
  });

  test("a decision with a part of another type is played or refused, and breaks nothing", async () => {
    let refused = 0;
    for await (const { decision, error } of slips(games[0], 1, withJunk)) {
      if (error === undefined) continue;
      expect(error, JSON.stringify(decision)).toBeInstanceOf(RuleViolation);
      refused++;
    }
    expect(refused).toBeGreaterThan(0);
  });

  test("a solution with NaN in it gets no other value from the checker", async () => {
    for (const game of games) {
      const { instance, solution } = await run(game);
      const value = problem.check(instance, solution, "online");
      for (const wrong of withNaN(solution)) {
        let outcome: unknown;
        try {
          outcome = problem.check(instance, wrong, "online");
        } catch (error) {
          outcome = error.name;
        }
        expect([value, "Infeasible"], JSON.stringify(wrong).slice(0, 200)).toContain(outcome);
      }
    }
  });
});
