import { alternating } from "../../adversaries/bidirectional/alternating.js";
import { oncoming } from "../../adversaries/bidirectional/oncoming.js";
import { randomTraffic } from "../../adversaries/bidirectional/random.js";
import { convoy, firstCome } from "../../algorithms/bidirectional/local-rules.js";
import { replan } from "../../algorithms/bidirectional/replan.js";
import { defineModel } from "../../modelling/model.js";
import { bidirectional } from "../../problems/bidirectional/problem.js";

export type { Bidirectional, Canal, Vessel } from "../../problems/bidirectional/model.js";
export { alternating, bidirectional, convoy, firstCome, oncoming, randomTraffic, replan };

export default defineModel({
  problem: bidirectional,
  policies: [firstCome, convoy, replan],
  adversaries: [alternating, oncoming, randomTraffic],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
