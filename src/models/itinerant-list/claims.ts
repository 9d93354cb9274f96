import { descending } from "../../adversaries/itinerant-list/descending.js";
import { hiddenOrder } from "../../adversaries/itinerant-list/hidden-order.js";
import { moveToFront } from "../../algorithms/itinerant-list/move-to-front.js";
import { moveToPrevious } from "../../algorithms/itinerant-list/move-to-previous.js";
import { asIn, type Claim } from "../../modelling/claim.js";
import type { ItinerantList } from "../../problems/itinerant-list/model.js";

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
    statement:
      "Every algorithm has a ratio that grows like ½·log₂ n. The authors' bound is Ω(log n), and the constant is fitted",
    ...asIn(hiddenOrder),
    kind: "growth",
    bound: 1 / 2,
    tolerance: 0,
    sizes: [8, 16, 32, 64],
    scale: Math.log2,
    scenario: (items) => ({ adversary: hiddenOrder, setup: { items }, trials: 2 }),
    small: { size: 8, bound: 3 / 2, evaluations: 2000 },
    shown: { adversary: hiddenOrder, setup: { items: 4 } },
    origin: "hindsight",
  },
  {
    id: "offline-approximation",
    statement: "The offline problem has a polynomial O(log² n)-approximation",
    ...asIn(descending),
    kind: "quoted",
    bound: "O(log² n)",
    reason: "The abstract gives only an outline of the algorithm, and no constant",
  },
  {
    id: "move-to-front",
    statement: "Moving an item to the first position has a ratio of Ω(n): 2(n − 1)²/(2n − 3)",
    ...asIn(descending),
    origin: "hindsight",
    kind: "growth",
    // That is n − 1/2 + 1/(4n − 6), whose slope is within 1/(4·10 − 6)/(20 − 10) of 1 from n = 10 on.
    bound: 1,
    tolerance: 1 / 340,
    sizes: [10, 20, 40, 80],
    scale: (items) => items,
    scenario: (items) => ({ adversary: descending, setup: { items } }),
    policies: [moveToFront],
  },
  {
    id: "other-move-to-front",
    statement: "The other natural adaptations of Move-To-Front have a ratio of Ω(n), up to logarithms",
    reason: "The abstract names neither those policies nor their inputs",
    ...asIn(descending),
    kind: "quoted",
    bound: "Ω(n/polylog n)",
  },
];
