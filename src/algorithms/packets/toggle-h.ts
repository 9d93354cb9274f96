import { PHI } from "../../base/numbers/constants.js";
import { below } from "../../base/numbers/rounding.js";
import { packets } from "../../problems/packets/problem.js";
import { definePolicy } from "../../simulator/policy.js";

// This is the rule of the full paper (arXiv 1606.09395, section 3). The MAPSP abstract prints the marking
// in the other branch, where it can never happen, which leaves plain EDF with alpha = φ.
export const toggleH = definePolicy(packets, {
  name: "toggle-h",
  summary: "EDF with alpha = φ, which now and then sends a lighter packet that is about to expire",
  citation: "Böhm, Chrobak, Jeż, Li, Sgall and Veselý 2016",
  basis: "published",
  automaton: {
    // The weight of the packet that was marked in the last slot. Its deadline is two slots from now.
    start: (): number | null => null,
    step(marked, buffer) {
      const { slot, heaviest } = buffer; // t and h
      const earliestHeavy = buffer.earliest(heaviest.weight / PHI); // f
      const earliestMedium = buffer.earliest(heaviest.weight / PHI ** 2); // e
      const isMarked = heaviest.weight === marked && heaviest.deadline === slot + 2;
      const toggles =
        isMarked &&
        below(buffer.secondHeaviest?.weight ?? 0, heaviest.weight / PHI) &&
        earliestMedium.deadline === slot;
      if (toggles) return [earliestMedium, null];
      const marks = heaviest.deadline === slot + 3 && earliestHeavy.deadline === slot + 2;
      return [earliestHeavy, marks ? heaviest.weight : null];
    },
  },
});
