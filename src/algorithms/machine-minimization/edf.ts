import { machineMinimization } from "../../problems/machine-minimization/problem.js";
import { definePolicy } from "../../simulator/policy.js";
import { doubling, firstGuess, following, type Rule } from "./doubling.js";
import { inOrderOf } from "./priorities.js";

export const earliestDeadlines = (): Rule => inOrderOf(({ deadline }) => deadline);

export const edf = definePolicy(machineMinimization, {
  name: "edf",
  summary: "The earliest deadlines; doubles its machines when a waiting job can wait no longer",
  citation: "Dertouzos 1974",
  basis: "reconstructed",
  shiftInvariant: true,
  params: { machines: firstGuess },
  create: ({ params }) => following(doubling(params.machines, earliestDeadlines())),
});
