import { isDeepStrictEqual } from "node:util";
import { justBelow, Minimax } from "../games/minimax.js";
import { END, type Path, ReplayedGame, type Step, turnsIn } from "../games/replayed-game.js";
import type { Overhearing, Play } from "../simulator/adversary.js";
import { Foul } from "../simulator/errors.js";
import type { Model, Problem } from "../simulator/problem.js";
import { ratioOf } from "../simulator/ratio.js";
import { type Choice, listDecisions } from "../simulator/replay.js";
import { scorePlayed } from "../simulator/score.js";
import type { Certificate, Instruction } from "./certificate.js";

type Leaf = Exclude<Instruction, { turn: unknown }>;

/**
 * Plays a certificate whose positions are the paths of a `ReplayedGame`. A real policy may make a decision that `decisions`
 * leaves out by symmetry, and so leave those paths. The game is then solved again from there, over the certificate's own inputs.
 */
export function replayedStrategy<M extends Model>(
  problem: Problem<M>,
  { game, strategy, value }: Certificate<M>,
): () => Play<M> & Overhearing<M> {
  const rules = new ReplayedGame(problem, game);
  const onward = new Map<string, Set<Step>>();
  const leaves = new Map<string, Leaf>();
  for (const [key, instruction] of Object.entries(strategy)) {
    const input = turnsIn(key);
    if ("turn" in instruction)
      onward.set(input, (onward.get(input) ?? new Set()).add(instruction.turn as Step));
    else leaves.set(input, instruction);
  }

  function payoff(position: Path<M>): number | undefined {
    const offline = leaves.get(`${position.turns}`)?.value;
    const ending = rules.ending(position);
    if (offline === undefined || !ending) return undefined;
    const instance = { problem: problem.id, setup: ending.setup ?? game.setup, requests: ending.requests };
    const online = scorePlayed(problem, instance, ending.solution);
    return ratioOf(problem.objective, online, { lower: offline, upper: offline }).lower;
  }

  /** Undefined means to stop. */
  function turnAt(position: Path<M>): Step | undefined {
    const key = rules.key(position);
    if (Object.hasOwn(strategy, key)) {
      const instruction = strategy[key];
      if (!("turn" in instruction)) return undefined;
      if (rules.turns(position).includes(instruction.turn as Step)) return instruction.turn as Step;
    }
    const minimax = new Minimax<M, Path<M>>(
      {
        start: position,
        key: (path) => rules.key(path),
        turns: (path) => rules.turns(path).filter((turn) => onward.get(`${path.turns}`)?.has(turn)),
        replies: (path, turn) => rules.replies(path, turn),
        ending: (path) => rules.ending(path),
      },
      payoff,
    );
    if (minimax.beats(position, justBelow(value)) === undefined)
      throw new Foul("adversary", `the certificate has no answer to the position "${key}"`);
    return minimax.turnAt(position) as Step | undefined;
  }

  return () => {
    const choices: Choice<M>[] = [];
    function* play(): Play<M> {
      for (const turns: Step[] = []; ; ) {
        const turn = turnAt(rules.at([...turns], [...choices]));
        if (turn !== undefined) turns.push(turn);
        if (turn === undefined || turn === END) return leaves.get(`${turns}`)?.offline;
        yield game.moves[turn];
      }
    }
    const overhear: Overhearing<M>["overhear"] = (view, setup, decision) => {
      const place = listDecisions(problem, view, setup).findIndex((each) =>
        isDeepStrictEqual(each, decision),
      );
      choices.push(place >= 0 ? place : { decision });
    };
    return Object.assign(play(), { overhear });
  };
}
