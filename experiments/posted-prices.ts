// What do posted prices lose against the optimal auction, as more customers come?
import { defineExperiment } from "hindsight-sim";
import {
  adaptive,
  fixedPrice,
  nonadaptive,
  postedPrices,
  randomCustomers,
} from "hindsight-sim/posted-prices";

export default defineExperiment({
  name: "posted-prices",
  problem: postedPrices,
  policies: [nonadaptive, adaptive, fixedPrice],
  adversaries: [randomCustomers.with({ values: "exponential" })],
  params: { n: [2, 5, 10, 20] },
  trials: 50,
  bounds: { "a share of 1 − 1/e": () => Math.E / (Math.E - 1), "a share of 0.745": () => 1.341489 },
});
