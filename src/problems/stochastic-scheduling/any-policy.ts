import { cheapestFirst, inTurn, wakeUp } from "../../modelling/choosing.js";
import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import { meanOn, type StochasticScheduling } from "./model.js";

/** Any machine for an arrival, and any order and delay for the queues. By default: where it ends first, and by weight for each unit of time. */
export function anyPolicy(
  { machines }: StochasticScheduling["setup"],
  choose: Chooser,
): AnyDecide<StochasticScheduling> {
  const loads = new Array<number>(machines).fill(0);
  const density = new Map<number, number>();
  let scale = 1;
  return ({ time, arrival }, like) => {
    if (arrival) {
      const endOn = (machine: number): number => loads[machine] + meanOn(arrival, machine);
      const open = cheapestFirst(machines, endOn).filter((machine) => endOn(machine) < Infinity);
      const machine = choose.one(
        open,
        (option) => option === like?.machine,
        () => ({ text: `Machine for #${arrival.id}`, axis: "machine" }),
      );
      [loads[machine], scale] = [endOn(machine), meanOn(arrival, machine) || scale];
      density.set(arrival.id, arrival.weight / scale);
      return { machine };
    }
    const held = [...density].sort(([, a], [, b]) => b - a).map(([id]) => id);
    const queue: number[] = [];
    for (const [job] of inTurn(choose, () => held.filter((id) => density.has(id)), like?.queue, "Queue")) {
      density.delete(job);
      queue.push(job);
    }
    return {
      queue,
      wakeAt: wakeUp(choose, { time, scale, due: density.size > 0 ? time + scale : undefined }, like),
    };
  };
}
