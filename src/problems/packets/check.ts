import { Total } from "../../base/numbers/total.js";
import { repeated } from "../../base/structures/repeated.js";
import { zeros } from "../../base/structures/zeros.js";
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
  const used = zeros(requests.length);
  let count = 0;
  for (let packet = 0; packet < requests.length; packet++) {
    const slot = slots[packet];
    if (slot === null) continue;
    const { release, deadline, weight } = requests[packet];
    if (!Number.isInteger(slot) || slot < release || slot > deadline) {
      throw new Infeasible(
        `packet ${packet} is sent in slot ${show(slot)}, outside ${release} to ${deadline}`,
      );
    }
    used[count++] = slot;
    gain.add(weight);
  }
  const clash = repeated(used, count);
  if (clash !== undefined) throw new Infeasible(`two packets are sent in slot ${clash}`);
  return gain.value;
}
