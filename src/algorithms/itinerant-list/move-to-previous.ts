import { itinerantList } from "../../problems/itinerant-list/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const moveToPrevious = definePolicy(itinerantList, {
  name: "move-to-previous",
  summary: "Fetches the item, and carries it next to the one requested before",
  citation: "Olver, Pruhs, Schewior, Sitters and Stougie 2017",
  basis: "published",
  create:
    () =>
    ({ item, head, positionOf }) => {
      const move = positionOf(item) - head;
      return [{ move }, { swap: Math.sign(move) - move }];
    },
});
