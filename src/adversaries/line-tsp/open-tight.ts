import * as z from "zod";
import { lineTsp } from "../../problems/line-tsp/problem.js";
import { openOnly } from "../../problems/line-tsp/variants.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { chase, fallsTo } from "./chase.js";

export const BJELDE_ET_AL =
  "Bjelde, Disser, Hackfeld, Hansknecht, Lipmann, Meißner, Schewior, Schlöter and Stougie 2017";

export const openTight = defineAdversary(lineTsp, {
  name: "open-tight",
  summary: "Forces any ratio below 2.034605 on the open problem, by a zigzag and then a chase",
  idea: "Requests come on the two sides in turn, each at the last moment that the ratio allows, until the server loses whichever end it serves first. Then a chase begins: whenever it sets off for the end that it still owes, a new request calls it back.",
  citation: `after ${BJELDE_ET_AL}`,
  basis: "reconstructed",
  adaptive: true,
  params: {
    /** Above 2.034605 a server can stay in the zigzag for ever. */
    ratio: z.number().gt(2).max(2.1).default(2.034),
    /** The most requests in the chase. The bound holds only if there is no such limit. */
    chase: z.int().min(0).optional(),
  },
  setup: () => ({ closed: false }),
  requires: openOnly,
  *play({ params: { ratio: rho, chase: most }, explain }) {
    // "Right" is the side away from the server at time 1.
    const right = (yield { until: 1 }).position > 0 ? -1 : 1;
    yield { release: 1, position: right };
    let now = yield { until: { position: right, by: rho } };
    if (now.time >= rho)
      return explain("The server has not served the first request by time ρ, and the optimum is 1.");

    // Each round makes R/L larger, until the server loses whichever end it serves first.
    for (;;) {
      const L = now.time;
      explain(
        "The zigzag: the server has served one side at time L, and a request appears at distance L on the other.",
      );
      yield { release: L, position: -right * L };
      const R = yield* fallsTo(
        right,
        { at: -(3 - rho) * L, speed: 2 * rho - 3 },
        { at: -(2 * rho - 2) * L, speed: 4 - rho },
      );
      explain(
        "At time R the server is as far on its way as the ratio allows, and a request appears at distance R behind it.",
      );
      yield { release: R, position: right * R };
      now = yield { until: { position: [-right * L, right * R] } };
      if (right * now.position < 0) return yield* chase(rho, -right, R, now, explain, most);
      if (now.time >= (2 * rho - 2) * L + (rho - 2) * R)
        return yield* chase(rho, right, L, now, explain, most);
    }
  },
});
