import { justMissed } from "../../adversaries/make-to-order/just-missed.js";
import { phases } from "../../adversaries/make-to-order/phases.js";
import { randomOrders } from "../../adversaries/make-to-order/random.js";
import { AZAR_ET_AL } from "../../algorithms/make-to-order/lag-rule.js";
import { immediateDelivery, srptD } from "../../algorithms/make-to-order/srpt.js";
import { asIn, type Claim } from "../../modelling/claim.js";
import type { MakeToOrder } from "../../problems/make-to-order/model.js";

const published = { citation: AZAR_ET_AL, basis: "published", kind: "quoted" } as const;

export const claims: Claim<MakeToOrder>[] = [
  {
    id: "srpt-d",
    statement: "For one machine and one customer, SRPT_D is 2-competitive",
    ...asIn(srptD),
    kind: "upper-bound",
    bound: 2,
    policy: srptD,
    domain: {},
    scenarios: [
      { adversary: justMissed },
      { adversary: randomOrders.with({ n: 5 }), trials: 20 },
      { adversary: randomOrders },
    ],
    foil: immediateDelivery,
  },
  {
    id: "srpt-d-tight",
    statement: "One tiny order takes SRPT_D to 2",
    ...asIn(srptD),
    kind: "lower-bound",
    bound: 2,
    tolerance: 1e-5,
    adversary: justMissed.with({ n: 1 }),
    policies: [srptD],
    limit: {
      sizes: [100, 10_000, 1e6],
      scenario: (inverse) => ({ adversary: justMissed.with({ n: 1, epsilon: 1 / inverse }) }),
    },
  },
  {
    id: "just-missed",
    statement: "No deterministic algorithm beats 2, as n grows",
    ...asIn(justMissed),
    kind: "lower-bound",
    bound: 2,
    tolerance: 0.02,
    adversary: justMissed,
    // Half the deliveries, and one more, cost the optimum at most half of what the policy pays, and one more: 2n/(n + 2).
    small: { adversary: justMissed.with({ n: 10 }), bound: 20 / 12 },
    shown: { adversary: justMissed.with({ n: 6, epsilon: 0.01 }) },
    limit: {
      sizes: [10, 40, 160],
      scenario: (n) => ({ adversary: justMissed.with({ n, epsilon: 1e-4 / n }) }),
    },
  },
  {
    id: "two-customers",
    statement: "With two customers, SRPT_D is not 2-competitive: three phases force 2.3",
    ...asIn(phases),
    kind: "lower-bound",
    bound: 2.3,
    tolerance: 0,
    adversary: phases,
    policies: [srptD],
    origin: "hindsight",
  },
  {
    id: "upper-bound",
    statement: "There is an O(log m + log Δ + log ρ)-competitive algorithm. Its thresholds are not given",
    ...published,
    bound: "O(log mΔρ)",
  },
  {
    id: "lower-bound",
    statement: "Every algorithm has a ratio of Ω(log Δ/log log Δ), on any number of machines",
    ...published,
    bound: "Ω(log Δ/log log Δ)",
  },
  {
    id: "lower-bound-sizes",
    statement: "Every algorithm has a ratio of Ω(log ρ), as it has for the flow time on parallel machines",
    ...published,
    citation: `${AZAR_ET_AL}, from Leonardi and Raz 2007`,
    bound: "Ω(log ρ)",
  },
  {
    id: "lower-bound-machines",
    statement: "Every algorithm has a ratio of Ω(log m), as it has for the flow time on parallel machines",
    ...published,
    citation: `${AZAR_ET_AL}, from Leonardi and Raz 2007`,
    bound: "Ω(log m)",
  },
];
