// For one customer, how does the load change what batching is worth?
import { defineExperiment } from "hindsight-sim";
import {
  classBatches,
  immediateDelivery,
  makeToOrder,
  randomOrders,
  srptD,
} from "hindsight-sim/make-to-order";

export default defineExperiment({
  name: "make-to-order",
  problem: makeToOrder,
  policies: [srptD, immediateDelivery, classBatches],
  adversaries: [randomOrders],
  params: { load: [0.3, 0.6, 0.9, 1.2] },
  trials: 10,
  bounds: { "2 for srpt-d": () => 2 },
});
