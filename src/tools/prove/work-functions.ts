// The work function of an input gives, for each offline state, the best value with which the input can be served and end there.
// Less its best entry, it is all that the past means to the optimum. Values are losses here: costs, or profits with a minus.
import type { Pace } from "./pace.js";
import { type Successor, type Tabulated, tabulate } from "./tabulate.js";
import type { PackedAutomaton } from "./whole-numbers.js";

/** For each offline state, how far it is behind the best one. Infinite for one that is out of the running. */
export type WorkFunction = readonly number[];

/** The steps spent on finding out which states can shadow which, and the most rounds of that. */
const [SHADOW_WORK, SHADOW_ROUNDS] = [300_000_000, 100_000];

/** For each x and y, the least extra loss at which the offline side in x can answer every input as well as it can in y. */
function shadowLosses(offline: PackedAutomaton, sign: number, letters: number, pace: Pace): Float64Array[] {
  const { states, lists, first, to, value } = offline;
  const extra = Array.from({ length: states }, () => new Float64Array(states));
  let arcs = 0;
  for (const list of lists) arcs += first[list + 1] - first[list];
  const patience = Math.min(SHADOW_ROUNDS, 10 + SHADOW_WORK / (2 * states * arcs));
  /** The least that x pays for one letter and for shadowing each state after it. */
  const answer = new Float64Array(states);
  for (let [round, hasRisen] = [0, true]; hasRisen; round++) {
    hasRisen = false;
    for (let x = 0; x < states; x++) {
      pace.check("comparing the offline states", round);
      for (let letter = 0; letter < letters; letter++) {
        answer.fill(Infinity);
        const own = lists[x * offline.letters + letter];
        for (let arc = first[own]; arc < first[own + 1]; arc++)
          for (let y = 0; y < states; y++)
            answer[y] = Math.min(answer[y], sign * value[arc] + extra[to[arc]][y]);
        for (let y = 0; y < states; y++) {
          const other = lists[y * offline.letters + letter];
          for (let arc = first[other]; arc < first[other + 1]; arc++) {
            const needed = answer[to[arc]] - sign * value[arc];
            if (!(needed > extra[x][y])) continue;
            // What still rises after so long is taken to rise for ever.
            extra[x][y] = round > patience ? Infinity : needed;
            hasRisen = true;
          }
        }
      }
    }
  }
  return extra;
}

/**
 * The automaton of work functions. The value of its one arc is what the letter adds to the optimum, as a whole number. An offline state
 * is dropped once another can shadow it. The last letter ends the input.
 */
export function workFunctionsOf(offline: PackedAutomaton, sign: number, pace: Pace): Tabulated<WorkFunction> {
  const { states, letters, lists, first, to, value } = offline;
  const extra = shadowLosses(offline, sign, letters - 1, pace);

  function successors(before: WorkFunction, letter: number): Successor<WorkFunction>[] {
    const after = Array<number>(states).fill(Infinity);
    for (let state = 0; state < states; state++) {
      if (before[state] === Infinity) continue;
      const list = lists[state * letters + letter];
      for (let arc = first[list]; arc < first[list + 1]; arc++)
        after[to[arc]] = Math.min(after[to[arc]], before[state] + sign * value[arc]);
    }
    const reached = [...after.keys()].filter((state) => after[state] < Infinity);
    for (const y of reached)
      if (reached.some((x) => x !== y && after[x] + extra[x][y] <= after[y])) after[y] = Infinity;
    const least = after.reduce((a, b) => Math.min(a, b));
    return [{ value: `${sign * least}`, next: after.map((loss) => loss - least) }];
  }

  return tabulate<WorkFunction>(
    {
      what: "the work functions",
      start: Array<number>(states).fill(Infinity).with(0, 0),
      letters,
      keyOf: (losses) => losses.map((loss) => (loss === Infinity ? "" : loss)).join(),
      successors,
      most: 500_000,
      mostIfDeep: 100_000,
      advice:
        "They never do if an offline state can fall ever further behind, and still be needed. Give fewer moves, or name a policy",
    },
    pace,
  );
}
