import { descending } from "../../adversaries/itinerant-list/descending.js";
import { hiddenOrder } from "../../adversaries/itinerant-list/hidden-order.js";
import { randomItems } from "../../adversaries/itinerant-list/random.js";
import { moveToFront } from "../../algorithms/itinerant-list/move-to-front.js";
import { moveToPrevious } from "../../algorithms/itinerant-list/move-to-previous.js";
import { neverSwap } from "../../algorithms/itinerant-list/static.js";
import { defineModel } from "../../modelling/model.js";
import { itinerantList } from "../../problems/itinerant-list/problem.js";

export type { ItinerantList } from "../../problems/itinerant-list/model.js";
export { descending, hiddenOrder, itinerantList, moveToFront, moveToPrevious, neverSwap, randomItems };

export default defineModel({
  problem: itinerantList,
  policies: [neverSwap, moveToPrevious, moveToFront],
  adversaries: [descending, hiddenOrder, randomItems],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
