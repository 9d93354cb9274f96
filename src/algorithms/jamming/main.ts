import { jamming } from "../../problems/jamming/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { inPhases } from "./phases.js";

export const main = definePolicy(jamming, {
  name: "main",
  summary: "Starts each phase small, then sends the largest packet up to the size sent in the phase",
  citation: "Böhm, Jeż, Sgall and Veselý 2017",
  basis: "published",
  shiftInvariant: true,
  create: () => inPhases(({ largest }, sent) => largest(sent)),
});
