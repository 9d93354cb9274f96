import { evenPacks } from "../../problems/unknown-machines/fill.js";
import { unknownMachines } from "../../problems/unknown-machines/problem.js";
import { definePolicy } from "../../simulator/policy.js";

export const lptPacks = definePolicy(unknownMachines, {
  name: "lpt-packs",
  summary: "Largest job first, each to the smallest pack",
  citation: "Eberle, Hoeksma, Megow, Nölke, Schewior and Simon 2021",
  basis: "reconstructed",
  create:
    ({ setup }) =>
    ({ jobs }) =>
      evenPacks(jobs, setup.packs),
});
