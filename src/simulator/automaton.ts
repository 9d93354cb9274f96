// A policy whose memory is data, and how it is played.
import { dequal } from "dequal";
import { Foul, InputError, show } from "./errors.js";
import type { Warn } from "./instance.js";
import type { Presenter } from "./parts/automata.js";
import type { Decide, Model } from "./problem.js";
import { fallingAs, type Random } from "./random.js";
import { expectParts } from "./suggest.js";

/** A policy as a function of its memory and its view. It may change the memory that it is given, and nothing else. */
export interface Automaton<View, Decision, Memory, Given> {
  start(context: Given): Memory;
  step(memory: NoInfer<Memory>, view: View, context: Given): readonly [Decision, NoInfer<Memory>];
}

interface AutomatonContext {
  readonly setup: object;
  readonly params: object;
  readonly random: Random;
}

export type AnyAutomaton = Automaton<unknown, unknown, unknown, AutomatonContext>;

/** For so many decisions of a run, the automaton is also shown the whole views, to see whether that matters to it. */
const COMPARED = 50;

export function expectAutomaton(name: string, automaton: AnyAutomaton): void {
  expectParts("an automaton", automaton, ["start", "step"]);
  for (const part of ["start", "step"] as const)
    if (typeof automaton?.[part] !== "function")
      throw new InputError(
        `policy "${name}": its automaton's ${part} must be a function, got ${show(automaton?.[part])}`,
      );
}

/** One step's decision and next memory. */
export function stepOf(
  automaton: AnyAutomaton,
  memory: unknown,
  view: unknown,
  context: AutomatonContext,
): readonly [unknown, unknown] {
  const answer = automaton.step(memory, view, context);
  if (Array.isArray(answer) && answer.length === 2) return answer;
  throw new Foul("policy", `an automaton's step must return [decision, memory], got ${show(answer)}`);
}

function started(automaton: AnyAutomaton, context: AutomatonContext): (view: unknown) => unknown {
  let memory = automaton.start(context);
  return (view) => {
    const answer = stepOf(automaton, memory, view, context);
    memory = answer[1];
    return answer[0];
  };
}

/** The running policy. It warns if it would decide otherwise on the views that a closure gets. */
export function playAutomaton<M extends Model>(
  name: string,
  automaton: AnyAutomaton,
  context: AutomatonContext,
  presenter: Presenter<M> | undefined,
  warn: Warn | undefined,
): Decide<M> {
  const bare = started(automaton, context);
  const decide = presenter ? presenter.wrap(bare) : bare;
  if (!warn || !presenter?.hides) return decide;

  let [left, twin]: [number, typeof bare | undefined] = [COMPARED, undefined];
  // Draws would differ anyway, so the first one ends the comparison.
  const random = fallingAs([], () => {
    throw new Error("it draws");
  });
  return (view) => {
    const decision = decide(view);
    if (left-- <= 0) return decision;
    let other = decision;
    try {
      twin ??= started(automaton, { ...context, random });
      other = twin(view);
    } catch {
      left = 0;
    }
    if (dequal(decision, other)) return decision;
    left = 0;
    warn(`policy "${name}" would decide otherwise with create, as an automaton is shown ${presenter.hides}`);
    return decision;
  };
}
