import { oneMachine } from "../../adversaries/intervals/one-machine.js";
import { randomIntervals } from "../../adversaries/intervals/random.js";
import { randomTree } from "../../adversaries/intervals/random-tree.js";
import { tree } from "../../adversaries/intervals/tree.js";
import { count } from "../../algorithms/intervals/count.js";
import { greedy } from "../../algorithms/intervals/greedy.js";
import { laminar } from "../../algorithms/intervals/laminar.js";
import { multi } from "../../algorithms/intervals/multi.js";
import { defineModel } from "../../modelling/model.js";
import { intervals } from "../../problems/intervals/problem.js";

export type { Intervals, Window } from "../../problems/intervals/model.js";
export { count, greedy, intervals, laminar, multi, oneMachine, randomIntervals, randomTree, tree };

export default defineModel({
  problem: intervals,
  policies: [greedy, count, multi, laminar],
  adversaries: [oneMachine, tree, randomTree, randomIntervals],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
