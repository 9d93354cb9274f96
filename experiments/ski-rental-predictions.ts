// How far should a skier trust a forecast? A small λ gains most where the forecast is right, and loses most where it is wrong.
import { defineExperiment } from "hindsight-sim";
import { noisy, season, skiRental, trust } from "../examples/ski-rental-predictions.js";

export default defineExperiment({
  name: "ski-rental-predictions",
  problem: skiRental,
  policies: [trust],
  adversaries: [season],
  predictors: [noisy],
  params: { lambda: [0.25, 0.5, 0.75, 1], sigma: [0, 5, 10, 20, 40] },
  trials: 500,
});
