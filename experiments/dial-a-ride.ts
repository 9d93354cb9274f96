// Does a larger server help the policies as much as it helps the optimum?
import { defineExperiment } from "hindsight-sim";
import model, { dialARide, randomRides } from "hindsight-sim/dial-a-ride";

export default defineExperiment({
  name: "dial-a-ride",
  problem: dialARide,
  policies: model.policies,
  adversaries: [randomRides.with({ n: 5 })],
  params: { capacity: [1, 2, 3] },
  trials: 10,
});
