import { closedBound, openBound } from "../../adversaries/dial-a-ride/from-tsp.js";
import { closedSeat, openSeat } from "../../adversaries/dial-a-ride/one-seat.js";
import { randomRides } from "../../adversaries/dial-a-ride/random.js";
import { turnBack } from "../../adversaries/dial-a-ride/turn-back.js";
import { abort } from "../../algorithms/dial-a-ride/abort.js";
import { abortAndWait } from "../../algorithms/dial-a-ride/abort-and-wait.js";
import { ignore } from "../../algorithms/dial-a-ride/ignore.js";
import { HALF_LINE_ALPHA, LINE_ALPHA, lazy } from "../../algorithms/dial-a-ride/lazy.js";
import { replan } from "../../algorithms/dial-a-ride/replan.js";
import { smartstart } from "../../algorithms/dial-a-ride/smartstart.js";
import { CLOSED_RATIO, OPEN_RIDES_RATIO } from "../../base/numbers/constants.js";
import { asIn, type Claim } from "../../modelling/claim.js";
import type { DialARide } from "../../problems/dial-a-ride/model.js";
import { dialARide } from "../../problems/dial-a-ride/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import type { Policy } from "../../simulator/policy.js";

/** A server that waits less than abort-and-wait does is under way with the first load when the second request calls it home. */
const calledHome = defineAdversary(dialARide, {
  name: "called-home",
  *play() {
    yield { release: 0, from: 0, to: Math.SQRT2 - 1 };
    yield { release: 1, from: 1, to: 1 };
  },
});

function within(
  [policy, foil]: [policy: Policy<DialARide>, foil: Policy<DialARide>],
  bound: number,
  ratio: string,
  variant: Omit<DialARide["setup"], "capacity">,
  seats?: number,
): Claim<DialARide> {
  const { closed, preemptive } = variant;
  const setup = { ...variant, capacity: seats ?? 1 };
  return {
    id: `${policy.name}-${closed ? "closed" : "open"}`,
    statement: `${policy.name} is ${ratio}-competitive for the ${closed ? "closed" : "open"}${preemptive ? " preemptive" : ""} problem${seats ? ", with a seat for every load" : ""}`,
    ...asIn(policy),
    kind: "upper-bound",
    domain: { setup },
    bound,
    policy,
    foil,
    scenarios: [
      { adversary: closed ? closedBound : openBound, setup },
      { adversary: turnBack, setup },
      { adversary: calledHome, setup },
      { adversary: randomRides.with({ n: 3 }), setup, trials: 30 },
      { adversary: randomRides.with({ n: 5 }), setup: { ...setup, capacity: seats ?? 2 }, trials: 6 },
    ],
  };
}

/** It waits too long before it starts. */
const tardy = smartstart.with({ theta: 1.4 });

export const claims: Claim<DialARide>[] = [
  within([abortAndWait, abort], 1 + Math.SQRT2, "(1 + √2)", { closed: false, preemptive: true }),
  {
    id: "abort-and-wait-tight",
    statement: "One request takes abort-and-wait to 1 + √2",
    ...asIn(abortAndWait),
    kind: "lower-bound",
    bound: 1 + Math.SQRT2,
    tolerance: 0,
    adversary: openBound,
    setup: { preemptive: true },
    policies: [abortAndWait],
  },
  within([abortAndWait, abort], 2, "2", { closed: true, preemptive: true }),
  within([abort, tardy], 3, "3", { closed: false, preemptive: true }),
  // With one seat it comes arbitrarily close to 3, by carrying a load all the way back.
  within([abort, tardy], 5 / 2, "5/2", { closed: true, preemptive: true }, 1000),
  within([smartstart, ignore], 2, "2", { closed: true, preemptive: false }),
  within([ignore, tardy], 5 / 2, "5/2", { closed: true, preemptive: false }),
  within([replan, tardy], 5 / 2, "5/2", { closed: true, preemptive: false }),
  ...[
    { adversary: closedBound, bound: CLOSED_RATIO },
    { adversary: openBound, bound: 2 },
  ].map(
    ({ adversary, bound }): Claim<DialARide> => ({
      id: adversary.name,
      statement: "The lower bound for TSP on the line holds for dial-a-ride",
      ...asIn(adversary),
      kind: "lower-bound",
      bound,
      tolerance: 0,
      adversary,
    }),
  ),
  {
    id: "non-preemptive-closed-bound",
    statement:
      "Without preemption, no deterministic algorithm for the closed problem beats 1.75, here with one seat",
    ...asIn(closedSeat),
    kind: "lower-bound",
    bound: 7 / 4,
    tolerance: 0,
    adversary: closedSeat,
  },
  {
    id: "non-preemptive-open-bound",
    statement:
      "Without preemption, no deterministic algorithm for the open problem beats 2.058468, here with one seat",
    ...asIn(openSeat),
    kind: "lower-bound",
    bound: OPEN_RIDES_RATIO,
    tolerance: 0,
    adversary: openSeat,
  },
  within([lazy, lazy.with({ alpha: 1.5 })], 1 + LINE_ALPHA, "2.457", {
    closed: false,
    preemptive: false,
  }),
  {
    id: "lazy-half-line",
    statement: "With α = (1 + √3)/2, lazy is 2.366-competitive for the open problem on the half-line",
    ...asIn(lazy),
    kind: "upper-bound",
    bound: 1 + HALF_LINE_ALPHA,
    policy: lazy.with({ alpha: HALF_LINE_ALPHA }),
    scenarios: [{ adversary: turnBack, setup: { preemptive: false } }],
    domain: {
      setup: { closed: false, preemptive: false },
      restrict: (rides) =>
        rides.map(({ release, from, to }) => ({ release, from: Math.abs(from), to: Math.abs(to) })),
    },
    foil: lazy,
  },
];
