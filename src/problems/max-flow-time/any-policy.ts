import { cheapestFirst, inTurn, wakeUp } from "../../modelling/choosing.js";
import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { MaxFlowTime } from "./model.js";

/** Any of the jobs held, in any order, to any machines. By default each goes at once to where it ends first. */
export function anyPolicy({ speeds }: MaxFlowTime["setup"], choose: Chooser): AnyDecide<MaxFlowTime> {
  const held = new Map<number, number>();
  let scale = 1;
  return ({ time, arrivals, load }, like) => {
    for (const { id, size } of arrivals) held.set(id, size);
    scale = arrivals.at(-1)?.size ?? scale;
    const loads = speeds.map((_, machine) => load(machine));
    const dispatch: { job: number; machine: number }[] = [];
    for (const [job, turn] of inTurn(
      choose,
      () => [...held.keys()],
      like?.dispatch?.map((order) => order.job),
      "Dispatch",
    )) {
      const endOn = (machine: number): number => loads[machine] + (held.get(job) as number) / speeds[machine];
      const machine = choose.one(
        cheapestFirst(speeds.length, endOn),
        (option) => option === like?.dispatch?.[turn].machine,
        () => ({ text: `Machine for #${job}`, axis: "machine" }),
      );
      loads[machine] = endOn(machine);
      held.delete(job);
      dispatch.push({ job, machine });
    }
    return {
      dispatch,
      wakeAt: wakeUp(choose, { time, scale, due: held.size > 0 ? time + scale : undefined }, like),
    };
  };
}
