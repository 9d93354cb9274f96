import { PHI } from "../../base/numbers/constants.js";
import { below } from "../../base/numbers/rounding.js";
import type { Packet } from "../../problems/packets/model.js";
import { packets } from "../../problems/packets/problem.js";
import { definePolicy } from "../../simulator/policy.js";

// This is the rule of the full paper (arXiv 1606.09395, section 3). The MAPSP abstract prints the marking
// in the other branch, where it can never happen, which leaves plain EDF with alpha = φ.
export const toggleH = definePolicy(packets, {
  name: "toggle-h",
  summary: "EDF with alpha = φ, which now and then sends a lighter packet that is about to expire",
  citation: "Böhm, Chrobak, Jeż, Li, Sgall and Veselý 2016",
  basis: "published",
  create() {
    let marked: Packet | undefined;
    return (buffer) => {
      const { slot, heaviest } = buffer; // t and h
      const earliestHeavy = buffer.earliest(heaviest.weight / PHI); // f
      const earliestMedium = buffer.earliest(heaviest.weight / PHI ** 2); // e
      const toggles =
        heaviest === marked &&
        below(buffer.secondHeaviest?.weight ?? 0, heaviest.weight / PHI) &&
        earliestMedium.deadline === slot;
      marked = undefined;
      if (toggles) return earliestMedium;
      if (heaviest.deadline === slot + 3 && earliestHeavy.deadline === slot + 2) marked = heaviest;
      return earliestHeavy;
    };
  },
});
