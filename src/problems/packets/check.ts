import { Total } from "../../numbers/total.js";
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
  const used = new Float64Array(slots.length);
  let sent = 0;
  requests.forEach(({ release, deadline, weight }, packet) => {
    const slot = slots[packet];
    if (slot === null) return;
    if (!Number.isInteger(slot) || slot < release || slot > deadline) {
      throw new Infeasible(
        `packet ${packet} is sent in slot ${show(slot)}, outside ${release} to ${deadline}`,
      );
    }
    used[sent++] = slot;
    gain.add(weight);
  });
  const clash = used
    .subarray(0, sent)
    .sort()
    .find((slot, index, sorted) => index > 0 && slot === sorted[index - 1]);
  if (clash !== undefined) throw new Infeasible(`two packets are sent in slot ${clash}`);
  return gain.value;
}
