import { bestOf, EXHAUSTIVE, MAX_EXHAUSTIVE_STEPS, TooManyDecisions } from "../simulator/exhaustive.js";
import type { Instance, Model, Problem, Solved } from "../simulator/problem.js";
import type { AnyStepRules } from "./step-rules.js";

interface Reached {
  readonly state: object;
  readonly trail?: Trail;
}

interface Trail {
  readonly decision: unknown;
  readonly before?: Trail;
}

/** A large state counts as one more step for so many characters of its key, which bounds the memory. */
const CHARACTERS_A_STEP = 25;

/** Tries every sequence of decisions, and follows only one of those that reach the same state. */
export function bestOfAllStates<M extends Model>(
  rules: AnyStepRules,
  instance: Instance<M>,
  objective: Problem["objective"],
  valueIn: (state: object) => number,
): Solved<M> {
  let layer: Reached[] = [{ state: rules.start }];
  let steps = 0;
  for (const request of instance.requests) {
    const next = new Map<string, Reached>();
    for (const { state: from, trail: before } of layer) {
      const view = rules.view(from, request);
      for (const decision of rules.decisions(view)) {
        const state = rules.after(from, view, decision);
        const key = rules.key(state);
        steps += 1 + key.length / CHARACTERS_A_STEP;
        if (steps > MAX_EXHAUSTIVE_STEPS) throw new TooManyDecisions(instance);
        if (!next.has(key)) next.set(key, { state, trail: { decision, before } });
      }
    }
    layer = [...next.values()];
  }
  const best = bestOf(
    objective,
    layer.map(({ state, trail }) => ({ trail, value: valueIn(state) })),
  );
  const decisions: unknown[] = [];
  for (let { trail } = best; trail; trail = trail.before) decisions.push(trail.decision);
  return { solution: decisions.reverse(), bound: best.value, method: EXHAUSTIVE };
}
