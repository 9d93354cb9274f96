import { coinFlips } from "../../adversaries/testing/coin-flips.js";
import { manyJobs } from "../../adversaries/testing/many-jobs.js";
import { oneJob } from "../../adversaries/testing/one-job.js";
import { randomTests } from "../../adversaries/testing/random.js";
import { rteTight } from "../../adversaries/testing/rte-tight.js";
import { twoJobs } from "../../adversaries/testing/two-jobs.js";
import { bound2 } from "../../algorithms/testing/bound2.js";
import { golden } from "../../algorithms/testing/golden.js";
import { randomMakespan } from "../../algorithms/testing/random-makespan.js";
import { rte } from "../../algorithms/testing/rte.js";
import { defineModel } from "../../modelling/model.js";
import { testing } from "../../problems/testing/problem.js";

export type { Testing } from "../../problems/testing/model.js";
export {
  bound2,
  coinFlips,
  golden,
  manyJobs,
  oneJob,
  randomMakespan,
  randomTests,
  rte,
  rteTight,
  testing,
  twoJobs,
};

export default defineModel({
  problem: testing,
  policies: [bound2, rte, golden, randomMakespan],
  adversaries: [twoJobs, manyJobs, coinFlips, oneJob, rteTight, randomTests],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
