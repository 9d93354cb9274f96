import { doubling, greedyTight } from "../../adversaries/skyline/doubling.js";
import { randomSpans } from "../../adversaries/skyline/random.js";
import { classifiedGreedy } from "../../algorithms/skyline/classified-greedy.js";
import { greedy } from "../../algorithms/skyline/greedy.js";
import { defineModel } from "../../modelling/model.js";
import { skyline } from "../../problems/skyline/problem.js";

export type { Skyline } from "../../problems/skyline/model.js";
export { classifiedGreedy, doubling, greedy, greedyTight, randomSpans, skyline };

export default defineModel({
  problem: skyline,
  policies: [greedy, classifiedGreedy],
  adversaries: [doubling, greedyTight, randomSpans],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
