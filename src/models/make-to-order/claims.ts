import { justMissed } from "../../adversaries/make-to-order/just-missed.js";
import { phases } from "../../adversaries/make-to-order/phases.js";
import { forcedBy, pileUp } from "../../adversaries/make-to-order/pile-up.js";
import { randomOrders } from "../../adversaries/make-to-order/random.js";
import { AZAR_ET_AL } from "../../algorithms/make-to-order/lag-rule.js";
import { immediateDelivery, srptD } from "../../algorithms/make-to-order/srpt.js";
import { asIn, type Claim, type Growth } from "../../modelling/claim.js";
import type { MakeToOrder } from "../../problems/make-to-order/model.js";

const published = { citation: AZAR_ET_AL, basis: "published", kind: "quoted" } as const;

const piling: Omit<Growth<MakeToOrder>, "id" | "statement" | "scenario"> = {
  citation: `${AZAR_ET_AL}, from Leonardi and Raz 2007`,
  basis: "reconstructed",
  kind: "growth",
  // On any number of machines, a phase leaves a quarter of them with a long job, and the stream is three quarters of the optimum.
  bound: 3 / 16,
  tolerance: 0,
  sizes: [1, 2, 3, 4],
  scale: (phases) => phases,
  shown: { adversary: pileUp.with({ phases: 1, patience: 1 }) },
};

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
    shown: { adversary: phases.with({ phases: 1, base: 2 }) },
    policies: [srptD],
    origin: "hindsight",
  },
  {
    id: "upper-bound",
    statement: "There is an O(log m + log Δ + log ρ)-competitive algorithm",
    reason: "The abstract outlines the algorithm, and gives neither its thresholds nor a constant",
    ...published,
    bound: "O(log mΔρ)",
  },
  {
    id: "lower-bound",
    statement: "Every algorithm has a ratio of Ω(log Δ/log log Δ), on any number of machines",
    ...published,
    bound: "Ω(log Δ/log log Δ)",
    reason:
      "The abstract gives only the idea. As far as that can be filled in, an input that beats 2 is far too long to play",
  },
  {
    id: "lower-bound-sizes",
    statement:
      "Every algorithm has a ratio of Ω(log ρ), as it has for the flow time on parallel machines. Tested on two machines: each phase, which multiplies ρ by about 3, adds 3/16",
    ...piling,
    scenario: (phases) => ({ adversary: pileUp.with({ phases }) }),
    small: { size: 2, bound: forcedBy(2, 2, 3) },
  },
  {
    id: "lower-bound-machines",
    statement:
      "Every algorithm has a ratio of Ω(log m), as it has for the flow time on parallel machines. Tested with log₂ m phases, so that ρ grows too: each doubling of m adds 3/16",
    ...piling,
    scenario: (phases) => ({
      adversary: pileUp.with({ phases }),
      setup: { machines: 2 ** phases },
    }),
    small: { size: 2, bound: forcedBy(4, 2, 3) },
  },
];
