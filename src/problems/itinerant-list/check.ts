import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import type { ItinerantList } from "./model.js";
import { Tape } from "./tape.js";

export function checkAnswers(
  { setup, requests }: Instance<ItinerantList>,
  answers: ItinerantList["solution"],
): number {
  if (!Array.isArray(answers) || answers.length !== requests.length) {
    throw new Infeasible(
      `a solution lists an answer for each of the ${requests.length} requests, got ${show(answers)}`,
    );
  }
  const tape = new Tape(setup.items);
  const refuse = (rule: string): never => {
    throw new Infeasible(rule);
  };
  return requests.reduce((cost, { item }, index) => cost + tape.serve(item, answers[index], refuse), 0);
}
