// The optimum of a long input in linear time, for a step problem with `forget`: a shortest path through the forgotten states.
import { nearlyEqual, sumOf } from "../base/numbers/rounding.js";
import { canonicalText } from "../base/structures/canonical.js";
import { InputError } from "../simulator/errors.js";
import type { Instance } from "../simulator/problem.js";
import { bestOf, MAX_EXHAUSTIVE_STEPS } from "./exhaustive.js";
import { auditForget } from "./forget.js";
import type { AnyStepRules } from "./step-rules.js";

interface ForgottenState {
  readonly state: object;
  /** By the text of a request. */
  readonly edges: Map<string, { decision: unknown; gain: number; to: ForgottenState }[]>;
}

/** The best way to a state. */
interface Trail {
  readonly value: number;
  readonly decision?: unknown;
  readonly before?: Trail;
}

/** The distinct requests on which `forget` is held against the rules. */
const AUDITED = 50;

/** A tool asks for many optima. For each definition, these are the states found and audited under the latest setup, unless they are many. */
const graphs = new WeakMap<object, { readonly setup: string; readonly known: Map<string, ForgottenState> }>();
const MOST_KEPT = 5000;

/** Undefined if the states are too many, or if what they forget makes a difference. */
export function bestByForgetting(
  rules: AnyStepRules,
  { setup, requests }: Instance,
  objective: "min" | "max",
): { readonly solution: unknown[]; readonly bound: number } | undefined {
  const [kept, setupText] = [graphs.get(rules.definition), canonicalText(setup)];
  const known = kept?.setup === setupText ? kept.known : new Map<string, ForgottenState>();
  graphs.delete(rules.definition);
  const [freshStates, freshRequests] = [new Set<object>(), new Map<string, object>()];
  const sign = objective === "min" ? 1 : -1;
  let steps = 0;
  function nodeOf(real: object): ForgottenState {
    const state = rules.forgotten(real);
    const key = canonicalText(state);
    steps++;
    if (!known.has(key)) known.set(key, { state, edges: new Map() });
    return known.get(key) as ForgottenState;
  }

  let layer = new Map<ForgottenState, Trail>([[nodeOf(rules.start), { value: rules.value(rules.start) }]]);
  for (const request of requests) {
    const [text, next] = [canonicalText(request), new Map<ForgottenState, Trail>()];
    for (const [{ state, edges }, before] of layer) {
      if (!edges.has(text)) {
        const view = rules.view(state, request);
        const all = rules.decisions(view).map((decision) => {
          const after = rules.after(state, view, decision);
          return { decision, gain: rules.value(after) - rules.value(state), to: nodeOf(after) };
        });
        edges.set(text, all);
        freshStates.add(state);
        freshRequests.set(text, request);
      }
      if (steps > MAX_EXHAUSTIVE_STEPS / 2) return undefined;
      for (const { decision, gain, to } of edges.get(text) ?? []) {
        const [value, held] = [before.value + gain, next.get(to)];
        if (!held || sign * value < sign * held.value) next.set(to, { value, decision, before });
      }
    }
    layer = next;
  }

  const best = bestOf(objective, [...layer.values()]);
  const solution: unknown[] = [];
  for (let trail = best; trail.before; trail = trail.before) solution.push(trail.decision);
  solution.reverse();
  try {
    const audited = [...freshRequests.values()].slice(0, AUDITED);
    if (audited.length > 0) auditForget(rules, audited, [...freshStates]);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  if (sumOf(known.values(), ({ edges }) => edges.size) <= MOST_KEPT)
    graphs.set(rules.definition, { setup: setupText, known });
  let state = rules.start;
  for (const [index, request] of requests.entries()) {
    const view = rules.view(state, request);
    if (rules.fault(view, solution[index]) !== undefined) return undefined;
    state = rules.after(state, view, solution[index]);
  }
  const bound = rules.value(state);
  return nearlyEqual(bound, best.value, requests.length * Math.abs(bound)) ? { solution, bound } : undefined;
}
