import { type Choices, isDefault } from "../../modelling/games/choices.js";
import type { Evaluator } from "./evaluator.js";
import { type Find, Leaders } from "./finds.js";
import { choicesOf, ResponsePolicies } from "./players.js";

/** The characters that it takes to write a response down, without its defaults. */
const lengthOf = (choices: readonly Choices[]): number =>
  choices
    .flat(2)
    .reduce(
      (sum: number, choice) => sum + 1 + (choice === undefined || isDefault(choice) ? 0 : `${choice}`.length),
      0,
    );

function* plainer(choices: Choices, step: number): Generator<Choices> {
  const draws = choices[step] ?? [];
  if (draws.every(isDefault)) return;
  yield choices.slice(0, step);
  yield choices.toSpliced(step, 1);
  yield choices.with(step, []);
  for (const [index, choice] of draws.entries()) {
    if (isDefault(choice)) continue;
    yield choices.with(step, draws.slice(0, index));
    if (typeof choice === "number") yield choices.with(step, draws.with(index, 0));
    else
      for (const offset of new Set([
        0,
        ...[1, 2, 4, 7].map((digits) => Number(choice[1].toPrecision(digits))),
      ]))
        if (offset !== choice[1]) yield choices.with(step, draws.with(index, [choice[0], offset]));
  }
}

/** A response that is no worse and easier to read: with fewer decisions, more defaults and rounder numbers. The evaluator forgets its leaders. */
export async function simplified(evaluator: Evaluator, find: Find, goesOn: () => boolean): Promise<Find> {
  if (!("choices" in find.response) || find.fault?.isEndless || find.openInput !== undefined) return find;
  let [best, { choices }] = [find, find.response];
  function* attempts(): Generator<void> {
    for (let before = Infinity; lengthOf(choices) < before; ) {
      before = lengthOf(choices);
      for (const at of choices.keys())
        for (let step = 0; step < choices[at].length; step++)
          for (const changed of plainer(choices[at], step)) {
            const responder = ResponsePolicies.of(evaluator, choices.with(at, changed));
            const standing = responder.judge();
            evaluator.leaders = new Leaders();
            const played = choicesOf(responder.trails);
            const isKept =
              standing &&
              standing.upper <= best.upper &&
              !standing.fault?.isEndless &&
              lengthOf(played) < lengthOf(choices);
            if (isKept) [best, choices] = [{ ...standing, response: { choices: played } }, played];
            yield;
            if (isKept) break;
          }
    }
  }
  evaluator.leaders = new Leaders();
  await evaluator.complete(attempts(), goesOn);
  return best;
}
