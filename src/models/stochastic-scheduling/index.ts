import { nested } from "../../adversaries/stochastic-scheduling/nested.js";
import { randomJobs } from "../../adversaries/stochastic-scheduling/random.js";
import { greedy } from "../../algorithms/stochastic-scheduling/greedy.js";
import { defineModel } from "../../modelling/model.js";
import { stochasticScheduling } from "../../problems/stochastic-scheduling/problem.js";

export type { Job, StochasticScheduling, Time } from "../../problems/stochastic-scheduling/model.js";
export { greedy, nested, randomJobs, stochasticScheduling };

export default defineModel({
  problem: stochasticScheduling,
  policies: [greedy],
  adversaries: [nested, randomJobs],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
