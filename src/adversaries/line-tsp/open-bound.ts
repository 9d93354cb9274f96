import { lineTsp } from "../../problems/line-tsp/problem.js";
import { openOnly } from "../../problems/line-tsp/variants.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const openBound = defineAdversary(lineTsp, {
  name: "open-bound",
  summary: "Forces 2 on the open problem, with one request on the side away from the server",
  idea: "At time 1 a request appears at distance 1, on the side away from the server. The optimum is there already, and the server needs until time 2 at least.",
  citation: "Ausiello, Feuerstein, Leonardi, Stougie and Talamo 2001",
  basis: "published",
  adaptive: true,
  setup: () => ({ closed: false }),
  requires: openOnly,
  *play({ explain }) {
    const { position } = yield { until: 1 };
    const away = position > 0 ? -1 : 1;
    explain(
      `At time 1 the server is not ${away > 0 ? "right" : "left"} of the origin, so it reaches ${away} at time 2 at best. The optimum is there already.`,
    );
    yield { release: 1, position: away };
    return [{ time: 1, position: away }];
  },
});
