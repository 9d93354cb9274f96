// What is lookahead worth? Hajek's construction forces less and less as the policy sees further ahead.
import { defineExperiment } from "hindsight-sim";
import { compareWithBias, greedy, hajek, packets, randomTraffic } from "hindsight-sim/packets";

export default defineExperiment({
  name: "packets",
  problem: packets,
  policies: [greedy, compareWithBias],
  adversaries: [hajek, randomTraffic.with({ n: 12, rate: 2 })],
  setup: { span: 2 },
  params: { lookahead: [0, 1, 2, 3, 4] },
  bounds: {
    "lower bound": ({ lookahead }) => (1 + Math.sqrt(1 + 4 * (lookahead + 1) ** 2)) / (2 * lookahead + 2),
  },
  trials: 20,
});
