import * as z from "zod";
import { OPEN_RATIO } from "../../base/numbers/constants.js";
import type { LineRequest, LineTsp } from "../../problems/line-tsp/model.js";
import { lineTsp } from "../../problems/line-tsp/problem.js";
import { type Adversary, defineAdversary } from "../../simulator/adversary.js";

const at = (release: number, position: number): LineRequest => ({ release, position });

/** A few requests on which one policy comes within about ε of its worst ratio. */
function tightFor(
  policy: string,
  ratio: string,
  closed: boolean,
  requests: (epsilon: number) => LineRequest[],
): Adversary<LineTsp, { epsilon?: number }> {
  return defineAdversary(lineTsp, {
    name: `${policy}-tight`,
    summary: `Drives ${policy} towards ${ratio}`,
    basis: "reconstructed",
    params: { epsilon: z.number().positive().max(0.1).default(1e-6) },
    setup: () => ({ closed }),
    *play({ params }) {
      for (const request of requests(params.epsilon)) yield request;
    },
  });
}

export const ignoreTight = tightFor("ignore", "5/2", true, (e) => [at(1, 1), at(1 + e, 1 + e)]);
export const pqrTight = tightFor("pqr", "7/4", true, (e) => [at(1, -1), at(1, 1), at(3 - e, -1)]);
export const enoTight = tightFor("eno", "7/3", false, (e) => [at(0, 1), at(0, -1 - e), at(3, 1)]);

// The nearer request comes again, and then the farther one. Only by turning to the newer one first does patient hold its ratio.
export const patientTight = tightFor("patient", "2.0346, on the last case of its rule", false, (e) => {
  const near = 1 / OPEN_RATIO + e;
  return [at(0, -1), at(0, near), at(1 + 10 * e, near), at(2 + near, -1)];
});
