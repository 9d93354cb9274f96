import { binaryTree } from "../../adversaries/line-matching/binary-tree.js";
import { cowTrap } from "../../adversaries/line-matching/cow-trap.js";
import { greedyTight } from "../../adversaries/line-matching/greedy-tight.js";
import { halving } from "../../adversaries/line-matching/halving.js";
import { randomPoints } from "../../adversaries/line-matching/random.js";
import { greedy } from "../../algorithms/line-matching/greedy.js";
import { harmonic } from "../../algorithms/line-matching/harmonic.js";
import { lostCows } from "../../algorithms/line-matching/lost-cows.js";
import { robustMatching } from "../../algorithms/line-matching/robust-matching.js";
import { permutation, workFunction } from "../../algorithms/line-matching/work-function.js";
import { defineModel } from "../../modelling/model.js";
import { lineMatching } from "../../problems/line-matching/problem.js";

export type { LineMatching } from "../../problems/line-matching/model.js";
export {
  binaryTree,
  cowTrap,
  greedy,
  greedyTight,
  halving,
  harmonic,
  lineMatching,
  lostCows,
  permutation,
  randomPoints,
  robustMatching,
  workFunction,
};

export default defineModel({
  problem: lineMatching,
  policies: [greedy, permutation, workFunction, robustMatching, harmonic, lostCows],
  adversaries: [binaryTree, greedyTight, halving, cowTrap, randomPoints],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
