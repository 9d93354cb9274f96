// Turns a policy's code into a table, by showing it every view with every memory that it can have there.
import { plainFraction, sumOfFractions } from "../../base/numbers/fraction.js";
import { canonicalText } from "../../base/structures/canonical.js";
import { toJson } from "../../io/serialize.js";
import { type AnyAutomaton, stepOf } from "../../simulator/automaton.js";
import { blame, Foul, InputError, RuleViolation } from "../../simulator/errors.js";
import { automatonOf, type Policy } from "../../simulator/policy.js";
import { assignRole, beginTurn, endTurn, POLICY } from "../../simulator/pulse.js";
import { fallingAs, type Random } from "../../simulator/random.js";
import { supervised } from "../../simulator/run-limit.js";
import { everyOutcome } from "../engine/coins.js";
import { type AutomatonTable, tableOf } from "../engine/stored/automaton-file.js";
import { arcsOf } from "../engine/weighted-automaton.js";
import { Board, type Spot } from "./board.js";
import { copyOf, memoryKey } from "./memory.js";
import { merged } from "./merge.js";
import { OutOfReach, type Pace } from "./pace.js";
import { type Exploration, type Successor, tabulate } from "./tabulate.js";

/** The automaton has read something that no state keeps, so its table would not be the policy. */
export class ReadsForgotten extends OutOfReach {
  constructor(readonly part: string) {
    super(`it reads ${part}, which the states of a proof forget`);
  }
}

/** What the policy remembers, and the problem's state, by its number on the board. */
interface PolicyState {
  readonly memory: unknown;
  readonly key: string;
  readonly state: number;
}

/** A situation's view, and the answer to the latest memory with which it was shown. */
interface LatestAnswer {
  readonly view: unknown;
  key?: string;
  successors?: Successor<PolicyState>[];
}

type Playing = Pick<Exploration<PolicyState>, "start" | "successors">;

const [MAX_STATES, MAX_OUTCOMES, MOST_SHOWN] = [700_000, 5000, 30];

/** The memory of a policy whose start draws. That draw becomes part of its first step. */
const UNSTARTED = Symbol("unstarted");

/** A clock is also read at this time. */
const MUCH_LATER = 2 ** 40 + 1;

function playingCode(board: Board, policy: Policy, automaton: AnyAutomaton): Playing {
  const { rules, alphabet } = board;
  const given = { setup: alphabet.setup, params: policy.params() };
  let [read, hasDrawn, probes]: [string | undefined, boolean, number] = [undefined, false, 0];
  const context = {
    ...given,
    random: fallingAs([], () => {
      hasDrawn = true;
      throw new Error("it draws");
    }),
  };
  const forgotten = (part: string): never => {
    read = part;
    throw new ReadsForgotten(part);
  };

  /** The policy may catch what is thrown at it, so the flags decide. Undefined if it draws, and was not meant to. */
  function consult<T>(work: () => T): T | undefined {
    let [result, failure]: [T?, { error: unknown }?] = [];
    hasDrawn = false;
    beginTurn(POLICY);
    try {
      result = work();
    } catch (error) {
      failure = { error };
    }
    if (endTurn())
      throw new OutOfReach(
        `policy "${policy.label}" calls Math.random; draw from the random that it is given`,
      );
    if (read !== undefined) throw new ReadsForgotten(read);
    if (failure && !hasDrawn) throw blame("policy", failure.error);
    return hasDrawn ? undefined : result;
  }

  function successorsOn(view: unknown, before: unknown, spot: Spot): Successor<PolicyState>[] {
    const answer = (using: typeof context): readonly [unknown, unknown] => {
      const memory = before === UNSTARTED ? automaton.start(using) : copyOf(before);
      return view === undefined ? [null, memory] : stepOf(automaton, memory, view, using);
    };
    const successor = (
      [answered, memory]: readonly [unknown, unknown],
      chance?: string,
    ): Successor<PolicyState> => {
      const { decision, value, next } = board.after(spot, rules.asData(answered, forgotten));
      return { decision, value, chance, next: { memory, key: memoryKey(memory), state: next } };
    };
    const sure = consult(() => answer(context));
    if (sure) return [successor(sure)];
    const falls =
      everyOutcome((random: Random) => consult(() => answer({ ...given, random })), MAX_OUTCOMES) ?? [];
    const chances = falls.flatMap(({ probability }) => plainFraction(probability) ?? []);
    if (chances.length < falls.length || !sumOfFractions(chances).equals(1))
      throw new OutOfReach(
        `policy "${policy.label}" draws from a continuum, among too many outcomes, or with a probability that is no simple fraction`,
      );
    return falls.map(({ result }, at) => successor(result, chances[at].toFraction()));
  }

  const textOf = (all: readonly Successor<PolicyState>[]): string =>
    all.map(({ decision, chance, next }) => `${decision} ${chance} ${next.key}`).join("\n");

  const known = new Map<Spot, LatestAnswer>();
  const [started] = consult(() => [automaton.start(context)]) ?? [UNSTARTED];
  return {
    start: { memory: started, key: started === UNSTARTED ? "" : memoryKey(started), state: 0 },
    successors({ memory, key, state }, letter) {
      const spot = board.spot(state, letter);
      if (!known.has(spot)) known.set(spot, { view: rules.view(spot.situation, forgotten) });
      const latest = known.get(spot) as LatestAnswer;
      if (latest.key === key) return latest.successors as Successor<PolicyState>[];
      const { view } = latest;
      const successors = successorsOn(view, memory, spot);
      for (const time of rules.hasClock && view !== undefined ? [++probes, MUCH_LATER + probes] : [])
        if (
          textOf(successorsOn(rules.view(spot.situation, forgotten, time), memory, spot)) !==
          textOf(successors)
        )
          throw new ReadsForgotten("the absolute time");
      [latest.key, latest.successors] = [key, successors];
      return successors;
    },
  };
}

