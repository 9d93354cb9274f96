import { adaptiveTight } from "../../adversaries/posted-prices/adaptive-tight.js";
import { nonadaptiveTight } from "../../adversaries/posted-prices/nonadaptive-tight.js";
import { randomCustomers } from "../../adversaries/posted-prices/random.js";
import { adaptive } from "../../algorithms/posted-prices/adaptive.js";
import { fixedPrice } from "../../algorithms/posted-prices/fixed-price.js";
import { nonadaptive } from "../../algorithms/posted-prices/nonadaptive.js";
import { defineModel } from "../../modelling/model.js";
import { postedPrices } from "../../problems/posted-prices/problem.js";

export type { PostedPrices } from "../../problems/posted-prices/model.js";
export { adaptive, adaptiveTight, fixedPrice, nonadaptive, nonadaptiveTight, postedPrices, randomCustomers };

export default defineModel({
  problem: postedPrices,
  policies: [nonadaptive, adaptive, fixedPrice],
  adversaries: [nonadaptiveTight, adaptiveTight, randomCustomers],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
