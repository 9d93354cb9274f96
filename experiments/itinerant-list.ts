// A hidden order makes every simple rule worse as the list grows.
import { defineExperiment } from "hindsight-sim";
import {
  hiddenOrder,
  itinerantList,
  moveToFront,
  moveToPrevious,
  neverSwap,
} from "hindsight-sim/itinerant-list";

export default defineExperiment({
  name: "itinerant-list",
  problem: itinerantList,
  policies: [neverSwap, moveToPrevious, moveToFront],
  adversaries: [hiddenOrder],
  params: { items: [4, 8, 16, 32] },
  trials: 5,
});
