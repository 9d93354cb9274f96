import { jamming } from "../../problems/jamming/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const longestFirst = definePolicy(jamming, {
  name: "longest-first",
  summary: "Always the largest pending packet",
  citation: "Fernández Anta, Georgiou, Kowalski, Widmer and Zavou 2013",
  basis: "published",
  shiftInvariant: true,
  create: () => (backlog) => backlog.largest() ?? null,
});
