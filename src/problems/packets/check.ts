import { Total } from "../../base/numbers/rounding.js";
import { sortBy } from "../../base/structures/lists.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import type { Packets } from "./model.js";

/** The weight that a schedule sends. */
export function checkSchedule({ requests }: Instance<Packets>, slots: Packets["solution"]): number {
  if (!Array.isArray(slots) || slots.length !== requests.length) {
    throw new Infeasible(
      `a schedule lists a slot or null for each of the ${requests.length} packets, got ${show(slots)}`,
    );
  }
  const gain = new Total();
  const used: number[] = [];
  for (let packet = 0; packet < requests.length; packet++) {
    const slot = slots[packet];
    if (slot === null) continue;
    const { release, deadline, weight } = requests[packet];
    if (!Number.isInteger(slot) || slot < release || slot > deadline) {
      throw new Infeasible(
        `packet ${packet} is sent in slot ${show(slot)}, outside ${release} to ${deadline}`,
      );
    }
    used.push(slot);
    gain.add(weight);
  }
  const clash = sortBy(used, (slot) => slot).find((slot, index) => slot === used[index + 1]);
  if (clash !== undefined) throw new Infeasible(`two packets are sent in slot ${clash}`);
  return gain.value;
}
