import { itinerantList } from "../../problems/itinerant-list/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const moveToFront = definePolicy(itinerantList, {
  name: "move-to-front",
  summary: "Fetches the item, and carries it to position 1",
  citation: "Sleator and Tarjan 1985",
  basis: "published",
  create:
    () =>
    ({ item, head, positionOf }) => [{ move: positionOf(item) - head }, { swap: 1 - positionOf(item) }],
});
