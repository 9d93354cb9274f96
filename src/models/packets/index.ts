import { biasTight } from "../../adversaries/packets/bias-tight.js";
import { chinFung } from "../../adversaries/packets/chin-fung.js";
import { edfTight } from "../../adversaries/packets/edf-tight.js";
import { greedyTight } from "../../adversaries/packets/greedy-tight.js";
import { hajek } from "../../adversaries/packets/hajek.js";
import { randomTraffic } from "../../adversaries/packets/random.js";
import { rmixTight } from "../../adversaries/packets/rmix-tight.js";
import { compareWithBias } from "../../algorithms/packets/compare-with-bias.js";
import { edfAlpha } from "../../algorithms/packets/edf-alpha.js";
import { greedy } from "../../algorithms/packets/greedy.js";
import { planM } from "../../algorithms/packets/plan-m.js";
import { rmix } from "../../algorithms/packets/rmix.js";
import { toggleH } from "../../algorithms/packets/toggle-h.js";
import { defineModel } from "../../modelling/model.js";
import { packets } from "../../problems/packets/problem.js";

export type { Packet, Packets } from "../../problems/packets/model.js";
export {
  biasTight,
  chinFung,
  compareWithBias,
  edfAlpha,
  edfTight,
  greedy,
  greedyTight,
  hajek,
  packets,
  planM,
  randomTraffic,
  rmix,
  rmixTight,
  toggleH,
};

export default defineModel({
  problem: packets,
  policies: [greedy, edfAlpha, toggleH, compareWithBias, planM, rmix],
  adversaries: [hajek, chinFung, greedyTight, edfTight, biasTight, rmixTight, randomTraffic],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
