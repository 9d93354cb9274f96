// What a worker thread of a search runs.

import { type Home, loadFromHome } from "../../io/homes.js";
import { resolvePolicy } from "../engine/players.js";
import { serve } from "../engine/worker-pool.js";
import { firstChoices } from "./partner.js";
import { perform, type SearchTask, targetOf } from "./tasks.js";

export default serve(async ({ home, spec }: { home: Home; spec?: string }) => {
  const model = await loadFromHome(home);
  const policy = spec === undefined ? firstChoices(model.problem) : await resolvePolicy(spec, model);
  return (task: SearchTask, isStopped) =>
    perform(targetOf(model, policy, task.query), model.adversaries, task, isStopped);
});
