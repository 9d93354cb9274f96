import { intervals } from "../../problems/intervals/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const greedy = definePolicy(intervals, {
  name: "greedy",
  summary: "Accepts whenever a machine is free",
  citation: "folklore",
  basis: "published",
  shiftInvariant: true,
  create: () => (offer) => offer.freeMachine(),
});
