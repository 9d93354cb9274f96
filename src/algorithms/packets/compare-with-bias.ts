import type { Packet } from "../../problems/packets/model.js";
import { heaviestSchedule } from "../../problems/packets/optimum.js";
import { packets } from "../../problems/packets/problem.js";
import { definePolicy } from "../../simulator/policy.js";

const BIAS = (3 + Math.sqrt(13)) / 4; // α

export const compareWithBias = definePolicy(packets, {
  name: "compare-with-bias",
  summary: "Follows the plan for the next three slots, unless its first packet is too light",
  citation: "Böhm, Chrobak, Jeż, Li, Sgall and Veselý 2016",
  basis: "published",
  requires: ({ lookahead }) => lookahead < 1 && "lookahead=1 or more",
  create() {
    return ({ slot, pending, upcoming }) => {
      const known = [...pending, ...upcoming.filter(({ release }) => release === slot + 1)];
      const plan = heaviestSchedule(
        known.map((packet) => ({ ...packet, release: Math.max(packet.release, slot) })),
      );
      const planned = [0, 1, 2].map((offset): Packet | undefined => known[plan.indexOf(slot + offset)]);
      const [first, second] = planned;
      const [w1, w2, w3] = planned.map((packet) => packet?.weight ?? 0);
      if (second && second.release <= slot && w1 < Math.min(w2, w3, (w2 + w3) / (2 * BIAS))) return second;
      return first ?? null;
    };
  },
});
