import { closedBound } from "../../adversaries/line-tsp/closed-bound.js";
import { halfLineBound } from "../../adversaries/line-tsp/half-line-bound.js";
import { openBound } from "../../adversaries/line-tsp/open-bound.js";
import { openTight } from "../../adversaries/line-tsp/open-tight.js";
import { randomRequests } from "../../adversaries/line-tsp/random.js";
import { enoTight, ignoreTight, patientTight, pqrTight } from "../../adversaries/line-tsp/tight.js";
import { eno } from "../../algorithms/line-tsp/eno.js";
import { ignore } from "../../algorithms/line-tsp/ignore.js";
import { mrin } from "../../algorithms/line-tsp/mrin.js";
import { patient } from "../../algorithms/line-tsp/patient.js";
import { planAtHome } from "../../algorithms/line-tsp/plan-at-home.js";
import { pqr } from "../../algorithms/line-tsp/pqr.js";
import { replan } from "../../algorithms/line-tsp/replan.js";
import { safeTour } from "../../algorithms/line-tsp/safe-tour.js";
import { smartstart } from "../../algorithms/line-tsp/smartstart.js";
import { CLOSED_RATIO, OPEN_RATIO } from "../../base/numbers/constants.js";
import { asIn, type ClaimDefinition, type KeptInput, type Scenario } from "../../modelling/claim.js";
import type { LineRequest, LineTsp } from "../../problems/line-tsp/model.js";
import type { Policy } from "../../simulator/policy.js";

const random = (closed: boolean, halfLine = false): Scenario<LineTsp>[] => [
  { adversary: randomRequests.with({ n: 4, radius: 2, halfLine }), setup: { closed }, trials: 200 },
  { adversary: randomRequests.with({ n: 30, halfLine }), setup: { closed }, trials: 10 },
];

const closed: Scenario<LineTsp>[] = [
  ...[closedBound, halfLineBound, ignoreTight, pqrTight].map((adversary) => ({ adversary })),
  ...random(true),
];

const open: Scenario<LineTsp>[] = [
  ...[openBound, openTight, enoTight, patientTight].map((adversary) => ({ adversary })),
  ...random(false),
];

const onHalfLine = (requests: readonly LineRequest[]): LineRequest[] =>
  requests.map(({ release, position }) => ({ release, position: Math.abs(position) }));

function within(
  [policy, foil]: [policy: Policy<LineTsp>, foil: Policy<LineTsp>],
  bound: number,
  what: string,
  scenarios: Scenario<LineTsp>[],
  kept: KeptInput<LineTsp>[] = [],
): ClaimDefinition<LineTsp> {
  const domain = {
    setup: { closed: scenarios !== open },
    evaluations: 5000,
    restrict: policy === mrin ? onHalfLine : undefined,
  };
  const statement = `${policy.name} is ${what}`;
  return {
    id: policy.name,
    statement,
    ...asIn(policy),
    kind: "upper-bound",
    bound,
    policy,
    foil,
    scenarios: [...scenarios, ...kept],
    domain,
  };
}

/** It waits too long before it starts. */
const tardy = smartstart.with({ theta: 1.5 });

/** One extreme on each side, and the first again just behind a server that has put it off too long. */
const askedAgain: KeptInput<LineTsp> = {
  input: {
    name: "asked again",
    setup: { closed: false },
    requests: [
      { release: 0, position: 1 },
      { release: 0, position: -1 },
      { release: 4.1038, position: -2.1038 },
    ],
  },
};

export const claims: ClaimDefinition<LineTsp>[] = [
  {
    id: "closed-bound",
    statement: "No deterministic algorithm for the closed problem beats (9 + √17)/8",
    ...asIn(closedBound),
    kind: "lower-bound",
    bound: CLOSED_RATIO,
    tolerance: 0,
    adversary: closedBound,
  },
  {
    id: "open-bound",
    statement: "No deterministic algorithm for the open problem beats 2",
    ...asIn(openBound),
    kind: "lower-bound",
    bound: 2,
    tolerance: 0,
    adversary: openBound,
  },
  {
    id: "half-line-bound",
    statement: "No deterministic algorithm for the closed problem on the half-line beats 3/2",
    ...asIn(halfLineBound),
    kind: "lower-bound",
    bound: 3 / 2,
    tolerance: 0,
    adversary: halfLineBound,
  },
  within([safeTour, pqr], CLOSED_RATIO, "(9 + √17)/8-competitive for the closed problem", closed),
  within([pqr, planAtHome], 7 / 4, "7/4-competitive for the closed problem", closed),
  within([planAtHome, ignore], 2, "2-competitive for the closed problem", closed),
  within([smartstart, ignore], 2, "2-competitive for the closed problem", closed),
  within([ignore, tardy], 5 / 2, "5/2-competitive for the closed problem", closed),
  within([replan, tardy], 5 / 2, "5/2-competitive for the closed problem", closed),
  within([mrin, safeTour], 3 / 2, "3/2-competitive on the half-line", [
    { adversary: halfLineBound },
    ...random(true, true),
  ]),
  within([eno, ignore], 7 / 3, "7/3-competitive for the open problem", open),
  within([patient, eno], OPEN_RATIO, "2.0346-competitive for the open problem", open, [askedAgain]),
  {
    id: "open-tight-lower-bound",
    statement: "No deterministic algorithm for the open problem beats 2.0346",
    ...asIn(openTight),
    kind: "lower-bound",
    bound: OPEN_RATIO,
    // The zigzag needs ever more rounds as its ratio nears the bound.
    tolerance: OPEN_RATIO - 2.0346,
    adversary: openTight.with({ ratio: 2.0346 }),
    limit: {
      sizes: [2, 3, 4],
      scenario: (digits) => ({
        adversary: openTight.with({ ratio: Math.floor(OPEN_RATIO * 10 ** digits) / 10 ** digits }),
      }),
    },
  },
];
