import { instant } from "../../base/numbers/rounding.js";
import { isIndex } from "../../modelling/fields.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import type { Intervals } from "./model.js";

/** The number of intervals that a solution accepts. */
export function checkAccepted(
  { setup, requests }: Instance<Intervals>,
  machines: Intervals["solution"],
): number {
  if (!Array.isArray(machines) || machines.length !== requests.length) {
    throw new Infeasible(
      `a solution lists a machine or null for each of the ${requests.length} intervals, got ${show(machines)}`,
    );
  }
  const busyUntil: number[] = [];
  let accepted = 0;
  for (let interval = 0; interval < requests.length; interval++) {
    const machine = machines[interval];
    if (machine === null) continue;
    const { release, length, fails } = requests[interval];
    if (!isIndex(machine, setup.machines)) throw new Infeasible(`there is no machine ${show(machine)}`);
    if (fails) throw new Infeasible(`interval ${interval} fails, so it cannot be accepted`);
    if (release + 2 * instant(release) < (busyUntil[machine] ?? 0)) {
      throw new Infeasible(`interval ${interval} overlaps an earlier one on machine ${machine}`);
    }
    busyUntil[machine] = release + length;
    accepted++;
  }
  return accepted;
}
