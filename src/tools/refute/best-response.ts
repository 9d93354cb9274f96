// Yao's principle: the best deterministic response to a distribution, among those that decide by what they have been shown.

import { ROUNDING } from "../../base/numbers/rounding.js";
import { groupBy } from "../../base/structures/lists.js";
import { type Choice, ChoicePolicy, type ChoiceSource } from "../../modelling/games/choices.js";
import { fieldsBeside, isPartial, observationOf } from "../engine/stored/script.js";
import type { Evaluator, Work } from "./evaluator.js";
import { Histories, passOver, RESPONSE, ResponsePolicies } from "./players.js";

/** Where a case stands after some choices: at its end, or before one more. */
type Probe =
  | { readonly at: number; readonly loss: number; readonly choices: Choice[][] }
  | {
      readonly at: number;
      readonly history: number;
      readonly options: number;
      readonly forced: number;
      readonly state?: string;
    };

type Open = Extract<Probe, { history: number }>;

/**
 * Cases that have shown the same views get the same choice, and the best choice for them is found by trying each. That is
 * a walk of the tree of what a policy can have seen.
 */
export class BestResponse {
  /** Why this covers less than every response, if it does. */
  gap: "continuous" | "partial" | undefined;
  private readonly histories = new Histories();
  private readonly losses = new Map<string, number>();

  constructor(private readonly evaluator: Evaluator) {}

  /** Hands the best response to the evaluator, unless `goesOn` fails first. Says whether it did. */
  async find(goesOn: () => boolean): Promise<boolean> {
    const choices: Choice[][][] = [];
    const work = this.lossOf([...this.evaluator.table.cases.keys()], [], choices);
    const loss = await this.evaluator.complete(work, () => this.gap !== "continuous" && goesOn());
    if (loss === undefined || !(await ResponsePolicies.of(this.evaluator, choices).judgeInTurn()))
      return false;
    // Played as one policy, which is shown nothing but its views, the response must get what was worked out.
    const value = this.evaluator.latest?.value as number;
    return Math.abs(Math.abs(loss) - value) <= ROUNDING * value;
  }

  /** The least expected cost of these cases after these choices. With `choices`, it enters those that reach it. */
  private *lossOf(cases: readonly number[], digits: readonly number[], choices?: Choice[][][]): Work<number> {
    let loss = 0;
    const open: Open[] = [];
    for (const at of cases) {
      const probe = this.probe(at, digits);
      yield;
      if ("history" in probe) open.push(probe);
      else {
        loss += probe.loss;
        if (choices) choices[at] = probe.choices;
      }
    }
    for (const alike of groupBy(open, ({ history }) => history)) {
      const [{ history, options, forced, state }] = alike;
      const together = alike.map(({ at }) => at);
      const before = [...digits, ...Array<number>(forced).fill(0)];
      let [least, best] = [Infinity, 0];
      const position =
        state === undefined
          ? `${history} ${before}`
          : alike.map((each) => `${each.at} ${each.state}`).join("\n");
      // Equal keys give the same least loss, but need not give it by the same option.
      const known = choices ? undefined : this.losses.get(position);
      if (known !== undefined) {
        loss += known;
        continue;
      }
      for (let option = 0; option < options; option++) {
        const after = yield* this.lossOf(together, [...before, option]);
        if (after < least) [least, best] = [after, option];
      }
      this.losses.set(position, least);
      if (choices) yield* this.lossOf(together, [...before, best], choices);
      loss += least;
    }
    return loss;
  }

  /** Plays a case up to the first real choice after the given ones. */
  private probe(at: number, digits: readonly number[]): Probe {
    const { evaluator } = this;
    const { problem } = evaluator.matchup;
    let [history, moves, since] = [0, 0, 0];
    let key: string | undefined;
    let open: Open | undefined;
    const source: ChoiceSource = (_step, _draw, index, asked) => {
      if (typeof asked !== "number") this.gap = "continuous";
      if (index < digits.length || asked === 1 || typeof asked !== "number") return digits[index];
      const state = key === undefined ? undefined : `${moves} ${digits.slice(since)} ${key}`;
      open = { at, history, options: asked, forced: index - digits.length, state };
      throw open;
    };
    const chooser = new ChoicePolicy(problem, source);
    const policy = chooser.policy(RESPONSE, undefined, (view, setup, step) => {
      const observation = observationOf(problem, view, setup, step);
      if (isPartial(observation)) this.gap ??= "partial";
      history = this.histories.after(history, observation + fieldsBeside(problem, view));
    });
    try {
      const { value } = evaluator.play(policy, at, {
        onMove(_, referee) {
          [moves, since, key] = [moves + 1, chooser.draws, problem.decisions && referee.key?.()];
        },
      });
      evaluator.noteOutcome(() => chooser.choices);
      const loss = evaluator.table.cases[at].probability * (problem.objective === "min" ? value : -value);
      return { at, loss, choices: chooser.choices };
    } catch (error) {
      return open ?? passOver(problem, error) ?? { at, loss: Infinity, choices: [] };
    }
  }
}
