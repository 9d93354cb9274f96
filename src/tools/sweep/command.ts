import { loadFromHome } from "../../io/homes.js";
import type { EndEvent } from "../../simulator/events.js";
import type { Policy } from "../../simulator/policy.js";
import { isAdversary } from "../../simulator/sources.js";
import type { InputSetting, SweepPlan } from "./plan.js";

/** The command that plays one cell again. Undefined unless the problem is built in, as an experiment's own has no name. */
export async function commandOfCell(
  { experiment }: SweepPlan,
  { source, setup, predictor }: InputSetting,
  policy: Policy,
  end: EndEvent,
): Promise<string | undefined> {
  const model = await loadFromHome({ module: `hindsight-sim/${experiment.problem.id}` }).catch(
    () => undefined,
  );
  if (model?.problem !== experiment.problem) return undefined;
  const origin =
    isAdversary(source) && !experiment.shuffle ? { adversary: source, setup, predictor } : undefined;
  return (await import("../engine/run-command.js")).commandFor(
    model,
    end,
    origin,
    experiment.timeLimit,
    policy,
  );
}
