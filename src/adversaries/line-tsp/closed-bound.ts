import { CLOSED_RATIO as RHO } from "../../base/numbers/constants.js";
import { lineTsp } from "../../problems/line-tsp/problem.js";
import { closedOnly } from "../../problems/line-tsp/variants.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const closedBound = defineAdversary(lineTsp, {
  name: "closed-bound",
  summary: "Forces (9+√17)/8 on the closed problem, with at most three requests",
  idea: "A server that strays from the origin by time 1 is sent the other way. Otherwise both −1 and 1 are asked for, and it can have served only one of them by time 3. If it is slow to come back for the other, that is enough. If it is quick, a last request appears behind it, where the optimum has just got to.",
  citation: "Ausiello, Feuerstein, Leonardi, Stougie and Talamo 2001",
  basis: "reconstructed",
  adaptive: true,
  requires: closedOnly,
  *play({ explain }) {
    const early = yield { until: 1 };
    if (Math.abs(early.position) > 2 * RHO - 3) {
      explain("The server has strayed to p, and is sent the other way: it pays 3 + |p| against 2.");
      yield { release: 1, position: -Math.sign(early.position) };
      return;
    }

    explain(
      "The server has stayed near the origin, so both ends are asked for. The optimum is 4, and by time 3 the server can have served only one.",
    );
    yield { release: 1, position: -1 };
    yield { release: 1, position: 1 };
    const { position, unserved } = yield { until: 3 };

    if (Math.abs(position) < 7 - 4 * RHO) {
      explain(
        "At time 3 the server is at p, near the origin. With both ends to visit, it pays 7 − |p| against 4.",
      );
      if (unserved.length === 1) yield { release: 3, position: -unserved[0].position };
      return;
    }

    explain(
      "At time 3 the server is far out, and owes the other end. It will pass the origin at some time 3 + q.",
    );
    const tooLate = 3 + (4 * RHO - 5);
    const { time } = yield { until: { position: 0, by: tooLate } };
    if (time < tooLate) {
      explain(
        "The server passes the origin early, at 3 + q, so a request appears behind it, where the optimum has got to: it pays 7 + 3q against 4 + 2q.",
      );
      yield { release: time, position: Math.sign(position) * (time - 2) };
    } else explain("The server passes the origin late, at 3 + q, and pays 5 + q against 4.");
  },
});
