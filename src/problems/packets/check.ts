import { Total } from "../../numbers/total.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { ascending } from "../../structures/sort.js";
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
  const sorted = ascending(used);
  for (let next = 1; next < sorted.length; next++)
    if (sorted[next] === sorted[next - 1])
      throw new Infeasible(`two packets are sent in slot ${sorted[next]}`);
  return gain.value;
}
