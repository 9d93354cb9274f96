import { descending } from "../adversaries/itinerant-list/descending.js";
import { hiddenOrder } from "../adversaries/itinerant-list/hidden-order.js";
import { moveToPrevious } from "../algorithms/itinerant-list/move-to-previous.js";
import { asIn, type Claim } from "../modelling/claim.js";
import type { ItinerantList } from "../problems/itinerant-list/model.js";

export const claims: Claim<ItinerantList>[] = [
  {
    id: "move-to-previous",
    statement: "Moving an item next to the previous one has a ratio of Ω(n): (n − 1)²/(2n − 3)",
    ...asIn(descending),
    kind: "growth",
    bound: 1 / 2,
    tolerance: 0.001,
    sizes: [10, 20, 40, 80],
    scale: (items) => items,
    scenario: (items) => ({ adversary: descending, setup: { items } }),
    policies: [moveToPrevious],
  },
  {
    id: "hidden-order",
    statement: "Every algorithm has a ratio of Ω(log n). No constant is given; tested is ½·log₂ n",
    ...asIn(hiddenOrder),
    kind: "growth",
    bound: 1 / 2,
    tolerance: 0,
    sizes: [8, 16, 32, 64],
    scale: Math.log2,
    scenario: (items) => ({ adversary: hiddenOrder, setup: { items }, trials: 2 }),
    small: { size: 8, bound: 3 / 2, evaluations: 2000 },
  },
  {
    id: "offline-approximation",
    statement: "The offline problem has a polynomial O(log² n)-approximation",
    ...asIn(descending),
    kind: "quoted",
    bound: "O(log² n)",
  },
];
