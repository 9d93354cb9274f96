import { planted } from "../../adversaries/max-flow-time/planted.js";
import { randomJobs } from "../../adversaries/max-flow-time/random.js";
import { saturate } from "../../adversaries/max-flow-time/saturate.js";
import { smallFirst } from "../../adversaries/max-flow-time/small-first.js";
import { staircase } from "../../adversaries/max-flow-time/staircase.js";
import { batchedThreshold } from "../../algorithms/max-flow-time/batched-threshold.js";
import { doubleFit } from "../../algorithms/max-flow-time/double-fit.js";
import { greedy } from "../../algorithms/max-flow-time/greedy.js";
import { postedPrices } from "../../algorithms/max-flow-time/posted-prices.js";
import { slowFit } from "../../algorithms/max-flow-time/slow-fit.js";
import { twoThreshold } from "../../algorithms/max-flow-time/two-threshold.js";
import { defineModel } from "../../modelling/model.js";
import { maxFlowTime } from "../../problems/max-flow-time/problem.js";

export type { Job, Loads, MaxFlowTime } from "../../problems/max-flow-time/model.js";
export {
  batchedThreshold,
  doubleFit,
  greedy,
  maxFlowTime,
  planted,
  postedPrices,
  randomJobs,
  saturate,
  slowFit,
  smallFirst,
  staircase,
  twoThreshold,
};

export default defineModel({
  problem: maxFlowTime,
  policies: [greedy, slowFit, doubleFit, twoThreshold, postedPrices, batchedThreshold],
  adversaries: [staircase, smallFirst, saturate, planted, randomJobs],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
export { type Dispatcher, dispatching } from "../../algorithms/max-flow-time/dispatcher.js";
export { byPrices, pricesFor } from "../../algorithms/max-flow-time/posted-prices.js";
