import { snapshot } from "../../base/structures/snapshot.js";
import { parseInstance } from "../../simulator/instance.js";
import type { Policy } from "../../simulator/policy.js";
import type { DecisionEvent, Instance } from "../../simulator/problem.js";
import { unlessRefused, unwarned } from "./samples.js";
import { type Check, Flaw, play, type Trial, wrapped } from "./trial.js";

/** A decision this close to the time of a request, as a share of it, may have seen the request. */
const CLOSE = 1e-9;

/** The policies tried on each input. They take turns from input to input. */
const POLICIES = 2;

/** A view's methods are asked without arguments, or about each small number. */
const questions = (arity: number): number[][] =>
  arity === 0 ? [[]] : Array.from({ length: 9 }, (_, number) => Array(arity).fill(number));

interface Seen {
  readonly views: readonly string[];
  readonly decisions: readonly DecisionEvent[];
}

function observe(trial: Trial, policy: Policy, calls?: typeof questions): Seen {
  const views: string[] = [];
  const decisions: DecisionEvent[] = [];
  const spy = wrapped(trial.problem, policy, (decide, setup) => (view) => {
    views.push(`${views.length === 0 ? `setup ${snapshot(setup)}, ` : ""}${snapshot(view, calls)}`);
    return decide(view);
  });
  play(trial, spy, (event) => event.type === "decision" && decisions.push(event));
  return { views, decisions };
}

/** The part of a text around its first difference from another. */
function excerpt(text: string, other: string): string {
  let at = 0;
  while (at < text.length && text[at] === other[at]) at++;
  const [from, to] = [Math.max(0, at - 50), at + 30];
  return `${from > 0 ? "…" : ""}${text.slice(from, to)}${to < text.length ? "…" : ""}`;
}

/** Until a request is revealed, a policy must see the same whatever that request is, and whether or not it comes. */
export const checkFuture: Check = (trial) => {
  const { problem, instance } = trial;
  const { disclosure = {} } = problem;
  if (disclosure === "at the start") return false;
  const { setup, requests } = instance;

  function isEarly({ decisions }: Seen, step: number, cut: number): boolean {
    if (typeof disclosure === "string" || step >= decisions.length) return false;
    if (disclosure.isSecret) return disclosure.isSecret(decisions.slice(0, step), cut);
    const { time } = decisions[step];
    const arrival = time === undefined ? undefined : problem.time?.(requests[cut]);
    const revealed = disclosure.revealedAt?.(requests[cut], setup, cut) ?? arrival ?? cut;
    return (
      (time !== undefined && (disclosure.revealedAt || problem.time) ? time : step) <
      revealed - CLOSE * Math.abs(revealed)
    );
  }

  const first = JSON.stringify(requests).length;
  let hasCompared = false;
  for (let turn = 0; turn < Math.min(POLICIES, trial.policies.length); turn++) {
    const policy = trial.policies[(first + turn) % trial.policies.length];
    // A method that changes the view may spoil the run, and is then left alone.
    const asked = unlessRefused(() => observe(trial, policy, questions));
    const seen = asked ?? observe(trial, policy);
    for (const cut of requests.keys()) {
      const changed = disclosure.alter?.(instance, cut) ?? requests.slice(0, cut);
      const other = unlessRefused(() => {
        const variant: Instance = parseInstance(problem, { setup, requests: changed }, unwarned);
        return observe({ ...trial, instance: variant }, policy, asked && questions);
      });
      for (let step = 0; other && isEarly(seen, step, cut) && isEarly(other, step, cut); step++) {
        const [one, two] = [seen.views[step], other.views[step]];
        hasCompared = true;
        if (one !== two)
          throw new Flaw(
            `a view leaks the future: at decision ${step + 1} the policy sees ${excerpt(one, two)}, but ${excerpt(two, one)} if request ${cut + 1} ${disclosure.alter ? "is altered" : "does not come"}`,
          );
      }
    }
  }
  return hasCompared;
};
