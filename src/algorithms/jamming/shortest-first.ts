import { jamming } from "../../problems/jamming/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const shortestFirst = definePolicy(jamming, {
  name: "shortest-first",
  summary: "Always the smallest pending packet",
  citation: "Fernández Anta, Georgiou, Kowalski, Widmer and Zavou 2013",
  basis: "published",
  shiftInvariant: true,
  create: () => (backlog) => backlog.smallest() ?? null,
});
