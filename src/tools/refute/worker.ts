// What a worker thread of a refutation runs.

import { loadFromHome } from "../../io/homes.js";
import { serve } from "../engine/worker-pool.js";
import { loadAdversary } from "../solve/certificate-adversary.js";
import { plainProblem, type RefuteSpec } from "./cases.js";
import { Evaluator } from "./evaluator.js";
import { type Address, perform, type RefuteTask } from "./tasks.js";

interface Data extends Address, Pick<Evaluator, "table" | "usualMoves"> {
  readonly terms: Omit<RefuteSpec, "problem" | "adversary">;
}

export default serve(async ({ home, spec, terms, table, usualMoves }: Data) => {
  const model = await loadFromHome(home);
  const [problem, adversary] = [
    plainProblem(model.problem, terms.plainness),
    await loadAdversary(spec, model),
  ];
  const evaluator = new Evaluator({ ...terms, problem, adversary }, table, usualMoves);
  return (task: RefuteTask, isStopped) => perform(evaluator, task, isStopped);
});
