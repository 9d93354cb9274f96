import { noLater } from "../../base/numbers/rounding.js";
import { figure } from "../../base/text.js";
import { wakeUp, whether } from "../../modelling/choosing.js";
import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { MachineMinimization } from "./model.js";

/** Any set of jobs that holds those without slack. By default the earliest deadlines fill the machines that are open. */
export function anyPolicy(_: MachineMinimization["setup"], choose: Chooser): AnyDecide<MachineMinimization> {
  return ({ time, pending, remaining, machines }, like) => {
    const latestStart = ({ id, deadline }: (typeof pending)[number]): number => deadline - remaining(id);
    const run = pending.filter((job) => noLater(latestStart(job), time)).map(({ id }) => id);
    let due: number | undefined;
    for (const job of pending.toSorted((a, b) => a.deadline - b.deadline)) {
      if (run.includes(job.id)) continue;
      if (
        whether(choose, run.length < Math.max(machines, 1), like?.run?.includes(job.id) ?? false, () => ({
          text: `Run #${job.id}, with ${figure(remaining(job.id))} left to do`,
        }))
      )
        run.push(job.id);
      else due = Math.min(due ?? Infinity, latestStart(job));
    }
    const scale = pending.reduce((most, { deadline }) => Math.max(most, deadline - time), 0) || 1;
    return { run, wakeAt: wakeUp(choose, { time, scale, due }, like) };
  };
}
