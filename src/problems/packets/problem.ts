import * as z from "zod";
import { sumOf } from "../../base/numbers/rounding.js";
import { defineProblem } from "../../modelling/define-problem.js";
import { nonNegative } from "../../modelling/fields.js";
import { MAX_REQUESTS } from "../../simulator/limits.js";
import { longestWindow, packetRules } from "./automata.js";
import { checkSchedule } from "./check.js";
import { packetGame, packetsOnward } from "./game.js";
import type { Packets } from "./model.js";
import { mutations } from "./mutations.js";
import { heaviestSchedule } from "./optimum.js";
import { drawSlots } from "./picture.js";
import { PacketReferee } from "./referee.js";
import { relativeSlots } from "./relative.js";
import { byShifting } from "./shifting.js";
import { description, knownAs, words } from "./words.js";

/** Sums of a few slots are still exact. */
const slot = z
  .int()
  .min(0)
  .max(10 ** 15);

export const packets = defineProblem<Packets>({
  id: "packets",
  summary: "Send the most weight of unit packets with deadlines, one a slot",
  objective: "max",
  setup: z.strictObject({ lookahead: slot.default(0), span: z.int().min(1).optional() }),
  request: z.strictObject({ release: slot, deadline: slot, weight: nonNegative }),
  referee: (table) => new PacketReferee(table),
  check: checkSchedule,
  optimum({ requests }) {
    const solution = byShifting(requests) ?? heaviestSchedule(requests);
    const bound = sumOf(requests.keys(), (packet) =>
      solution[packet] === null ? 0 : requests[packet].weight,
    );
    return { solution, bound, method: "matroid exchange" };
  },
  input: {
    mostToSet: { lookahead: MAX_REQUESTS },
    validate({ release, deadline }, { span = Infinity }) {
      if (deadline < release) return `deadline ${deadline} is before its release ${release}`;
      if (deadline - release >= span)
        return `the window ${release} to ${deadline} is longer than the span ${span}`;
      return undefined;
    },
    mutations,
  },
  time: {
    arrival: ({ release }) => release,
    disclosure: { revealedAt: ({ release }, { lookahead }) => release - lookahead },
  },
  values: { policyFields: ["lookahead"] },
  games: {
    // Packets of one deadline and weight are alike.
    decisions: ({ pending }) => [
      ...pending.filter(
        (packet, at) =>
          packet.deadline !== pending[at - 1]?.deadline || packet.weight !== pending[at - 1].weight,
      ),
      null,
    ],
    observation: ({ slot, pending, upcoming }) => [slot, pending, upcoming],
    game: { rules: packetGame, onward: packetsOnward },
    automata: { perSlot: longestWindow, rules: packetRules, presenter: () => relativeSlots },
  },
  presentation: { description, knownAs, words, picture: drawSlots },
});
