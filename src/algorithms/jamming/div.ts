import { nearlyEqual } from "../../base/numbers/rounding.js";
import { jamming } from "../../problems/jamming/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { inPhases } from "./phases.js";

export const div = definePolicy(jamming, {
  name: "div",
  summary: "Like main, but the packet's size must divide the size sent in the phase",
  citation: "Böhm, Jeż, Sgall and Veselý 2017",
  basis: "published",
  shiftInvariant: true,
  create: () =>
    inPhases(({ largest }, sent) => {
      let size = largest(sent);
      // A smaller divisor goes into the total at least once more.
      while (size !== undefined && !nearlyEqual(Math.round(sent / size) * size, sent)) {
        const smaller = largest(sent / Math.ceil(sent / size));
        size = smaller !== undefined && smaller < size ? smaller : undefined;
      }
      return size;
    }),
});
