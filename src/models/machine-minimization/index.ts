import { edfTrap } from "../../adversaries/machine-minimization/edf-trap.js";
import { nested } from "../../adversaries/machine-minimization/nested.js";
import { randomDeadlines } from "../../adversaries/machine-minimization/random.js";
import { threeForTwo } from "../../adversaries/machine-minimization/three-for-two.js";
import { combined } from "../../algorithms/machine-minimization/combined.js";
import { edf } from "../../algorithms/machine-minimization/edf.js";
import { laxityPartition } from "../../algorithms/machine-minimization/laxity-partition.js";
import { llf } from "../../algorithms/machine-minimization/llf.js";
import { defineModel } from "../../modelling/model.js";
import { machineMinimization } from "../../problems/machine-minimization/problem.js";

export type { Backlog, Job, MachineMinimization } from "../../problems/machine-minimization/model.js";
export {
  combined,
  edf,
  edfTrap,
  laxityPartition,
  llf,
  machineMinimization,
  nested,
  randomDeadlines,
  threeForTwo,
};

export default defineModel({
  problem: machineMinimization,
  policies: [edf, llf, laxityPartition, combined],
  adversaries: [threeForTwo, edfTrap, nested, randomDeadlines],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
