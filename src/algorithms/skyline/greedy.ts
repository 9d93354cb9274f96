import { skyline } from "../../problems/skyline/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const greedy = definePolicy(skyline, {
  name: "greedy",
  summary: "The lowest legal colour",
  citation: "Erlebach, Liu, Liu, Shalom, Wong and Zaks 2017",
  basis: "published",
  shiftInvariant: true,
  create: () => (interval) => interval.lowestFree(),
});
