import { binomial } from "../../adversaries/graph-coloring/binomial.js";
import { drawer } from "../../adversaries/graph-coloring/drawer.js";
import { randomOrder } from "../../adversaries/graph-coloring/random.js";
import { firstFit } from "../../algorithms/graph-coloring/first-fit.js";
import { painter } from "../../algorithms/graph-coloring/painter.js";
import { defineModel } from "../../modelling/model.js";
import { graphColoring } from "../../problems/graph-coloring/problem.js";

export type { GraphColoring } from "../../problems/graph-coloring/model.js";
export { binomial, drawer, firstFit, graphColoring, painter, randomOrder };

export default defineModel({
  problem: graphColoring,
  policies: [firstFit, painter],
  adversaries: [drawer, binomial, randomOrder],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
