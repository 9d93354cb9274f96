import { sumOf } from "../../base/numbers/rounding.js";
import { requestOr, wakeUp, whether } from "../../modelling/choosing.js";
import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { MakeToOrder } from "./model.js";

/** Any job or none on each machine, and any deliveries. By default: the least work left, and delivery at once. */
export function anyPolicy(
  { machines, migratory, deliveryCosts }: MakeToOrder["setup"],
  choose: Chooser,
): AnyDecide<MakeToOrder> {
  /** The unfinished jobs, with the machine on which each has started. */
  const pending = new Map<number, number | undefined>();
  const waiting = new Set<number>();
  return ({ time, arrivals, completed, running, remaining }, like) => {
    for (const { id } of arrivals) pending.set(id, undefined);
    for (const { id, customer } of completed) {
      pending.delete(id);
      waiting.add(customer);
    }
    const deliver = [...waiting].filter((customer) =>
      whether(choose, true, like?.deliver?.includes(customer) ?? false, () => ({
        text: `Deliver to customer ${customer}`,
      })),
    );
    for (const customer of deliver) waiting.delete(customer);

    const free = new Set([...pending.keys()].sort((a, b) => remaining(a) - remaining(b)));
    const run: { machine: number; job: number | null }[] = [];
    for (let machine = 0; machine < machines; machine++) {
      const current = running(machine)?.id ?? null;
      const order = like?.run?.findLast((each) => each.machine === machine);
      const open = [...free].filter((id) => migratory || (pending.get(id) ?? machine) === machine);
      const job = choose.one(
        [...open, null],
        (option) => option === (order ? order.job : current),
        () => ({ text: `Run on machine ${machine}`, answer: requestOr("nothing") }),
      );
      if (job !== current) run.push({ machine, job });
      if (job !== null && free.delete(job)) pending.set(job, machine);
    }
    const scale =
      [...waiting].reduce((most, customer) => Math.max(most, deliveryCosts[customer]), 0) ||
      sumOf(free, remaining) ||
      1;
    const isStill = free.size === pending.size && pending.size + waiting.size > 0;
    return {
      run,
      deliver,
      wakeAt: wakeUp(choose, { time, scale, due: isStill ? time + scale : undefined }, like),
    };
  };
}
