import { isDeepStrictEqual } from "node:util";
import { listDecisions } from "../../modelling/games/choices.js";
import { justBelow, Minimax } from "../../modelling/games/minimax.js";
import type { Picked } from "../../modelling/games/replay.js";
import type { Overhearing, Play } from "../../simulator/adversary.js";
import { Foul } from "../../simulator/errors.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { ratioOf, scorePlayed } from "../../simulator/values.js";
import { END, type Path, ReplayedGame, type ReplayedTurn, turnsIn } from "../engine/games/replayed-game.js";
import type { Certificate, Instruction } from "./certificate.js";

type Leaf = Exclude<Instruction, { turn: unknown }>;

/** What a certificate does with each input, whatever the policy has made of it. */
export class CertifiedInputs<M extends Model> {
  readonly leaves = new Map<string, Leaf>();
  private readonly onward = new Map<string, Set<ReplayedTurn>>();

  constructor(
    private readonly problem: Problem<M>,
    private readonly certificate: Certificate<M>,
  ) {
    for (const [key, instruction] of Object.entries(certificate.strategy)) {
      const input = turnsIn(key);
      if ("turn" in instruction)
        this.onward.set(input, (this.onward.get(input) ?? new Set()).add(instruction.turn as ReplayedTurn));
      else this.leaves.set(input, instruction);
    }
  }

  /** Solves the game again from a position, over these inputs. Undefined if they do not force the certificate's value from there. */
  solveFrom(rules: ReplayedGame<M>, start: Path<M>): { readonly turn: ReplayedTurn | undefined } | undefined {
    const minimax = new Minimax<M, Path<M>>(
      {
        start,
        key: (path) => rules.key(path),
        turns: (path) => rules.turns(path).filter((turn) => this.onward.get(`${path.turns}`)?.has(turn)),
        replies: (path, turn) => rules.replies(path, turn),
        ending: (path) => rules.ending(path),
      },
      (path) => this.payoff(rules, path),
    );
    const isForced = minimax.beats(start, justBelow(this.certificate.value)) !== undefined;
    return isForced ? { turn: minimax.turnAt(start) as ReplayedTurn | undefined } : undefined;
  }

  private payoff(rules: ReplayedGame<M>, position: Path<M>): number | undefined {
    const { problem, certificate } = this;
    const offline = this.leaves.get(`${position.turns}`)?.value;
    const ending = rules.ending(position);
    if (offline === undefined || !ending) return undefined;
    const { setup = certificate.game.setup, requests, solution } = ending;
    try {
      const online = scorePlayed(problem, { problem: problem.id, setup, requests }, solution);
      return ratioOf(problem.objective, online, { lower: offline, upper: offline }).lower;
    } catch (error) {
      // A play that the checker refuses is no way out for a policy.
      if (rules.isRefusal(error)) return Infinity;
      throw error;
    }
  }
}

/**
 * Plays a certificate whose positions are the paths of a `ReplayedGame`. A real policy may make a decision that `decisions`
 * leaves out by symmetry, and so leave those paths. The game is then solved again from there, over the certificate's own inputs.
 */
export function replayedStrategy<M extends Model>(
  problem: Problem<M>,
  certificate: Certificate<M>,
): () => Play<M> & Overhearing<M> {
  const { game, strategy } = certificate;
  const [rules, inputs] = [new ReplayedGame(problem, game), new CertifiedInputs(problem, certificate)];

  /** Undefined means to stop. */
  function turnAt(position: Path<M>): ReplayedTurn | undefined {
    const key = rules.key(position);
    if (Object.hasOwn(strategy, key)) {
      const instruction = strategy[key];
      if (!("turn" in instruction)) return undefined;
      if (rules.turns(position).includes(instruction.turn as ReplayedTurn))
        return instruction.turn as ReplayedTurn;
    }
    const solved = inputs.solveFrom(rules, position);
    if (!solved) throw new Foul("adversary", `the certificate has no answer to the position "${key}"`);
    return solved.turn;
  }

  return () => {
    const choices: Picked[] = [];
    function* play(): Play<M> {
      for (const turns: ReplayedTurn[] = []; ; ) {
        const turn = turnAt(rules.at([...turns], [...choices]));
        if (turn !== undefined) turns.push(turn);
        if (turn === undefined || turn === END) return inputs.leaves.get(`${turns}`)?.offline;
        yield game.moves[turn];
      }
    }
    const overhear: Overhearing<M>["overhear"] = (view, setup, decision) => {
      const index = listDecisions(problem, view, setup).findIndex((each) =>
        isDeepStrictEqual(each, decision),
      );
      choices.push(index >= 0 ? index : { decision });
    };
    return Object.assign(play(), { overhear });
  };
}
