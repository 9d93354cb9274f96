import { isIndex } from "../../modelling/fields.js";
import { instant } from "../../numbers/instant.js";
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
  const busyUntil = new Map<number, number>();
  let accepted = 0;
  requests.forEach(({ release, length, fails }, interval) => {
    const machine = machines[interval];
    if (machine === null) return;
    if (!isIndex(machine, setup.machines)) throw new Infeasible(`there is no machine ${show(machine)}`);
    if (fails) throw new Infeasible(`interval ${interval} fails, so it cannot be accepted`);
    if (release + 2 * instant(release) < (busyUntil.get(machine) ?? 0)) {
      throw new Infeasible(`interval ${interval} overlaps an earlier one on machine ${machine}`);
    }
    busyUntil.set(machine, release + length);
    accepted++;
  });
  return accepted;
}
