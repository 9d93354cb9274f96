import { delayedClairvoyance } from "../../problems/delayed-clairvoyance/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const roundRobin = definePolicy(delayedClairvoyance, {
  name: "round-robin",
  summary: "Shares the processor equally among all jobs",
  citation: "Motwani, Phillips and Torng 1994",
  basis: "published",
  shiftInvariant: true,
  // All jobs stay in group 0.
  create: () => () => ({}),
});
