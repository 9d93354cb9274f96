import { itinerantList } from "../../problems/itinerant-list/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const neverSwap = definePolicy(itinerantList, {
  name: "static",
  summary: "Moves to the item, and never swaps",
  citation: "Olver, Pruhs, Schewior, Sitters and Stougie 2017",
  basis: "published",
  create:
    () =>
    ({ item, head, positionOf }) => [{ move: positionOf(item) - head }],
});