/** A saved table is its own memory. It may be for a larger alphabet. */
function playingTable(board: Board, policy: Policy): Playing {
  const { alphabet, table } = tableOf(policy) as NonNullable<ReturnType<typeof tableOf>>;
  const own = new Board(board.problem, alphabet).rules.letters;
  const numbers = new Map(own.map((requests, letter) => [canonicalText(requests), letter]));
  const letters = board.rules.letters.map((requests) => {
    const letter = numbers.get(canonicalText(requests));
    if (letter !== undefined) return letter;
    throw new InputError(`policy "${policy.label}" is for an alphabet without ${toJson(requests)}`);
  });
  return {
    start: { memory: 0, key: "0", state: 0 },
    successors: ({ memory, state }, letter) =>
      arcsOf(table, memory as number, letters[letter]).map(({ decision: text, chance, to }) => {
        const { decision, value, next } = board.after(board.spot(state, letter), JSON.parse(text as string));
        return { decision, value, chance, next: { memory: to, key: `${to}`, state: next } };
      }),
  };
}

/** Whether a policy's memory is data. */
export const isProvable = (policy: Policy): boolean => Boolean(automatonOf(policy) ?? tableOf(policy));

export interface PolicyAutomaton {
  /** With the states merged that behave alike. */
  readonly table: AutomatonTable;
  /** The memory and the problem's state that a state of the table stands for, or one such pair. */
  describe(state: number): { readonly memory: unknown; readonly state: unknown };
}

function tabulatePolicy(board: Board, policy: Policy, pace: Pace): PolicyAutomaton {
  const [automaton, { rules, letters, kept }] = [automatonOf(policy), board];
  const partsOf = ({ memory, state }: PolicyState) => ({
    memory: memory === UNSTARTED ? null : memory,
    state: board.state(state),
  });
  const explain = (error: unknown, word: readonly number[]): unknown => {
    if (!(error instanceof Foul)) return error;
    const input = word.length <= MOST_SHOWN ? `, on the input ${toJson(rules.requestsOf(word))}` : "";
    return new RuleViolation("policy", policy.label, word.length, error.message + input, {
      cause: error.cause,
    });
  };
  assignRole(POLICY, policy.label);
  let playing: Playing;
  try {
    playing = automaton ? playingCode(board, policy, automaton) : playingTable(board, policy);
  } catch (error) {
    throw explain(error, []);
  }
  const whole = tabulate(
    {
      what: `the states of policy "${policy.label}"`,
      ...playing,
      letters,
      keyOf: ({ state, key }) => `${state} ${key}`,
      most: MAX_STATES,
      partsOf,
      advice: "Keep only what the policy needs, such as an order in place of times",
      explain,
    },
    pace,
  );
  const { automaton: table, classes } = merged(whole, pace);
  return {
    table: { ...table, kept },
    describe: (state) => partsOf(whole.states[classes.indexOf(state)]),
  };
}

/** If the policy reads a part of its view that the states can keep, this starts again with states that do. */
export function policyAutomaton(first: Board, policy: Policy, pace: Pace): PolicyAutomaton {
  const keeping = (kept: readonly string[]): Board =>
    kept.join() === first.kept.join() ? first : new Board(first.problem, first.alphabet, kept);
  for (let kept = tableOf(policy)?.table.kept ?? first.kept; ; ) {
    try {
      return supervised(() => tabulatePolicy(keeping(kept), policy, pace));
    } catch (error) {
      if (!(error instanceof ReadsForgotten && first.rules.keepable.includes(error.part))) throw error;
      kept = [...kept, error.part];
    }
  }
}
