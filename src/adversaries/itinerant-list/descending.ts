import { itinerantList } from "../../problems/itinerant-list/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const descending = defineAdversary(itinerantList, {
  name: "descending",
  summary: "1, n, n − 1, …, 2, which costs move-to-previous (n − 1)² against 2n − 3",
  citation: "Olver, Pruhs, Schewior, Sitters and Stougie 2017",
  basis: "published",
  setup: () => ({ items: 20 }),
  *play({ setup }) {
    yield { item: 1 };
    for (let item = setup.items; item >= 2; item--) yield { item };
  },
});
