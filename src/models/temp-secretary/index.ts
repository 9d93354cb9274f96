import { randomTimes } from "../../adversaries/temp-secretary/random.js";
import { spikes } from "../../adversaries/temp-secretary/spikes.js";
import { greedy } from "../../algorithms/temp-secretary/greedy.js";
import { scaling } from "../../algorithms/temp-secretary/scaling.js";
import { defineModel } from "../../modelling/model.js";
import { tempSecretary } from "../../problems/temp-secretary/problem.js";

export type { TempSecretary } from "../../problems/temp-secretary/model.js";
export { greedy, randomTimes, scaling, spikes, tempSecretary };

export default defineModel({
  problem: tempSecretary,
  policies: [scaling, greedy],
  adversaries: [spikes, randomTimes],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
