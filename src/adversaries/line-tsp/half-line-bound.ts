import { lineTsp } from "../../problems/line-tsp/problem.js";
import { closedOnly } from "../../problems/line-tsp/variants.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const halfLineBound = defineAdversary(lineTsp, {
  name: "half-line-bound",
  summary: "Forces 3/2 on the closed problem with requests right of the origin alone",
  citation: "Blom, Krumke, de Paepe and Stougie 2001",
  basis: "reconstructed",
  adaptive: true,
  requires: closedOnly,
  *play() {
    yield { release: 0, position: 1 };
    const { time } = yield { until: "done" };
    // Back at time T ≥ 3, the server has paid 3/2 of the optimum already. Otherwise it pays 3T against 2T.
    if (time < 3) yield { release: time, position: time };
  },
});
