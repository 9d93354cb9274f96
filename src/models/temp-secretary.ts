import { randomTimes } from "../adversaries/temp-secretary/random.js";
import { greedy } from "../algorithms/temp-secretary/greedy.js";
import { scaling } from "../algorithms/temp-secretary/scaling.js";
import type { Entry } from "../catalog.js";
import type { TempSecretary } from "../problems/temp-secretary/model.js";
import { tempSecretary } from "../problems/temp-secretary/problem.js";

export type { TempSecretary } from "../problems/temp-secretary/model.js";
export { greedy, randomTimes, scaling, tempSecretary };

const entry: Entry<TempSecretary> = {
  problem: tempSecretary,
  policies: [scaling, greedy],
  adversaries: [randomTimes],
  claims: async () => (await import("../claims/temp-secretary.js")).claims,
  template: async () => (await import("../templates/temp-secretary.js")).template,
};

export default entry;
