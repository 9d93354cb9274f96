import { belowTwo } from "../../adversaries/jamming/below-two.js";
import { goldenSizes } from "../../adversaries/jamming/golden-sizes.js";
import { randomJams } from "../../adversaries/jamming/random.js";
import { starve } from "../../adversaries/jamming/starve.js";
import { divisibleTight, fastTight, slowTight, twoSizesTight } from "../../adversaries/jamming/tight.js";
import { div } from "../../algorithms/jamming/div.js";
import { longestFirst } from "../../algorithms/jamming/longest-first.js";
import { main } from "../../algorithms/jamming/main.js";
import { shortestFirst } from "../../algorithms/jamming/shortest-first.js";
import { defineModel } from "../../modelling/model.js";
import { jamming } from "../../problems/jamming/problem.js";

export type { Jamming } from "../../problems/jamming/model.js";
export {
  belowTwo,
  div,
  divisibleTight,
  fastTight,
  goldenSizes,
  jamming,
  longestFirst,
  main,
  randomJams,
  shortestFirst,
  slowTight,
  starve,
  twoSizesTight,
};

export default defineModel({
  problem: jamming,
  policies: [main, div, shortestFirst, longestFirst],
  adversaries: [
    slowTight,
    fastTight,
    divisibleTight,
    twoSizesTight,
    starve,
    belowTwo,
    goldenSizes,
    randomJams,
  ],
  claims: async () => (await import("./claims.js")).claims,
  template: async () => (await import("./template.js")).template,
});
