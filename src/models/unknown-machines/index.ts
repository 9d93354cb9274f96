import { halfFull } from "../../adversaries/unknown-machines/half-full.js";
import { oneLarge } from "../../adversaries/unknown-machines/one-large.js";
import { onlySand } from "../../adversaries/unknown-machines/only-sand.js";
import { randomSizes } from "../../adversaries/unknown-machines/random.js";
import { sixJobs } from "../../adversaries/unknown-machines/six-jobs.js";
import { lptPacks } from "../../algorithms/unknown-machines/lpt-packs.js";
import { leastNormPacks, optimalPacks } from "../../algorithms/unknown-machines/optimal-packs.js";
import { sand } from "../../algorithms/unknown-machines/sand.js";
import { searchedPacks } from "../../algorithms/unknown-machines/searched-packs.js";
import { defineModel } from "../../modelling/model.js";
import { unknownMachines } from "../../problems/unknown-machines/problem.js";

export type { Job, Packing, UnknownMachines } from "../../problems/unknown-machines/model.js";
export {
  halfFull,
  leastNormPacks,
  lptPacks,
  oneLarge,
  onlySand,
  optimalPacks,
  randomSizes,
  sand,
  searchedPacks,
  sixJobs,
  unknownMachines,
};

export default defineModel({
  problem: unknownMachines,
  policies: [lptPacks, optimalPacks, leastNormPacks, sand, searchedPacks],
  adversaries: [sixJobs, halfFull, oneLarge, onlySand, randomSizes],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
