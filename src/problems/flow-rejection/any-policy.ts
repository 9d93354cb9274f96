import { groupBy } from "../../base/structures/lists.js";
import { cheapestFirst, inTurn, wakeUp } from "../../modelling/choosing.js";
import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import { type FlowRejection, type Job, rejectionBudget } from "./model.js";

/** Any dispatch, rejection within the budget, order and idling. By default: the fastest machine, no rejection, and the shortest job next. */
export function anyPolicy(setup: FlowRejection["setup"], choose: Chooser): AnyDecide<FlowRejection> {
  const pending = new Map<number, { job: Job; machine: number }>();
  const started = new Map<number, number>();
  let [released, rejected, scale] = [0, 0, 1];
  const mayReject = (): boolean => rejected < rejectionBudget(setup, released);
  return ({ time, arrivals, freed, running }, like) => {
    for (const machine of freed) pending.delete(started.get(machine) as number);
    released += arrivals.length;
    const dispatch = arrivals.map((job, index) => {
      const machines = cheapestFirst(setup.machines, (each) => job.sizes[each]);
      const machine = choose.one(
        [...machines, ...(mayReject() ? [null] : [])],
        (option) => option === like?.dispatch?.[index],
        () => ({
          text: `Machine for #${job.id}`,
          answer: (option) => String(option ?? "none: reject it"),
          axis: "machine",
        }),
      );
      if (machine === null) rejected++;
      else pending.set(job.id, { job, machine });
      scale = job.sizes[machines[0]] || scale;
      return machine;
    });
    const reject: Job[] = [];
    for (const [id] of inTurn(
      choose,
      () => (mayReject() && setup.rejection !== "on-arrival" ? [...pending.keys()] : []),
      like?.reject?.map((job) => job.id),
      "Reject",
      true,
    )) {
      reject.push(pending.get(id)?.job as Job);
      pending.delete(id);
      rejected++;
    }
    const run: Job[] = [];
    let isIdling = false;
    for (const alike of groupBy([...pending.values()], ({ machine }) => machine)) {
      const [{ machine }] = alike;
      const current = pending.get(running(machine)?.job.id ?? -1)?.job;
      if (current && !setup.preemptive) continue;
      const others = alike
        .map(({ job }) => job)
        .filter((job) => job !== current)
        .sort((a, b) => a.sizes[machine] - b.sizes[machine]);
      const wanted = like?.run?.findLast(({ id }) => pending.get(id)?.machine === machine) ?? current;
      const next = choose.one(
        current ? [current, ...others] : [...others, undefined],
        (option) => option?.id === wanted?.id,
        () => ({ text: `Run on machine ${machine}`, answer: (job) => (job ? `#${job.id}` : "nothing") }),
      );
      if (next) started.set(machine, next.id);
      if (next && next !== current) run.push(next);
      isIdling ||= !next;
    }
    return {
      dispatch,
      reject,
      run,
      wakeAt: wakeUp(choose, { time, scale, due: isIdling ? time + scale : undefined }, like),
    };
  };
}
