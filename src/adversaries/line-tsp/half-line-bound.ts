import { lineTsp } from "../../problems/line-tsp/problem.js";
import { closedOnly } from "../../problems/line-tsp/variants.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const halfLineBound = defineAdversary(lineTsp, {
  name: "half-line-bound",
  summary: "Forces 3/2 on the closed problem with requests right of the origin alone",
  idea: "One request lies at 1. A server that is back only at time 3 has lost 3/2 already. One that is back at an earlier time T gets a request at T, and needs 3T, while the optimum has walked straight out there and needs 2T.",
  citation: "Blom, Krumke, de Paepe and Stougie 2001",
  basis: "reconstructed",
  adaptive: true,
  requires: closedOnly,
  *play({ explain }) {
    yield { release: 0, position: 1 };
    const { time } = yield { until: "done" };
    if (time < 3) {
      explain("The server is back at a time T < 3, and is called to T: it pays 3T against 2T.");
      yield { release: time, position: time };
    } else explain("The server is back only at a time T ≥ 3, and the optimum is 2.");
  },
});
