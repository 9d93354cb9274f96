import { justMissed } from "../../adversaries/make-to-order/just-missed.js";
import { phases } from "../../adversaries/make-to-order/phases.js";
import { pileUp } from "../../adversaries/make-to-order/pile-up.js";
import { randomOrders } from "../../adversaries/make-to-order/random.js";
import { classBatches } from "../../algorithms/make-to-order/class-batches.js";
import { immediateDelivery, srptD } from "../../algorithms/make-to-order/srpt.js";
import { defineModel } from "../../modelling/model.js";
import { makeToOrder } from "../../problems/make-to-order/problem.js";

export type { Factory, Job, MakeToOrder } from "../../problems/make-to-order/model.js";
export { classBatches, immediateDelivery, justMissed, makeToOrder, phases, pileUp, randomOrders, srptD };

export default defineModel({
  problem: makeToOrder,
  policies: [srptD, immediateDelivery, classBatches],
  adversaries: [justMissed, phases, pileUp, randomOrders],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
