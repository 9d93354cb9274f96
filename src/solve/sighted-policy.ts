// Minimax lets the policy know the whole position. A real policy knows only its views, which may hide a part of it.
import type { Path, ReplayedGame } from "../games/replayed-game.js";
import type { Model } from "../simulator/problem.js";
import type { Choice } from "../simulator/replay.js";
import { snapshot } from "../structures/snapshot.js";

/** A policy after some history: for each next view, its choice, and the policy from there on. */
type Memory = Map<string, { readonly choice: Choice; readonly next: Memory }>;

/**
 * Whether a policy was found that decides by its views alone, and stays in positions that `holds` accepts on every input.
 * It keeps the first such choice for each history, so where the views hide something it may miss one that exists.
 */
export function holdsBySight<M extends Model>(
  rules: ReplayedGame<M>,
  holds: (position: Path<M>) => boolean,
): boolean {
  /** The memory after the decisions that lead to `reply`, which are entered if they contradict none made before. */
  function remember(memory: Memory, from: Path<M>, reply: Path<M>): Memory | undefined {
    const views: string[] = [];
    rules.watch(reply, (view, step) => {
      if (step >= from.choices.length) views.push(snapshot(view));
    });
    let here = memory;
    for (const [index, view] of views.entries()) {
      const choice = reply.choices[from.choices.length + index];
      const known = here.get(view) ?? { choice, next: new Map() };
      if (known.choice !== choice) return undefined;
      here.set(view, known);
      here = known.next;
    }
    return here;
  }

  function answers(position: Path<M>, memory: Memory): boolean {
    return rules.turns(position).every((turn) => {
      const replies = rules.replies(position, turn);
      for (const reply of replies ?? []) {
        const next = holds(reply) && remember(memory, position, reply);
        if (next) return answers(reply, next);
      }
      return replies === undefined;
    });
  }

  return answers(rules.start, new Map());
}
